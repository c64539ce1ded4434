import { demand, InputError } from '../../../base/errors.js';
import type { FormOutcome, FormSuccess } from '../../../reliability/analyses/form.js';
import { formTable } from '../../../report/text/form-table.js';
import { double } from '../../../tcl/index.js';
import { command, type CommandDeclaration, count, flag, int, optional } from '../../../session/declare/index.js';
import type { Session } from '../../../session/session.js';
import { definitionsOf } from '../../../evaluation/problem/definition.js';
import { LatestForm } from '../../../evaluation/latest-form.js';

function latestResult(session: Session, tag: number): FormOutcome {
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
  replay: { kept: 'never' },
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

export const formQueries = [printFORM, betaFORM, vectorQuery('alpha'), vectorQuery('gamma')];
