import { demand } from '../../base/errors.js';
import { ArcLength } from '../../fem/analysis/integrators/arc-length.js';
import { CentralDifference } from '../../fem/analysis/integrators/central-difference.js';
import { DisplacementControl } from '../../fem/analysis/integrators/displacement-control.js';
import { GeneralizedAlpha } from '../../fem/analysis/integrators/generalized-alpha.js';
import type { AdaptiveIncrement, Integrator } from '../../fem/analysis/integrators/integrator.js';
import { LoadControl } from '../../fem/analysis/integrators/load-control.js';
import { MatrixChoice } from '../../fem/analysis/integrators/matrix-choice.js';
import { MinUnbalDispNorm } from '../../fem/analysis/integrators/min-unbal-disp-norm.js';
import { Newmark, type Unknown } from '../../fem/analysis/integrators/newmark.js';
import { NormalFlow } from '../../fem/analysis/integrators/normal-flow.js';
import { Trbdf2 } from '../../fem/analysis/integrators/trbdf2.js';
import { dampAll } from '../../fem/domain/damping.js';
import {
  choice,
  type Context,
  family,
  flag,
  form,
  int,
  nodeTag,
  optional,
  type Parsed,
  positive,
  real,
  text,
  toggle,
} from '../../session/declare/index.js';
import { rayleighArgs, rayleighIn } from '../model/damping.js';
import { dofOf } from '../../evaluation/problem/parameter-paths.js';
import { chooseSetting } from './settings.js';
import { toText } from '../../tcl/index.js';

const integrator = family<Integrator>('integrator', {
  summary: 'Chooses what a step is.',
  replay: { stage: 'setting', key: ([type]) => `integrator ${toText(type)}` },
  tag: 'none',
  install: (chosen, context) =>
    chooseSetting(context, chosen.transient ? 'transientIntegrator' : 'staticIntegrator', chosen),
});

const adaptive = [
  real('increment'),
  optional(int('desiredIterations', 1), optional(real('min'), optional(real('max')))),
] as const;

const ADAPTIVE =
  'With all three further arguments, each increment is the last one times the desired iterations over those taken, ' +
  'kept between min and max.';

function ruleOf({ increment, desiredIterations, min, max }: Parsed<typeof adaptive>): AdaptiveIncrement {
  if (min === undefined || max === undefined)
    return { increment, desiredIterations: 1, smallest: increment, largest: increment };
  return { increment, desiredIterations: Math.max(1, desiredIterations), smallest: min, largest: max };
}

const loadControl = integrator('LoadControl', {
  summary: 'Static steps of a given increment of pseudo-time.',
  details: ADAPTIVE,
  args: adaptive,
  build: (args) => new LoadControl(ruleOf(args)),
});

const displacementControl = integrator('DisplacementControl', {
  summary: 'Static steps that move one degree of freedom by a given increment.',
  details: ADAPTIVE,
  args: [nodeTag('node'), int('dof'), ...adaptive, toggle('-initial', '-Initial')],
  build: (args) =>
    new DisplacementControl(args.node, dofOf(args.node, args.dof), ruleOf(args), args.initial ? 'initial' : 'current'),
});

const arcArgs = [positive('length'), real('alpha', 1)] as const;

const arcLength = integrator('ArcLength', {
  summary: 'Static steps of a given length in the displacements and alpha times the load factor.',
  args: arcArgs,
  build: ({ length, alpha }) => new ArcLength(length, alpha),
});

const arcLength1 = integrator('ArcLength1', {
  summary: 'Like ArcLength, with corrections normal to the step in place of the exact length.',
  args: arcArgs,
  build: ({ length, alpha }) => new ArcLength(length, alpha, true),
});

const minUnbalDispNorm = integrator('MinUnbalDispNorm', {
  summary: 'Static steps that start with a given change of load, and then keep their corrections shortest.',
  details: `${ADAPTIVE} With -det the load turns when the determinant of the stiffness changes sign.`,
  args: [...adaptive, toggle('-det', '-determinant')],
  build: (args) => new MinUnbalDispNorm(ruleOf(args), args.det),
});

const eqPath = integrator('EQPath', {
  summary: 'Static steps that set out by a given length in the displacements.',
  details:
    'Corrections are 1 shortest, 2 normal to the first trial, 3 normal to the step so far, or 4 such as keep the length.',
  args: [positive('length'), choice('method', ['1', '2', '3', '4'])],
  build({ length, method }) {
    if (method === '3' || method === '4') return new ArcLength(length, 0, method === '3');
    return new NormalFlow(length, method === '1' ? 'present' : 'first');
  },
});

