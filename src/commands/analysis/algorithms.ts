import type { Algorithm } from '../../fem/analysis/algorithms/algorithm.js';
import { Newton } from '../../fem/analysis/algorithms/newton.js';
import { family, toggle } from '../declare/index.js';
import { choose } from './settings.js';

const algorithm = family<Algorithm>('algorithm', {
  summary: 'Chooses how a step is iterated to equilibrium.',
  tag: 'none',
  install: (chosen, context) => choose(context, 'algorithm', chosen),
});

const newton = algorithm('Newton', {
  summary: 'Newton-Raphson iteration, with the current or the initial stiffness.',
  args: [toggle('-initial'), toggle('-initialThenCurrent')],
  build: ({ initial, initialThenCurrent }) =>
    new Newton(initial || initialThenCurrent ? 'initial' : 'current', initial ? 'initial' : 'current'),
});

export const algorithmCommand = algorithm.command([newton]);
