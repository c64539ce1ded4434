import { bivariateNormalCdf } from '../../../numerics/special/bivariate-normal.js';
import { normalCdf } from '../../../numerics/special/normal.js';
import type { Components } from './components.js';

export interface Bounds {
  readonly lower: number;
  readonly upper: number;
}

/** The components' probabilities, largest first, each with its joint probabilities with those before it. */
function pairwise({ betas, correlations }: Components): { own: number; joint: number[] }[] {
  const order = betas.map((_, i) => i).sort((i, j) => betas[i] - betas[j]);
  return order.map((i, k) => ({
    own: normalCdf(-betas[i]),
    joint: order.slice(0, k).map((j) => bivariateNormalCdf(-betas[i], -betas[j], correlations[i][j])),
  }));
}

/** Ditlevsen's (1979) bounds. */
export function seriesBounds(components: Components): Bounds {
  let [lower, upper] = [0, 0];
  for (const { own, joint } of pairwise(components)) {
    lower += Math.max(
      0,
      joint.reduce((rest, p) => rest - p, own),
    );
    upper += Math.max(0, own - Math.max(0, ...joint));
  }
  return { lower: Math.min(1, lower), upper: Math.min(1, upper) };
}

/** Above, the least likely pair. Below, Fréchet's bound, or independence if no correlation is negative (Slepian). */
export function parallelBounds(components: Components): Bounds {
  const table = pairwise(components);
  const upper = table.reduce((least, { own, joint }) => Math.min(least, own, ...joint), 1);
  if (table.length <= 2) return { lower: upper, upper };
  const frechet = table.reduce((rest, { own }) => rest - (1 - own), 1);
  const positive = components.correlations.every((row) => row.every((rho) => rho >= 0));
  const independent = positive ? table.reduce((product, { own }) => product * own, 1) : 0;
  return { lower: Math.min(upper, Math.max(0, frechet, independent)), upper };
}
