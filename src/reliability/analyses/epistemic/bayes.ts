import { demand, InputError } from '../../../base/errors.js';
import { normalPdf } from '../../../numerics/special/normal.js';
import { sum } from '../../../numerics/vector.js';
import type { Marginal } from '../../distributions/distribution.js';
import { userDefined } from '../../distributions/user-defined.js';

/** What is known of the two moments of an observed variable. One without a prior is the variable's own. */
export interface MomentPriors {
  readonly mean?: Marginal;
  readonly stdv?: Marginal;
}

/** The posterior is tabulated where its density is above e⁻²⁴ of its peak. */
const DEPTH = 24;
/** Of the prior, in standard normal space. */
const REACH = 8;
const PASSES = 4;

/**
 * The posterior of each uncertain moment, given independent observations of the variable: prior times likelihood on a
 * grid that closes in on the peak. Where both moments are uncertain, each posterior has the other integrated out.
 */
export function updateMoments(variable: Marginal, priors: MomentPriors, data: readonly number[]): MomentPriors {
  demand(data.length > 0, 'there are no observations');
  const both = [priors.mean, priors.stdv];
  const size = priors.mean && priors.stdv ? 101 : 601;
  let grids = both.map((prior) => (prior ? regrid([-REACH, REACH], [1, 1], size) : [0]));
  for (let pass = 1; ; pass++) {
    const axes = grids.map((z, d) => ({
      z,
      theta: z.map((value) => both[d]?.fromNormal(value) ?? [variable.mean, variable.stdv][d]),
      widths: z.map((value, k) => (z[k + 1] ?? value) - (z[k - 1] ?? value) || 1),
    }));
    const [means, stdvs] = axes;
    const logs = means.theta.map((mean, i) =>
      stdvs.theta.map((stdv, j) => logLikelihood(variable, mean, stdv, data) - (means.z[i] ** 2 + stdvs.z[j] ** 2) / 2),
    );
    const peak = logs.flat().reduce((most, value) => Math.max(most, value));
    demand(peak > -Infinity, 'the observations are impossible under every value that the prior allows');
    const density = (i: number, j: number): number => Math.exp(logs[i][j] - peak);
    const marginals = [
      means.z.map((_, i) => sum(stdvs.widths.map((width, j) => width * density(i, j)))),
      stdvs.z.map((_, j) => sum(means.widths.map((width, i) => width * density(i, j)))),
    ];
    if (pass === PASSES) {
      const [mean, stdv] = both.map((prior, d) => prior && tabulate(prior, axes[d], marginals[d]));
      return { mean, stdv };
    }
    grids = grids.map((z, d) => (both[d] ? regrid(z, marginals[d], size) : z));
  }
}

/** A grid over the part of another that matters, closer where the density is higher. */
function regrid(z: readonly number[], density: readonly number[], size: number): number[] {
  const peak = Math.max(...density);
  const cumulative = [0];
  for (let k = 1; k < z.length; k++) {
    const height = Math.max(density[k - 1], density[k]) / peak;
    cumulative.push(cumulative[k - 1] + (height > Math.exp(-DEPTH) ? height ** 0.2 * (z[k] - z[k - 1]) : 0));
  }
  return Array.from({ length: size }, (_, node) => {
    const level = cumulative[z.length - 1] * (node / (size - 1));
    const k = cumulative.findIndex((value) => value > 0 && value >= level);
    return z[k - 1] + ((z[k] - z[k - 1]) * (level - cumulative[k - 1])) / (cumulative[k] - cumulative[k - 1]);
  });
}

function logLikelihood(variable: Marginal, mean: number, stdv: number, data: readonly number[]): number {
  try {
    const { pdf } = variable.withMoments(mean, stdv);
    const total = data.reduce((logs, x) => logs + Math.log(pdf(x)), 0);
    return Number.isFinite(total) ? total : -Infinity;
  } catch (error) {
    if (error instanceof InputError) return -Infinity;
    throw error;
  }
}

/** From masses over the prior's z to a piecewise-linear density over θ. */
function tabulate(
  prior: Marginal,
  { z, theta }: { z: number[]; theta: number[] },
  masses: readonly number[],
): Marginal {
  const atEnd = z.some((value, k) => Math.abs(value) > REACH - 1e-9 && masses[k] > 1e-3 * Math.max(...masses));
  demand(!atEnd, `the observations contradict the prior: they put the moment ${REACH} or more standard deviations out`);
  const points: [number, number][] = [];
  theta.forEach((x, k) => {
    const density = (masses[k] * prior.pdf(x)) / normalPdf(z[k]);
    if (Number.isFinite(density) && x > (points.at(-1)?.[0] ?? -Infinity)) points.push([x, density]);
  });
  const area = sum(points.slice(1).map(([x, f], k) => ((x - points[k][0]) * (f + points[k][1])) / 2));
  return userDefined(points.flatMap(([x, f]) => [x, f / area]));
}
