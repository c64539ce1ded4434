import { formatF } from '../../base/printf.js';
import type { EpistemicSuccess } from '../../reliability/analyses/epistemic/epistemic.js';
import { field } from './box.js';
import { columns } from './entries.js';

export function epistemicLines(entry: EpistemicSuccess): string[] {
  const { method, epistemicTags, gradient, shares, distribution = [], cuts = [], predictive } = entry;
  const how = method === 'sampling' ? 'sampled' : 'first order';
  const order = [...shares.keys()].sort((a, b) => shares[b] - shares[a]);
  return [
    field('Method', method),
    field('Inner FORM searches', String(entry.searches)),
    field(`Mean of beta (${how})`, entry.betaMean),
    field(`Standard deviation of beta (${how})`, entry.betaStdv),
    ...(predictive ? [field('Predictive probability', predictive.pf), field('Predictive beta', predictive.beta)] : []),
    ...(predictive?.cov === undefined ? [] : [field('Coefficient of variation (of that probability)', predictive.cov)]),
    ...columns(
      ['b', 'P(beta <= b)', 'density', 'std. error'],
      distribution.map((at) => [at.threshold, at.cdf, at.density, at.stdError]),
    ),
    ...columns(
      ['level', 'least beta', 'greatest beta'],
      cuts.map(({ level, lower, upper }) => [level, lower, upper]),
    ),
    ...columns(
      ['epistemic variable', 'd beta / d value', 'share of variance'],
      order.map((k) => [String(epistemicTags[k]), gradient[k], `${formatF(100 * shares[k], 1)}%`]),
    ),
  ];
}