/** Early versions of OpenSees took the Rayleigh factors after an integrator's own arguments. */
const oldDamping = optional(...rayleighArgs);

function damped(chosen: Integrator, args: Partial<Parsed<typeof rayleighArgs>>, { domain }: Context): Integrator {
  const factors = rayleighIn(args);
  if (factors && Object.values(factors).some((factor) => factor !== 0)) dampAll(domain, factors);
  return chosen;
}

const UNKNOWNS: readonly Unknown[] = ['displacement', 'velocity', 'acceleration'];

const newmark = integrator('Newmark', {
  summary: "Newmark's time stepping; 0.5 and 0.25 give the average acceleration method.",
  details:
    '-form D, V or A makes the displacements, velocities or accelerations the unknowns. A beta of 0 needs A. ' +
    '-assemble belongs to the older name, and has no effect.',
  aliases: ['NewmarkWithSensitivity'],
  args: [
    positive('gamma'),
    real('beta'),
    oldDamping,
    flag('-form', text('form', 'D')),
    flag('-assemble', int('assemble')),
  ],
  build(args, context) {
    const unknown = UNKNOWNS.find((name) => name[0] === args.form[0]?.toLowerCase());
    demand(unknown !== undefined, `-form is D, V or A, not "${args.form}"`);
    demand(
      args.beta > 0 || (args.beta === 0 && unknown === 'acceleration'),
      'beta must be positive, or 0 with -form A',
    );
    return damped(new Newmark(args.gamma, args.beta, unknown), args, context);
  },
});

const newmarkExplicit = integrator('NewmarkExplicit', {
  summary: "Newmark's explicit time stepping, with a beta of 0.",
  args: [positive('gamma')],
  build: ({ gamma }) => new Newmark(gamma, 0, 'acceleration', false),
});

const newmarkArgs = optional(positive('gamma'), positive('beta'));

const hht = integrator('HHT', {
  summary: 'The method of Hilber, Hughes and Taylor. alpha from 2/3 to 1 damps high frequencies; 1 is Newmark.',
  details: 'gamma is 1.5 - alpha and beta (2 - alpha)^2 / 4 by default.',
  forms: [
    form({
      args: [positive('alpha'), newmarkArgs],
      build: ({ alpha, gamma, beta }) => new GeneralizedAlpha(1, alpha, gamma, beta),
    }),
    form({
      args: [positive('alpha'), ...rayleighArgs],
      build: (args, context) => damped(new GeneralizedAlpha(1, args.alpha), args, context),
    }),
  ],
});

const generalizedAlpha = integrator('GeneralizedAlpha', {
  summary: "Chung and Hulbert's method, with inertia at the part alphaM of each step and the other forces at alphaF.",
  details:
    'gamma is 0.5 + alphaM - alphaF and beta (1 + alphaM - alphaF)^2 / 4 by default. OpenSees documents ' +
    'one order of the two and reads the other, so the larger is taken for gamma.',
  args: [positive('alphaM'), positive('alphaF'), newmarkArgs],
  build: ({ alphaM, alphaF, gamma, beta }) =>
    gamma !== undefined && beta !== undefined && gamma < beta
      ? new GeneralizedAlpha(alphaM, alphaF, beta, gamma)
      : new GeneralizedAlpha(alphaM, alphaF, gamma, beta),
});

const trbdf2 = integrator('TRBDF2', {
  summary: 'Trapezoidal steps in turn with steps of three-point backward differences.',
  aliases: ['Bathe'],
  args: [],
  build: () => new Trbdf2(),
});

const centralDifference = integrator('CentralDifference', {
  summary: 'Explicit time stepping. It needs mass everywhere, and a step below the shortest period over pi.',
  args: [oldDamping],
  build: (args, context) => damped(new CentralDifference(), args, context),
});

const gimmeMck = integrator('GimmeMCK', {
  summary:
    'Makes printA show a sum of the mass, the damping, and the current and initial stiffness. analyze does nothing.',
  aliases: ['ZZTop'],
  args: [real('m'), real('c'), real('k'), real('ki', 0)],
  build: ({ m, c, k, ki }) => new MatrixChoice(m, c, { current: k, initial: ki }),
});

export const integratorCommand = integrator.command([
  loadControl,
  displacementControl,
  arcLength,
  arcLength1,
  minUnbalDispNorm,
  eqPath,
  newmark,
  newmarkExplicit,
  hht,
  generalizedAlpha,
  trbdf2,
  centralDifference,
  gimmeMck,
]);
