import type { Algorithm } from '../../fem/analysis/algorithms/algorithm.js';
import { Krylov } from '../../fem/analysis/algorithms/krylov.js';
import { LINE_SEARCHES, NewtonLineSearch } from '../../fem/analysis/algorithms/line-search.js';
import { Linear } from '../../fem/analysis/algorithms/linear.js';
import { type Accelerator, ModifiedNewton } from '../../fem/analysis/algorithms/modified-newton.js';
import { Newton } from '../../fem/analysis/algorithms/newton.js';
import { Bfgs, Broyden } from '../../fem/analysis/algorithms/quasi-newton.js';
import { Safeguarded } from '../../fem/analysis/algorithms/safeguarded.js';
import { Secant } from '../../fem/analysis/algorithms/secant.js';
import { StepMatrix } from '../../fem/analysis/algorithms/step-matrix.js';
import type { Stiffness } from '../../fem/analysis/equations.js';
import {
  type Arg,
  type TypeDeclaration,
  choice,
  count,
  family,
  flag,
  int,
  optional,
  type Parsed,
  positive,
  real,
  toggle,
} from '../../session/declare/index.js';
import { chooseSetting } from './settings.js';

const algorithms = family<Algorithm>('algorithm', {
  summary: 'Chooses how a step is iterated to equilibrium.',
  replay: { stage: 'setting', key: 'algorithm' },
  tag: 'none',
  install: (chosen, context) => chooseSetting(context, 'algorithm', chosen),
});

/** Scripts keep their algorithm in a variable and its flags in place, and OpenSees ignores those that do not apply. */
const SHARED_FLAGS = ['-count', '-maxDim', '-tol', '-maxIter', '-initialThenCurrent', '-factorOnce'];

/** Declares a type, which warns of the other types' flags in place of refusing them. */
function algorithm<const A extends readonly Arg[]>(
  name: string,
  { args, build, ...described }: { summary: string; details?: string; args: A; build: (args: Parsed<A>) => Algorithm },
): TypeDeclaration<Algorithm> {
  const foreign = SHARED_FLAGS.filter((spelling) => !args.some((arg) => arg.flags?.includes(spelling)));
  const ignored = foreign.map((spelling): Arg => ({
    ...(flag(spelling) as Arg),
    usage: '',
    read(words, into, model) {
      optional(real('value')).read(words, {}, model);
      into.ignored = spelling;
    },
  }));
  return algorithms(name, {
    ...described,
    args: [...args, ...ignored] as readonly Arg[],
    build(fields, { session }) {
      const { ignored: spelling } = fields as { ignored?: string };
      if (spelling) session.monitor.warn(`${name}: ignoring ${spelling}, which belongs to other algorithms`);
      return build(fields as Parsed<A>);
    },
  });
}

const initial = toggle('-initial', '-Initial');
const factorOnce = toggle('-factorOnce', '-FactorOnce', '-factoronce');
const shares = optional(real('initial', 0.1), real('current', 0.9));

/** Its field is there only if the flag was given. */
const hall: Arg<{ hall?: { initial: number; current: number } }> = {
  ...(flag(['-hall', '-Hall'], shares) as Arg),
  types: undefined,
  defaults: {},
  read(words, into, model) {
    const mix = { ...shares.defaults };
    shares.read(words, mix, model);
    into.hall = mix;
  },
};

const matrixArgs = [initial, factorOnce, hall] as const;

const HALL = '-hall mixes the initial and the current stiffness, by 0.1 and 0.9 unless two factors follow.';

function stiffnessOf({ initial, hall }: Parsed<typeof matrixArgs>): Stiffness {
  return hall ?? (initial ? 'initial' : 'current');
}

const linear = algorithm('Linear', {
  summary: 'One solution per step, with no test of convergence. -factorOnce keeps the first matrix.',
  args: [initial, factorOnce],
  build: ({ initial, factorOnce }) => new Linear(new StepMatrix(initial ? 'initial' : 'current', factorOnce)),
});

const newton = algorithm('Newton', {
  summary: 'Newton-Raphson iteration, with the current or the initial stiffness.',
  details: HALL,
  args: [...matrixArgs, toggle('-initialThenCurrent', '-initialCurrent', '-intialThenCurrent', '-intialCurrent')],
  build(args) {
    if (args.initialThenCurrent) return new Newton('initial', 'current');
    const stiffness = stiffnessOf(args);
    const fixed = args.factorOnce || stiffness === 'initial';
    return fixed ? new ModifiedNewton(new StepMatrix(stiffness, args.factorOnce)) : new Newton(stiffness);
  },
});

const modifiedNewton = algorithm('ModifiedNewton', {
  summary: 'Iterates with the matrix of the start of the step.',
  details: HALL,
  args: matrixArgs,
  build: (args) => new ModifiedNewton(new StepMatrix(stiffnessOf(args), args.factorOnce)),
});

