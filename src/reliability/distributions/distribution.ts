import { demand, InputError } from '../../base/errors.js';
import { normalCdf, normalPdf, normalQuantile } from '../../numerics/special/normal.js';

/** A continuous distribution. Every function is defined on the whole line, and accurate in its own small tail. */
export interface Marginal {
  readonly type: string;
  /** The native parameters, in the order of the type's `parameterNames`. */
  readonly parameters: readonly number[];
  /** Either moment is infinite where a heavy tail has none. */
  readonly mean: number;
  readonly stdv: number;
  /** The ends of the support. */
  readonly lower: number;
  readonly upper: number;
  pdf(x: number): number;
  cdf(x: number): number;
  /** 1 − cdf(x) */
  survival(x: number): number;
  quantile(p: number): number;
  /** quantile(1 − q) */
  upperQuantile(q: number): number;
  /** The x with the same probability below it as the standard normal z. */
  fromNormal(z: number): number;
  /** `fromNormal` of every so many entries, in a loop of its own, where a call would cost more than the formula. */
  fromNormals?(z: Float64Array, x: Float64Array, first: number, stride: number): void;
  toNormal(x: number): number;
  /** dx/dz, the standard deviation of the equivalent normal variable at z. */
  slope(z: number): number;
  /** The same family with other moments. A shape that they do not determine is shifted and stretched. */
  withMoments(mean: number, stdv: number): Marginal;
}

/**
 * What a new distribution must supply; the rest is derived. Its functions are called inside the support only.
 * Without `survival` and `upperQuantile` the upper tail is good to about z = 7.
 */
export type MarginalShape = Pick<Marginal, 'mean' | 'stdv' | 'pdf' | 'cdf' | 'quantile'> &
  Partial<Omit<Marginal, 'type' | 'parameters'>>;

/** A family of distributions, as a script names it. */
export interface DistributionType {
  readonly name: string;
  readonly summary: string;
  readonly parameterNames: readonly string[];
  fromParameters(parameters: readonly number[]): Marginal;
  /** Throws an InputError where moments do not determine the family. One of one parameter reads the mean only. */
  fromMoments(mean: number, stdv: number): Marginal;
}

export interface MarginalDefinition {
  readonly name: string;
  readonly summary: string;
  readonly parameterNames: readonly string[];
  /** The parameters that must be positive. */
  readonly positive?: readonly string[];
  shape(parameters: readonly number[]): MarginalShape;
  /** The parameters that give these moments, where scripts may define the family so. */
  matchMoments?(mean: number, stdv: number): readonly number[];
  /** The parameters after a change of moments, where that takes the present ones or `matchMoments` is missing. */
  changeMoments?(mean: number, stdv: number, parameters: readonly number[]): readonly number[];
}

export function defineDistribution(definition: MarginalDefinition): DistributionType {
  const { name, summary, parameterNames, positive = [], matchMoments } = definition;
  const hasFreeStdv = parameterNames.length > 1;
  const changeMoments = definition.changeMoments ?? (hasFreeStdv ? matchMoments : undefined);

  function fromParameters(parameters: readonly number[]): Marginal {
    demand(
      parameters.length === parameterNames.length,
      `${name} takes ${parameterNames.length} parameter${hasFreeStdv ? 's' : ''} (${parameterNames.join(' ')}), got ${parameters.length}`,
    );
    parameterNames.forEach((parameter, i) => {
      const value = parameters[i];
      demand(Number.isFinite(value), `the parameter ${parameter} of ${name} must be finite, got ${value}`);
      demand(
        value > 0 || !positive.includes(parameter),
        `the parameter ${parameter} of ${name} must be positive, got ${value}`,
      );
    });
    const withMoments =
      changeMoments &&
      ((mean: number, stdv: number): Marginal => {
        checkMoments(mean, stdv);
        return fromParameters(changeMoments(mean, stdv, parameters));
      });
    return completeShape(name, [...parameters], { withMoments, ...definition.shape(parameters) });
  }

  function fromMoments(mean: number, stdv: number): Marginal {
    if (!matchMoments) {
      throw new InputError(
        `${name} cannot be given by its mean and standard deviation; give its parameters (${parameterNames.join(' ')})`,
      );
    }
    checkMoments(mean, !hasFreeStdv && stdv === 0 ? 1 : stdv);
    return fromParameters(matchMoments(mean, stdv));
  }

  return { name, summary, parameterNames, fromParameters, fromMoments };
}

