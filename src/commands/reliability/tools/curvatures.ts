import { gradientDifferenceHessian } from '../../../reliability/search/hessian/finite-difference.js';
import {
  bySearchAlgorithm,
  type CurvatureFinder,
  curvatureFitting,
  finiteDifferenceHessian,
  firstPrincipal,
  pointFitting,
} from '../../../reliability/search/index.js';
import { command, choice, count, flag, positive, toggle } from '../../../session/declare/index.js';
import type { Study } from '../../../evaluation/study.js';
import { toolFamily } from './tool-family.js';

const hessianEvaluator = toolFamily('hessianEvaluator', 'hessian', {
  summary: 'Chooses how curvatureFitting gets second derivatives.',
  details: 'The default is FiniteDifference, or differences of gradients when those are Implicit.',
});

const differences = hessianEvaluator('FiniteDifference', {
  summary: 'Central second differences in standard normal space. A larger -pert makes a shorter step.',
  args: [flag('-pert', positive('perturbation', 1000)), toggle('-check')],
  build: finiteDifferenceHessian,
});

const hessianApproximation = command('hessianApproximation', {
  summary: 'Accepted for older scripts. The SQP direction keeps its own BFGS Hessian.',
  aliases: ['HessianApproximation'],
  replay: { kept: 'never' },
  args: [choice('type', ['SQP_BFGS'])],
  run() {},
});

const findCurvatures = toolFamily('findCurvatures', 'curvatures', {
  summary: 'Chooses how SORM finds curvatures. The default is curvatureFitting.',
});

const finders = [
  findCurvatures('firstPrincipal', {
    summary: 'The largest principal curvature, from gradients alone.',
    args: [toggle('-exe')],
    build: () => firstPrincipal,
  }),
  findCurvatures('bySearchAlgorithm', {
    summary: 'Some of the largest principal curvatures, from gradients alone.',
    args: [count('curvatures')],
    build: ({ curvatures }) => bySearchAlgorithm(curvatures),
  }),
  findCurvatures('curvatureFitting', {
    summary: 'All principal curvatures, from the Hessian.',
    args: [],
    build: () => curvatureFitting(),
  }),
  findCurvatures('pointFitting', {
    summary: 'A parabola through points of the surface on each tangent axis. It needs no derivatives.',
    args: [],
    build: () => pointFitting,
  }),
];

export const curvatureCommands = [
  hessianEvaluator.command([differences]),
  hessianApproximation,
  findCurvatures.command(finders),
];

/** The script's finder, with the Hessian evaluator that is chosen by now. */
export function scriptCurvatures({ toolbox, searchOptions, evaluation }: Study): CurvatureFinder {
  const { curvatures, hessian } = toolbox;
  if (curvatures && curvatures.name !== 'curvatureFitting') return curvatures;
  const hasCheapGradient = evaluation.differentiates && evaluation.rerun.loaded !== undefined;
  return curvatureFitting(
    hessian ?? (hasCheapGradient ? gradientDifferenceHessian(searchOptions.gradient) : undefined),
  );
}
