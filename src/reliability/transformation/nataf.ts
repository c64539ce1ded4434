import { demand, InputError } from '../../base/errors.js';
import { dot, norm } from '../../numerics/vector.js';
import type { Marginal } from '../distributions/distribution.js';
import { CorrelationFactor } from './correlation-factor.js';
import { NormalCorrelations } from './normal-correlation.js';
import type { Correlation, RandomVariable, Transformation, TransformationMethod } from './transformation.js';

/** z = L·u and xᵢ = Fᵢ⁻¹(Φ(zᵢ)), where L·Lᵀ is the correlation matrix of z that gives x its correlations. */
class Nataf implements Transformation {
  /** The correlations of z, in the order of `correlations`. */
  private readonly normalCorrelations: readonly Correlation[];
  private readonly factor: CorrelationFactor;

  constructor(
    readonly variables: readonly RandomVariable[],
    readonly correlations: readonly Correlation[],
  ) {
    const solver = new NormalCorrelations();
    this.normalCorrelations = correlations.map(({ first, second, rho }) => ({
      first,
      second,
      rho: solver.solve(variables[first], variables[second], rho),
    }));
    const tags = variables.map(({ tag }) => tag);
    try {
      this.factor = new CorrelationFactor(
        tags,
        this.normalCorrelations,
        "after Nataf's correction, the correlation matrix",
      );
    } catch (error) {
      // If the matrix was already wrong as given, that is the more useful thing to say.
      new CorrelationFactor(tags, correlations);
      throw error;
    }
  }

  toPhysical(u: Float64Array, x: Float64Array = new Float64Array(u.length)): Float64Array {
    const z = this.correlations.length > 0 ? this.correlated(u) : u;
    const n = this.variables.length;
    for (let i = 0; i < n; i++) {
      const { fromNormal, fromNormals } = this.variables[i].distribution;
      if (fromNormals) fromNormals(z, x, i, n);
      else for (let k = i; k < x.length; k += n) x[k] = fromNormal(z[k]);
    }
    return x;
  }

  toStandard(x: Float64Array): Float64Array {
    const n = this.variables.length;
    demand(x.length === n, `expected a value for each of the ${n} random variables, got ${x.length}`);
    const u = x.map((value, i) => {
      const { tag, distribution } = this.variables[i];
      const z = distribution.toNormal(value);
      const { type, lower, upper } = distribution;
      const where =
        value > lower && value < upper ? 'too far in the tail' : `not inside the range (${lower} to ${upper})`;
      demand(Number.isFinite(z), `${value} is ${where} of random variable ${tag} (${type})`);
      return z;
    });
    this.factor.solve(u);
    return u;
  }

  gradientToStandard(u: Float64Array, gradient: Float64Array): Float64Array {
    const result = this.correlated(u).map(
      (z, i) => gradient[i] && gradient[i] * this.variables[i].distribution.slope(z),
    );
    this.factor.multiplyTransposed(result);
    return result;
  }

  importance(alpha: Float64Array): Float64Array {
    const w = this.dual(alpha);
    const length = norm(w);
    return w.map((value) => value / length);
  }

  /** β² = zᵀR⁻¹z at the fixed x*, so dβ = w·dz − (β/2)·wᵀ·dR·w with w = L⁻ᵀα. */
  betaChange(u: Float64Array, alpha: Float64Array): (index: number, changed: Marginal) => number {
    const { variables, correlations, normalCorrelations } = this;
    const [x, w, beta] = [this.toPhysical(u), this.dual(alpha), dot(alpha, u)];
    const solver = new NormalCorrelations();
    const pairs = variables.map((): number[] => []);
    correlations.forEach(({ first, second }, pair) => {
      pairs[first].push(pair);
      pairs[second].push(pair);
    });
    return (index, changed) => {
      if (w[index] === 0) return 0;
      const { tag, distribution } = variables[index];
      let change = changed.toNormal(x[index]) - distribution.toNormal(x[index]);
      for (const pair of pairs[index]) {
        const { first, second, rho } = correlations[pair];
        const other = first === index ? second : first;
        const before = normalCorrelations[pair].rho;
        const solved = solver.solve({ tag, distribution: changed }, variables[other], rho, before);
        change -= beta * w[other] * (solved - before);
      }
      return w[index] * change;
    };
  }

  withVariables(variables: readonly RandomVariable[]): Transformation {
    return new Nataf(variables, this.correlations);
  }

  private correlated(u: Float64Array): Float64Array {
    const z = u.slice();
    for (let offset = 0; offset < z.length; offset += this.variables.length) this.factor.multiply(z, offset);
    return z;
  }

  private dual(alpha: Float64Array): Float64Array {
    const w = alpha.slice();
    this.factor.solveTransposed(w);
    return w;
  }
}

/** Checks the pairs. Where one is given twice, the later holds. */
function distinctPairs(variables: readonly RandomVariable[], correlations: readonly Correlation[]): Correlation[] {
  const pairs = new Map<number, Correlation>();
  for (const correlation of correlations) {
    const { first, second, rho } = correlation;
    if (!(first !== second && variables[first] && variables[second] && Math.abs(rho) <= 1)) {
      demand(
        first in variables && second in variables,
        `there are no variables at positions ${first} and ${second} to correlate`,
      );
      const [a, b] = [variables[first].tag, variables[second].tag];
      demand(first !== second, `random variable ${a} cannot be correlated with itself`);
      throw new InputError(`the correlation of random variables ${a} and ${b} must lie between -1 and 1, got ${rho}`);
    }
    pairs.set(Math.min(first, second) * variables.length + Math.max(first, second), correlation);
  }
  return [...pairs.values()].filter(({ rho }) => rho !== 0);
}

/** The joint distribution of Nataf (Liu and Der Kiureghian, 1986). */
export const nataf: TransformationMethod = (variables, correlations = []) => {
  demand(variables.length > 0, 'there are no random variables');
  return new Nataf(variables, distinctPairs(variables, correlations));
};

/** Ignores the correlations. */
export const allIndependent: TransformationMethod = (variables) => nataf(variables);
