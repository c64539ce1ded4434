import { demand, InputError } from '../../../base/errors.js';
import { dot, norm, plusScaled } from '../../../numerics/vector.js';
import { designPointsOn, type DesignPointsSuccess } from '../../../reliability/analyses/design-points.js';
import {
  type DesignPoint,
  type FormOptions,
  formOn,
  type FormResult,
  type FormSuccess,
  idleWarnings,
} from '../../../reliability/analyses/form.js';
import type { Analysis, Entry } from '../../../reliability/analyses/result.js';
import { physicalStart } from '../../../reliability/search/index.js';
import { Surface } from '../../../reliability/search/surface.js';
import type { VariableDescription } from '../../../report/record.js';
import { formReport } from '../../../report/text/form.js';
import { formTable } from '../../../report/text/form-table.js';
import { dict, double, list, type Value } from '../../../tcl/index.js';
import { command, type CommandDeclaration, count, flag, int, optional, reals, repeated } from '../../declare/index.js';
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

type Search = (surface: Surface, options: FormOptions) => FormResult;

/** Searches on each limit state in turn. */
function searchAll(study: Study, search: Search): Analysis<FormResult> {
  const effective = new Set<number>();
  const { results } = study.each((tag) => {
    const surface = new Surface(study.problem([tag]), 0);
    const result = search(surface, study.searchOptions);
    surface.effective.forEach((moves, i) => moves && effective.add(i));
    return { results: [result], warnings: [] };
  });
  const converged = results.every(({ status }) => status === 'converged');
  return { results, warnings: converged ? idleWarnings(study.transformation, (i) => effective.has(i)) : [] };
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
    setResult(study, 'curvatureFORM', tag, found && lastStepCurvature(found));
  }
}

/** The turn of α over the search's last step, by the step's length; 0 if there was no step. */
function lastStepCurvature({ history }: FormSuccess): number {
  if (history.length < 2) return 0;
  const [[u0, alpha0], [u1, alpha1]] = history
    .slice(-2)
    .map(({ u, alpha }) => [Float64Array.from(u), Float64Array.from(alpha)]);
  const [step, turn] = [plusScaled(u1, -1, u0), plusScaled(alpha1, -1, alpha0)];
  return norm(step) && (-Math.sign(dot(turn, step)) * norm(turn)) / norm(step);
}

/** Leaves the model at the last design point. The run that this takes counts for that limit state's entry. */
export function leaveAtLast<E extends Entry>(study: Study, form: readonly FormResult[], entries: readonly E[]): E[] {
  const last = form.findLast((entry): entry is FormSuccess => entry.status === 'converged');
  const runs = last ? study.evaluation.leaveAt(Float64Array.from(last.x)) : 0;
  return entries.map((entry) =>
    entry.tag === last?.tag ? { ...entry, evaluations: entry.evaluations + runs } : entry,
  );
}

/** Whether a design point still maps to the same values, as it does unless the variables were redefined. */
function fitsVariables({ u, x }: FormSuccess, { transformation }: Study): boolean {
  if (u.length !== transformation.variables.length) return false;
  return transformation
    .toPhysical(Float64Array.from(u))
    .every((value, i) => Math.abs(value - x[i]) <= 1e-9 * Math.abs(value));
}

/**
 * FORM's results for an analysis that builds on them: the latest, if they are of this problem and pass `stillHolds`, or
 * else new ones. Their `evaluations` count what was spent here.
 */
export function currentForm(study: Study, stillHolds?: (point: FormSuccess) => boolean): Analysis<FormResult> {
  const latest = definitionsOf(study.session).part(LatestForm).results;
  const kept = study.tags.flatMap((tag) => latest.filter((entry) => entry.tag === tag));
  const points = kept.filter((entry) => entry.status === 'converged');
  const isSame =
    kept.length > 0 && kept.length === study.tags.length && points.every((point) => fitsVariables(point, study));
  const spent = new Set<number>();
  if (isSame && (!stillHolds || points.every((point) => spent.add(point.tag) && stillHolds(point)))) {
    return {
      results: kept.map((entry) => ({ ...entry, evaluations: Number(spent.has(entry.tag)), warnings: [] })),
      warnings: [],
    };
  }
  if (latest.length > 0) study.session.monitor.notice('the problem has changed since FORM ran, so it runs again');
  const found = searchAll(study, formOn);
  remember(study, found.results);
  return {
    ...found,
    results: found.results.map((entry) => ({
      ...entry,
      evaluations: entry.evaluations + Number(spent.has(entry.tag)),
    })),
  };
}

/** The keys of a design point: beta, pf and g, and its vectors by variable. */
export function designPointKeys(
  point: DesignPoint & Pick<FormSuccess, 'delta' | 'eta'>,
  study: Study,
): Record<string, Value> {
  const vectors = (['x', 'u', 'alpha', 'gamma', 'delta', 'eta'] as const).flatMap((key) => {
    const values = point[key];
    return values ? [[key, study.byVariable(values)] as const] : [];
  });
  return { ...doubles(point, 'beta', 'pf', 'g'), ...Object.fromEntries(vectors) };
}

function formKeys(entry: FormSuccess | DesignPointsSuccess, study: Study): Record<string, Value> {
  const keys = { ...designPointKeys(entry, study), steps: entry.history.length - 1 };
  if (!('designPoints' in entry)) return keys;
  const designPoints = list(entry.designPoints.map((point) => dict(Object.entries(designPointKeys(point, study)))));
  return { ...keys, designPoints, systemPf: double(entry.systemPf) };
}

const runFORMAnalysis = analysisCommand('runFORMAnalysis', {
  summary: 'Finds the design point, beta and the first-order probability of failure of each limit state.',
  details:
    'Keys: beta pf g steps; per variable x u alpha gamma, and delta eta with -relSens 1. ' +
    'The model and its recorders are left at the last design point. ' +
    'Each -start is a list of values from which to search as well, and -designPoints picks more starts until it has ' +
    'found that many points or finds no more. The result is then that of the nearest, with the keys designPoints ' +
    'and systemPf, the probability beyond any of them.',
  args: [
    flag('-relSens', int('relSens', 0)),
    flag('-designPoints', count('designPoints')),
    repeated('starts', '-start', reals('x')),
  ],
  run({ relSens, designPoints, starts }, study) {
    const sensitivities = relSens !== 0;
    const several = { count: designPoints ?? 1, starts: starts.map(({ x }) => physicalStart(x)), seed: study.seed };
    const search: Search = (surface, options) =>
      designPoints === undefined && starts.length === 0
        ? formOn(surface, { ...options, sensitivities })
        : designPointsOn(surface, { ...options, ...several, sensitivities });
    remember(study, []);
    const found = searchAll(study, search);
    const results = leaveAtLast(study, found.results, found.results);
    remember(study, results);
    return { ...found, results };
  },
  report: formReport,
  keys: formKeys,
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
