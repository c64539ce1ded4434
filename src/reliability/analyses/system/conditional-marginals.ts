import { bivariateNormalCdf } from '../../../numerics/special/bivariate-normal.js';
import { normalCdf, normalHazard, normalQuantile } from '../../../numerics/special/normal.js';
import type { Orthant } from './components.js';
import type { MultinormalMethod } from './multinormal.js';

/** The limit of a variable after conditioning on Z ≤ `given`, from its correlation r with Z and its new moments. */
type Conditioning = (limit: number, given: number, r: number, mean: number, stdv: number) => number;

/** Conditions on the least likely event that is left, and treats the other variables as normal still. */
function productOfMarginals(orthant: Orthant, condition: Conditioning): number {
  let { limits, correlations } = orthant;
  let product = 1;
  while (limits.length > 0 && product > 0) {
    const given = Math.min(...limits);
    if (given === Infinity) break;
    product *= normalCdf(given);
    const k = limits.indexOf(given);
    const rest = limits.map((_, i) => i).filter((i) => i !== k);
    const shift = normalHazard(-given);
    const shrink = shift * (given + shift);
    const r = correlations[k];
    const stdv = r.map((value) => Math.sqrt(Math.max(1e-12, 1 - value * value * shrink)));
    const before = { limits, correlations };
    limits = rest.map((i) => condition(before.limits[i], given, r[i], -r[i] * shift, stdv[i]));
    correlations = rest.map((i) =>
      rest.map((j) =>
        Math.max(-1, Math.min(1, (before.correlations[i][j] - r[i] * r[j] * shrink) / (stdv[i] * stdv[j]))),
      ),
    );
  }
  return product;
}

function approximation(name: string, condition: Conditioning): MultinormalMethod {
  return {
    name,
    maxSamples: 0,
    tolerance: () => 0,
    probability: (orthant) => ({ value: productOfMarginals(orthant, condition), stdError: 0 }),
  };
}

/** Pandey's (1998) product of conditional marginals, which matches their means and variances. */
export const pcm = approximation('PCM', (limit, _given, _r, mean, stdv) => (limit - mean) / stdv);

/** The improvement of Yuan and Pandey (2006), which matches the conditional probabilities; here they are exact. */
export const ipcm = approximation('IPCM', (limit, given, r) =>
  normalQuantile(Math.min(1, bivariateNormalCdf(limit, given, r) / normalCdf(given))),
);
