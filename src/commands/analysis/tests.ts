import { demand } from '../../base/errors.js';
import { formatG } from '../../base/printf.js';
import {
  ConvergenceTest,
  correctionEnergy,
  correctionNorm,
  type Criterion,
  type Measure,
  residualNorm,
  type TestListener,
} from '../../fem/analysis/convergence.js';
import { double } from '../../tcl/index.js';
import {
  command,
  count,
  family,
  int,
  numbers,
  optional,
  positive,
  real,
  type TypeDeclaration,
} from '../../session/declare/index.js';
import type { Session } from '../../session/session.js';
import { chooseSetting } from './settings.js';

/** What OpenSees's print flags ask for. A model that is being rerun prints nothing, and never goes on unconverged. */
function listenerOf(session: Session, print: number): TestListener {
  const say = (line: string): void => {
    if (!session.rerunning) session.host.writeError(`${line}\n`);
  };
  const listed = (values: Float64Array): string => Array.from(values, (x) => formatG(x)).join(' ');
  const exhausted = (cause: string): boolean => {
    if (!session.rerunning) session.monitor.warn(`${cause}; going on, as the test's flag ${print} asks`);
    return !session.rerunning;
  };
  const listeners: Record<number, TestListener | undefined> = {
    1: { iterated: say },
    2: { converged: say },
    4: {
      iterated: (line, step) =>
        say(`${line}\n  correction: ${listed(step.correction)}\n  residual: ${listed(step.residual())}`),
    },
    5: { exhausted },
    6: { exhausted, converged: say },
  };
  return listeners[print] ?? {};
}

type Choice = Criterion & { readonly print: number };

const test = family<Choice>('test', {
  summary: 'Chooses when an iteration has converged.',
  details:
    'print is 0 for silence, 1 for every iteration, 2 for every step, 4 for the vectors too, and 5 to go on with a ' +
    'warning when the iterations run out. normType is the p of the norm, with 0 for the largest magnitude. A measure ' +
    'above divergence fails the step at once.',
  replay: { stage: 'setting', key: 'test' },
  tag: 'none',
  install(chosen, context) {
    demand((chosen.tolerance ?? 1) > 0, 'the tolerance must be positive');
    chooseSetting(context, 'test', new ConvergenceTest(chosen, listenerOf(context.session, chosen.print)));
  },
});

const limits = [count('maxIterations'), int('print', 0), int('normType', 2)] as const;

function measured(
  name: string,
  summary: string,
  measure: Measure,
  relativeTo?: Criterion['relativeTo'],
): TypeDeclaration<Choice> {
  return test(name, {
    summary,
    args: [real('tolerance'), ...limits, optional(positive('divergence'))],
    build: (args) => ({ name, measure, relativeTo, ...args }),
  });
}

function twofold(name: string, summary: string, suffices: boolean): TypeDeclaration<Choice> {
  return test(name, {
    summary,
    args: [real('tolerance'), positive('unbalance'), ...limits],
    build: (args) => ({ ...args, name, measure: correctionNorm, unbalance: { tolerance: args.unbalance, suffices } }),
  });
}

export const testCommand = test.command([
  measured('NormDispIncr', 'The norm of the last correction of the displacements.', correctionNorm),
  measured('NormUnbalance', 'The norm of the unbalanced forces.', residualNorm),
  measured('EnergyIncr', 'Half the product of the last correction and the unbalanced forces.', correctionEnergy),
  measured('RelativeNormDispIncr', 'NormDispIncr over its first value.', correctionNorm, 'first'),
  measured('RelativeNormUnbalance', 'NormUnbalance over its value before the first iteration.', residualNorm, 'start'),
  measured('RelativeEnergyIncr', 'EnergyIncr over its first value.', correctionEnergy, 'first'),
  measured(
    'RelativeTotalNormDispIncr',
    'NormDispIncr over the sum of its values in the step.',
    correctionNorm,
    'total',
  ),
  twofold('NormDispAndUnbalance', 'Both NormDispIncr and NormUnbalance.', false),
  twofold('NormDispOrUnbalance', 'Either NormDispIncr or NormUnbalance.', true),
  test('FixedNumIter', {
    summary: 'Takes the same number of iterations in every step, converged or not.',
    args: limits,
    build: (args) => ({ name: 'FixedNumIter', measure: correctionEnergy, ...args }),
  }),
]);

const testIter = command('testIter', {
  summary: 'The count of iterations in the last step.',
  aliases: ['numIter'],
  query: true,
  replay: { reads: 'iterations' },
  args: [],
  run: (_, { model }) => model.analysis.settings.test.norms.length,
});

const testNorms = command('testNorms', {
  summary: "The test's measure after each iteration of the last step, padded with zeros to its most iterations.",
  query: true,
  replay: { reads: 'iterations' },
  args: [],
  run(_, { model }) {
    const { norms, criterion } = model.analysis.settings.test;
    return numbers(Array.from({ length: criterion.maxIterations }, (_, i) => norms[i] ?? 0));
  },
});

const testNorm = command('testNorm', {
  summary: "The test's measure after the last iteration.",
  query: true,
  replay: { reads: 'iterations' },
  args: [],
  run: (_, { model }) => double(model.analysis.settings.test.norms.at(-1) ?? 0),
});

export const testQueries = [testIter, testNorms, testNorm];