/** Backs an algorithm that extrapolates with three that go astray in different places. */
function guarded(chosen: Algorithm): Algorithm {
  const search = {
    type: 'Bisection',
    tolerance: 0.5,
    maxIterations: 30,
    minEta: 0,
    maxEta: 1e3,
    downhill: true,
  } as const;
  return new Safeguarded(chosen, [
    new Newton(),
    new NewtonLineSearch(new StepMatrix('current'), search),
    new ModifiedNewton(new StepMatrix('initial'), { period: 7, stiffness: undefined }, new Krylov()),
  ]);
}

const lineSearch = algorithm('NewtonLineSearch', {
  summary:
    "Newton's method with a search along each correction, until the residual's work falls to a part of its first.",
  details: 'The defaults are InitialInterpolated, a part of 0.8, 10 trials, and step lengths from 0.1 to 10.',
  args: [
    optional(choice('type', LINE_SEARCHES)),
    optional(positive('tolerance', 0.8)),
    flag('-type', choice('type', LINE_SEARCHES)),
    flag('-tol', positive('tolerance', 0.8)),
    flag('-maxIter', int('maxIterations', 10)),
    flag('-minEta', real('minEta', 0.1)),
    flag('-maxEta', positive('maxEta', 10)),
    flag('-pFlag', int('print')),
    factorOnce,
    initial,
  ],
  build: ({ type = 'InitialInterpolated', factorOnce, initial, ...rule }) =>
    guarded(new NewtonLineSearch(new StepMatrix(initial ? 'initial' : 'current', factorOnce), { type, ...rule })),
});

const TANGENTS = ['current', 'initial', 'noTangent'] as const;

const renewalArgs = [
  flag('-increment', choice('first', TANGENTS)),
  flag('-iterate', choice('later', TANGENTS)),
  flag('-maxDim', count('maxDim', 3)),
  initial,
  factorOnce,
] as const;

const RENEWAL =
  '-increment names the matrix at the start of a step, and -iterate the one that replaces it; both are current by ' +
  'default, and -initial makes both initial.';

function renewing(
  args: Parsed<typeof renewalArgs>,
  period: number,
  accelerator?: Accelerator,
  early = false,
): Algorithm {
  const usual = args.initial ? 'initial' : 'current';
  const { first = usual, later = usual } = args;
  const matrix = first === 'noTangent' ? new StepMatrix('current', true) : new StepMatrix(first, args.factorOnce);
  return new ModifiedNewton(
    matrix,
    { period, early, stiffness: later === 'noTangent' ? undefined : later },
    accelerator,
  );
}

const krylovNewton = algorithm('KrylovNewton', {
  summary: 'Modified Newton, accelerated in a subspace of up to maxDim earlier corrections (3 by default).',
  details: RENEWAL,
  args: renewalArgs,
  build: (args) => guarded(renewing(args, args.maxDim + 1, new Krylov())),
});

const secantNewton = algorithm('SecantNewton', {
  summary:
    "Modified Newton with Crisfield's secant acceleration, and a new matrix after maxDim iterations (3 by default).",
  details: RENEWAL,
  args: [...renewalArgs, flag('-numTerms', count('terms', 2)), flag('-cutOut', positive('r1'), positive('r2', 0.3))],
  build: ({ terms, r1, r2, ...args }) =>
    guarded(renewing(args, args.maxDim, new Secant(terms, r1 === undefined ? undefined : { r1, r2 }))),
});

const periodicNewton = algorithm('PeriodicNewton', {
  summary: 'Modified Newton with a new matrix after the first iteration, and then after every maxDim (3 by default).',
  details: RENEWAL,
  args: renewalArgs,
  build: (args) => renewing(args, args.maxDim, undefined, (args.later ?? 'current') === 'current' && !args.initial),
});

const raphsonNewton = algorithm('RaphsonNewton', {
  summary: "Newton's method with a choice of the first matrix and the later ones.",
  details: RENEWAL,
  args: renewalArgs,
  build: (args) => renewing(args, 1),
});

const updateArgs = [optional(count('count', 10)), flag('-count', count('count', 10)), initial] as const;
const UPDATES = 'Each matrix is updated up to count times (10 by default), and the test takes that as one iteration.';

const broyden = algorithm('Broyden', {
  summary: "Broyden's rank-one updates of the matrix.",
  details: UPDATES,
  args: updateArgs,
  build: ({ initial, count }) => guarded(new Broyden(initial ? 'initial' : 'current', count)),
});

const bfgs = algorithm('BFGS', {
  summary: 'Rank-two updates of the matrix, after Broyden, Fletcher, Goldfarb and Shanno.',
  details: UPDATES,
  args: updateArgs,
  build: ({ initial, count }) => guarded(new Bfgs(initial ? 'initial' : 'current', count)),
});

export const algorithmCommand = algorithms.command([
  linear,
  newton,
  modifiedNewton,
  lineSearch,
  krylovNewton,
  secantNewton,
  periodicNewton,
  raphsonNewton,
  broyden,
  bfgs,
]);
