import { demand } from '../../base/errors.js';
import { completeShape, type Marginal, type MarginalShape } from './distribution.js';

/**
 * A piecewise-linear density through the points x₁ f₁ x₂ f₂ …. As in OpenSees, a constant is added to bring its area
 * to 1; the distribution's `parameters` are the points after that.
 */
export function userDefined(points: readonly number[]): Marginal {
  demand(
    points.length >= 4 && points.length % 2 === 0,
    'userdefined takes at least two pairs of a value and its density',
  );
  demand(points.every(Number.isFinite), 'the points of userdefined must be finite');
  const xs = points.filter((_, i) => i % 2 === 0);
  const given = points.filter((_, i) => i % 2 === 1);
  xs.forEach((x, i) => {
    demand(i === 0 || x > xs[i - 1], `the values of userdefined must increase, but ${x} follows ${xs[i - 1]}`);
    demand(given[i] >= 0, `the density of userdefined is negative at ${x}`);
  });

  const last = xs.length - 1;
  const area = areasUpTo(xs, given)[last];
  const lift = Math.abs(area - 1) < 1e-12 ? 0 : (1 - area) / (xs[last] - xs[0]);
  // A table that was rounded has an area just above 1, and lowering it would make its zeros negative.
  const canLift = given.every((f) => f + lift >= 0);
  demand(
    canLift || area < 1.01,
    `the density of userdefined has area ${area}, and lowering it to area 1 makes it negative`,
  );
  const fs = given.map((f) => (canLift ? f + lift : f / area));

  const fromLeft = polygon(xs, fs);
  const fromRight = polygon(xs.map((x) => -x).reverse(), fs.toReversed());
  const mean = integrate(xs, fs, (x) => x);
  return completeShape(
    'userdefined',
    xs.flatMap((x, i) => [x, fs[i]]),
    {
      ...fromLeft,
      mean,
      stdv: Math.sqrt(integrate(xs, fs, (x) => (x - mean) ** 2)),
      lower: xs[0],
      upper: xs[last],
      survival: (x) => fromRight.cdf(-x),
      upperQuantile: (q) => -fromRight.quantile(q),
    },
  );
}

function areasUpTo(xs: readonly number[], fs: readonly number[]): number[] {
  const areas = [0];
  for (let i = 1; i < xs.length; i++) areas.push(areas[i - 1] + ((xs[i] - xs[i - 1]) * (fs[i] + fs[i - 1])) / 2);
  return areas;
}

/** ∫ weight·f dx by Simpson's rule on each piece, which is exact for a quadratic weight. */
function integrate(xs: readonly number[], fs: readonly number[], weight: (x: number) => number): number {
  let sum = 0;
  for (let i = 1; i < xs.length; i++) {
    const [a, b] = [xs[i - 1], xs[i]];
    sum += ((b - a) / 6) * (weight(a) * fs[i - 1] + 2 * weight((a + b) / 2) * (fs[i - 1] + fs[i]) + weight(b) * fs[i]);
  }
  return sum;
}

function polygon(xs: readonly number[], fs: readonly number[]): Pick<MarginalShape, 'pdf' | 'cdf' | 'quantile'> {
  const areas = areasUpTo(xs, fs);
  const rise = (i: number): number => (fs[i + 1] - fs[i]) / (xs[i + 1] - xs[i]);
  return {
    pdf(x) {
      const i = pieceOf(xs, x);
      return fs[i] + rise(i) * (x - xs[i]);
    },
    cdf(x) {
      const i = pieceOf(xs, x);
      return areas[i] + (x - xs[i]) * (fs[i] + (rise(i) * (x - xs[i])) / 2);
    },
    quantile(p) {
      const i = pieceOf(areas, p);
      const rest = p - areas[i];
      return xs[i] + (2 * rest) / (fs[i] + Math.sqrt(Math.max(0, fs[i] ** 2 + 2 * rise(i) * rest)));
    },
  };
}

/** The last piece that starts below the value. */
function pieceOf(edges: readonly number[], value: number): number {
  let [low, high] = [0, edges.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (edges[middle] < value) low = middle;
    else high = middle;
  }
  return low;
}
