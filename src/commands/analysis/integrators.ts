import { DisplacementControl } from '../../fem/analysis/integrators/displacement-control.js';
import type { AdaptiveIncrement, Integrator } from '../../fem/analysis/integrators/integrator.js';
import { LoadControl } from '../../fem/analysis/integrators/load-control.js';
import { Newmark } from '../../fem/analysis/integrators/newmark.js';
import { count, family, int, nodeTag, optional, type Parsed, positive, real } from '../declare/index.js';
import { dofOf } from '../model/nodes.js';
import { choose } from './settings.js';

const integrator = family<Integrator>('integrator', {
  summary: 'Chooses what a step is.',
  tag: 'none',
  install: (chosen, context) => choose(context, chosen.transient ? 'transientIntegrator' : 'staticIntegrator', chosen),
});

const adaptive = [real('increment'), optional(count('desiredIterations', 1), real('min'), real('max'))] as const;

function ruleOf({ increment, desiredIterations, min, max }: Parsed<typeof adaptive>): AdaptiveIncrement {
  return { increment, desiredIterations, smallest: min ?? increment, largest: max ?? increment };
}

const loadControl = integrator('LoadControl', {
  summary: 'Static steps of a given increment of pseudo-time.',
  args: adaptive,
  build: (args) => new LoadControl(ruleOf(args)),
});

const displacementControl = integrator('DisplacementControl', {
  summary: 'Static steps that move one degree of freedom by a given increment.',
  args: [nodeTag('node'), int('dof'), ...adaptive],
  build: (args) => new DisplacementControl(args.node, dofOf(args.node, args.dof), ruleOf(args)),
});

const newmark = integrator('Newmark', {
  summary: "Newmark's time stepping; 0.5 and 0.25 give the average acceleration method.",
  args: [real('gamma'), positive('beta')],
  build: ({ gamma, beta }) => new Newmark(gamma, beta),
});

export const integratorCommand = integrator.command([loadControl, displacementControl, newmark]);
