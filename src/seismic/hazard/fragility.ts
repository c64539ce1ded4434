import { demand, InputError } from '../../base/errors.js';
import { normalHazard } from '../../numerics/special/normal.js';
import { sum } from '../../numerics/vector.js';

export interface Lognormal {
  readonly median: number;
  /** The standard deviation of the logarithm. */
  readonly dispersion: number;
}

/** How many of the runs at each intensity failed. */
export interface Stripes {
  readonly intensities: readonly number[];
  readonly runs: readonly number[];
  readonly failures: readonly number[];
}

/** Why the likelihood has no maximum, if it has none. */
export function whyUnfittable({ intensities, runs, failures }: Stripes): string | undefined {
  const failed = intensities.filter((_, i) => failures[i] > 0);
  const survived = intensities.filter((_, i) => failures[i] < runs[i]);
  if (failed.length === 0) return 'no run failed; add higher intensities';
  if (survived.length === 0) return 'every run failed; add lower intensities';
  if (Math.min(...failed) >= Math.max(...survived))
    return 'failures and survivals overlap at fewer than two intensities, so the dispersion is unknown; add intensities or records';
  const meanLog = (weights: readonly number[]): number =>
    sum(weights.map((w, i) => w * Math.log(intensities[i]))) / sum(weights);
  return meanLog(failures) > meanLog(runs) + 1e-12
    ? undefined
    : 'failures do not become more frequent as the intensity rises';
}

/** The lognormal fragility of greatest binomial likelihood, which is a probit regression on the logarithm. */
export function fitFragility(stripes: Stripes): Lognormal {
  const { intensities, runs, failures } = stripes;
  demand(
    runs.length === intensities.length && failures.length === runs.length,
    'give one count of runs and of failures for each intensity',
  );
  intensities.forEach((intensity, i) => {
    demand(intensity > 0, `an intensity must be positive, got ${intensity}`);
    demand(failures[i] >= 0 && failures[i] <= runs[i], `${failures[i]} of ${runs[i]} runs cannot fail`);
  });
  const fault = whyUnfittable(stripes);
  demand(fault === undefined, `no fragility can be fitted: ${fault}`);
  const centre = sum(intensities.map(Math.log)) / intensities.length;
  let [a, b] = [0, 0];
  // The likelihood is concave, so Newton's method needs no better start.
  for (let iteration = 0; iteration < 100; iteration++) {
    let [ga, gb, haa, hab, hbb] = [0, 0, 0, 0, 0];
    intensities.forEach((intensity, i) => {
      const x = Math.log(intensity) - centre;
      const z = a + b * x;
      const [below, above, survivals] = [normalHazard(-z), normalHazard(z), runs[i] - failures[i]];
      const slope = failures[i] * below - survivals * above;
      const curvature = failures[i] * below * (below + z) + survivals * above * (above - z);
      ga += slope;
      gb += slope * x;
      haa += curvature;
      hab += curvature * x;
      hbb += curvature * x * x;
    });
    const determinant = haa * hbb - hab * hab;
    const [da, db] = [(hbb * ga - hab * gb) / determinant, (haa * gb - hab * ga) / determinant];
    a += da;
    b += db;
    if (Math.hypot(da, db) < 1e-11 * (1 + Math.abs(b))) return { median: Math.exp(centre - a / b), dispersion: 1 / b };
  }
  throw new InputError('no fragility can be fitted: the search for the greatest likelihood did not converge');
}