function checkMoments(mean: number, stdv: number): void {
  demand(Number.isFinite(mean), `the mean must be finite, got ${mean}`);
  demand(stdv > 0 && stdv < Infinity, `the standard deviation must be positive, got ${stdv}`);
}

/** For the families that live on the positive half-line. */
export function demandPositiveMean(name: string, mean: number): void {
  demand(mean > 0, `the mean of ${name} must be positive, got ${mean}`);
}

/** Derives what a shape leaves out, and guards its functions against arguments outside the support. */
export function completeShape(type: string, parameters: readonly number[], shape: MarginalShape): Marginal {
  const { mean, stdv, lower = -Infinity, upper = Infinity } = shape;
  const above = shape.survival ?? ((x: number) => 1 - shape.cdf(x));
  const fromAbove = shape.upperQuantile ?? ((q: number) => shape.quantile(1 - q));
  const inverse = (p: number, q: number): number => {
    if (p <= 0 || q <= 0) return p <= 0 ? lower : upper;
    return Math.min(upper, Math.max(lower, p <= q ? shape.quantile(p) : fromAbove(q)));
  };
  const self: Marginal = {
    type,
    parameters,
    mean,
    stdv,
    lower,
    upper,
    pdf: (x) => (x < lower || x > upper || Math.abs(x) === Infinity ? 0 : shape.pdf(x)),
    cdf: (x) => (x <= lower ? 0 : x >= upper ? 1 : shape.cdf(x)),
    survival: (x) => (x <= lower ? 1 : x >= upper ? 0 : above(x)),
    quantile: (p) => inverse(p, 1 - p),
    upperQuantile: (q) => inverse(1 - q, q),
    fromNormal: shape.fromNormal ?? ((z) => (z <= 0 ? self.quantile(normalCdf(z)) : self.upperQuantile(normalCdf(-z)))),
    fromNormals: shape.fromNormals,
    toNormal: (x) => {
      if (x <= lower || x >= upper) return x <= lower ? -Infinity : Infinity;
      if (shape.toNormal) return shape.toNormal(x);
      const p = shape.cdf(x);
      return p <= 0.5 ? normalQuantile(p) : -normalQuantile(above(x));
    },
    slope:
      shape.slope ??
      ((z) => {
        const density = self.pdf(self.fromNormal(z));
        return density > 0 ? normalPdf(z) / density : 0;
      }),
    withMoments:
      shape.withMoments ??
      ((newMean, newStdv) => {
        checkMoments(newMean, newStdv);
        demand(Number.isFinite(stdv), `this ${type} distribution has no finite standard deviation to change`);
        const scale = newStdv / stdv;
        return completeShape(type, parameters, stretched(self, newMean - scale * mean, scale));
      }),
  };
  return self;
}

/** The shape of shift + scale·X. A negative scale mirrors X, so that the tails change places. */
export function stretched(base: Marginal, shift: number, scale: number): MarginalShape {
  const sign = Math.sign(scale);
  const to = (x: number): number => shift + scale * x;
  const from = (y: number): number => (y - shift) / scale;
  const [cdf, survival] = sign > 0 ? [base.cdf, base.survival] : [base.survival, base.cdf];
  const [quantile, upperQuantile] =
    sign > 0 ? [base.quantile, base.upperQuantile] : [base.upperQuantile, base.quantile];
  return {
    mean: to(base.mean),
    stdv: Math.abs(scale) * base.stdv,
    lower: Math.min(to(base.lower), to(base.upper)),
    upper: Math.max(to(base.lower), to(base.upper)),
    pdf: (y) => base.pdf(from(y)) / Math.abs(scale),
    cdf: (y) => cdf(from(y)),
    survival: (y) => survival(from(y)),
    quantile: (p) => to(quantile(p)),
    upperQuantile: (q) => to(upperQuantile(q)),
    fromNormal: (z) => to(base.fromNormal(sign * z)),
    toNormal: (y) => sign * base.toNormal(from(y)),
    slope: (z) => Math.abs(scale) * base.slope(sign * z),
  };
}

/** A length that is typical of a distribution: its standard deviation, or its width at the median if it has none. */
export function spread(distribution: Marginal): number {
  return Number.isFinite(distribution.stdv) ? distribution.stdv : distribution.slope(0);
}
