import { finiteDifference } from '../../../reliability/search/index.js';
import { flag, positive, toggle } from '../../../session/declare/index.js';
import { toolFamily } from './tool-family.js';

const gradientEvaluator = toolFamily('gradientEvaluator', 'gradient', {
  summary: 'Chooses how limit states are differentiated. The default is FiniteDifference.',
  details:
    'Derivatives given by gradPerformanceFunction take precedence. ' +
    '-check writes the first gradient to FFDgradients.out or DDMgradients.out.',
  aliases: ['gradGEvaluator'],
});

const differences = gradientEvaluator('FiniteDifference', {
  summary: 'Forward differences, or central ones, over the standard deviation divided by -pert.',
  args: [flag('-pert', positive('perturbation', 1000)), toggle('-central'), toggle('-check')],
  build: (args) => ({ differences: finiteDifference(args), check: args.check }),
});

const implicit = gradientEvaluator('Implicit', {
  summary: 'Direct differentiation of the model, and the chain rule through any limit state.',
  details:
    "Where that cannot be right, as when the evaluator's script reads the variables or the response itself, " +
    'finite differences are taken, with a notice.',
  aliases: ['OpenSees'],
  args: [toggle('-check')],
  build: ({ check }) => ({ differences: finiteDifference(), direct: true, check }),
});

export const gradientCommand = gradientEvaluator.command([differences, implicit]);
