import { demand, InputError } from '../../../base/errors.js';
import {
  type FormOptions,
  formOn,
  type FormResult,
  type FormSuccess,
  idleWarnings,
} from '../../../reliability/analyses/form.js';
import type { Analysis } from '../../../reliability/analyses/result.js';
import { Surface } from '../../../reliability/search/surface.js';
import type { VariableDescription } from '../../../report/record.js';
import { formReport } from '../../../report/text/form.js';
import { formTable } from '../../../report/text/form-table.js';
import { double, type Value } from '../../../tcl/index.js';
import { command, type CommandDeclaration, count, flag, int, optional } from '../../declare/index.js';
import type { Session } from '../../session.js';
import { definitionsOf } from '../state.js';
import type { Study } from '../study.js';
import { analysisCommand, doubles } from './analysis.js';
import { setResult } from './arrays.js';

/** The results of the latest FORM analysis, on which SORM, systems and the queries build. */
export class LatestForm {
  results: readonly FormResult[] = [];
  variables: readonly VariableDescription[] = [];
}

/** Searches on each limit state in turn. */
export function searchAll(study: Study, options: FormOptions = {}): Analysis<FormResult> {
  const surfaces = study.problems().map((problem) => new Surface(problem, 0));
  const results = surfaces.map((surface) => formOn(surface, { ...study.searchOptions, ...options }));
  const converged = results.every(({ status }) => status === 'converged');
  const isEffective = (i: number): boolean => surfaces.some(({ effective }) => effective[i]);
  return { results, warnings: converged ? idleWarnings(study.transformation, isEffective) : [] };
}

const ARRAYS = {
  betaFORM: 'beta',
  pfFORM: 'pf',
  alphaFORM: 'alpha',
  gammaFORM: 'gamma',
  designPointXFORM: 'x',
  designPointUFORM: 'u',
} as const;

/** Makes these the results that Tcl's arrays and later commands see. Those of earlier runs go. */
function remember(study: Study, results: readonly FormResult[]): void {
  Object.assign(definitionsOf(study.session).part(LatestForm), { results, variables: study.describeVariables() });
  for (const tag of study.tags) {
    const found = results.find((entry): entry is FormSuccess => entry.tag === tag && entry.status === 'converged');
    for (const [array, key] of Object.entries(ARRAYS)) setResult(study, array, tag, found?.[key]);
  }
}

function leaveAtLast(study: Study, results: readonly FormResult[]): FormResult[] {
  const last = results.findLast((entry): entry is FormSuccess => entry.status === 'converged');
  const runs = last ? study.evaluation.leaveAt(Float64Array.from(last.x)) : 0;
  return results.map((entry) => (entry === last ? { ...entry, evaluations: entry.evaluations + runs } : entry));
}

export function designPointKeys(entry: FormSuccess, study: Study): Record<string, Value> {
  const vectors = (['x', 'u', 'alpha', 'gamma', 'delta', 'eta'] as const).flatMap((key) => {
    const values = entry[key];
    return values ? [[key, study.byVariable(values)] as const] : [];
  });
  return { ...doubles(entry, 'beta', 'pf', 'g'), steps: entry.history.length - 1, ...Object.fromEntries(vectors) };
}

const runFORMAnalysis = analysisCommand('runFORMAnalysis', {
  summary: 'Finds the design point, beta and the first-order probability of failure of each limit state.',
  details:
    'Keys: beta pf g steps; per variable x u alpha gamma, and delta eta with -relSens 1. ' +
    'The model and its recorders are left at the last design point.',
  args: [flag('-relSens', int('relSens', 0))],
  run({ relSens }, study) {
    remember(study, []);
    const found = searchAll(study, { sensitivities: relSens !== 0 });
    const results = leaveAtLast(study, found.results);
    remember(study, results);
    return { ...found, results };
  },
  report: formReport,
  keys: designPointKeys,
});

function latestResult(session: Session, tag: number): FormResult {
  const found = definitionsOf(session)
    .part(LatestForm)
    .results.find((entry) => entry.tag === tag);
  demand(found !== undefined, `FORM has not run on limit-state function ${tag}`);
  return found;
}

function latestPoint(session: Session, tag: number): FormSuccess {
  const found = latestResult(session, tag);
  if (found.status === 'converged') return found;
  throw new InputError(`FORM has no result for limit-state function ${tag}: ${found.message}`);
}

const betaFORM = command('betaFORM', {
  summary: "A limit state's beta from the latest FORM analysis.",
  query: true,
  args: [int('function')],
  run: (args, { session }) => double(latestPoint(session, args.function).beta),
});

function vectorQuery(key: 'alpha' | 'gamma'): CommandDeclaration {
  return command(`${key}FORM`, {
    summary: `A variable's ${key} from the latest FORM analysis.`,
    query: true,
    args: [int('function'), int('variable')],
    run(args, { session }) {
      const values = latestPoint(session, args.function)[key];
      const index = definitionsOf(session)
        .part(LatestForm)
        .variables.findIndex(({ tag }) => tag === args.variable);
      demand(index >= 0, `there was no random variable ${args.variable} in that analysis`);
      return double(values[index]);
    },
  });
}

const printFORM = command('printFORM', {
  summary: 'Prints the latest FORM results as a table: beta, pf and the most important variables.',
  args: [optional(int('function')), flag('-top', count('most', 10))],
  run(args, { session }) {
    const { results, variables } = definitionsOf(session).part(LatestForm);
    demand(results.length > 0, 'runFORMAnalysis must come first');
    const chosen = args.function === undefined ? results : [latestResult(session, args.function)];
    session.interp.invoke('puts', [
      '-nonewline',
      chosen.map((entry) => formTable(entry, variables, args.most)).join('\n'),
    ]);
  },
});

export const formCommands = [runFORMAnalysis, printFORM, betaFORM, vectorQuery('alpha'), vectorQuery('gamma')];
