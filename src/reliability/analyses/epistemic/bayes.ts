import { demand, InputError } from '../../../base/errors.js';
import { normalPdf } from '../../../numerics/special/normal.js';
import type { Distribution } from '../../distributions/distribution.js';
import { userDefined } from '../../distributions/user-defined.js';

/** What is known of the two moments of an observed variable. One without a prior is the variable's own. */
export interface MomentPriors {
  readonly mean?: Distribution;
  readonly stdv?: Distribution;
}

/** The posterior is tabulated where its density is above e⁻²⁴ of its peak. */
const DEPTH = 24;
/** Of the prior, in standard normal space. */
const REACH = 8;
const ZOOMS = 5;

/**
 * The posterior of each uncertain moment, given independent observations of the variable: prior times likelihood on a
 * grid that closes in on the peak. Where both moments are uncertain, each posterior has the other integrated out.
 */
export function updateMoments(variable: Distribution, priors: MomentPriors, data: readonly number[]): MomentPriors {
  demand(data.length > 0, 'there are no observations');
  const both = [priors.mean, priors.stdv];
  const size = priors.mean && priors.stdv ? 121 : 601;
  let ranges = both.map(() => [-REACH, REACH]);
  for (let zoom = 0; ; zoom++) {
    const axes = both.map((prior, d) => {
      const [from, to] = ranges[d];
      const z = prior ? Array.from({ length: size }, (_, k) => from + ((to - from) * k) / (size - 1)) : [0];
      return { z, theta: z.map((value) => prior?.fromNormal(value) ?? [variable.mean, variable.stdv][d]) };
    });
    const logs = axes[0].theta.map((mean, i) =>
      axes[1].theta.map(
        (stdv, j) => logLikelihood(variable, mean, stdv, data) - (axes[0].z[i] ** 2 + axes[1].z[j] ** 2) / 2,
      ),
    );
    const peak = logs.flat().reduce((most, value) => Math.max(most, value));
    demand(peak > -Infinity, 'the observations are impossible under every value that the prior allows');
    const masses = logs.map((row) => row.map((value) => Math.exp(value - peak)));
    const marginals = [masses.map(total), masses[0].map((_, j) => total(masses.map((row) => row[j])))];
    const spans = marginals.map((mass) => {
      const matters = (value: number): boolean => value > Math.exp(-DEPTH);
      return [Math.max(0, mass.findIndex(matters) - 1), Math.min(mass.length - 1, mass.findLastIndex(matters) + 1)];
    });
    if (zoom < ZOOMS && spans.some(([first, last], d) => both[d] && last - first < 0.7 * size)) {
      ranges = spans.map((span, d) => span.map((k) => axes[d].z[k]));
      continue;
    }
    const [mean, stdv] = both.map((prior, d) => prior && tabulate(prior, axes[d], marginals[d]));
    return { mean, stdv };
  }
}

function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

function logLikelihood(variable: Distribution, mean: number, stdv: number, data: readonly number[]): number {
  try {
    const { pdf } = variable.withMoments(mean, stdv);
    const sum = data.reduce((logs, x) => logs + Math.log(pdf(x)), 0);
    return Number.isFinite(sum) ? sum : -Infinity;
  } catch (error) {
    if (error instanceof InputError) return -Infinity;
    throw error;
  }
}

/** From masses over the prior's z to a piecewise-linear density over θ. */
function tabulate(
  prior: Distribution,
  { z, theta }: { z: number[]; theta: number[] },
  masses: readonly number[],
): Distribution {
  const atEnd = z.some((value, k) => Math.abs(value) > REACH - 1e-9 && masses[k] > 1e-3 * Math.max(...masses));
  demand(!atEnd, `the observations contradict the prior: they put the moment ${REACH} or more standard deviations out`);
  const points: [number, number][] = [];
  theta.forEach((x, k) => {
    const density = (masses[k] * prior.pdf(x)) / normalPdf(z[k]);
    if (Number.isFinite(density) && x > (points.at(-1)?.[0] ?? -Infinity)) points.push([x, density]);
  });
  const area = total(points.slice(1).map(([x, f], k) => ((x - points[k][0]) * (f + points[k][1])) / 2));
  return userDefined(points.flatMap(([x, f]) => [x, f / area]));
}
