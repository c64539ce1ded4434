import { demand, InputError } from '../../base/errors.js';
import { rootBetween } from '../../numerics/roots.js';
import { normalPdf } from '../../numerics/special/normal.js';
import type { Marginal } from '../distributions/distribution.js';
import type { RandomVariable } from './transformation.js';

const MOST_TERMS = 96;
const GRID_STEP = 0.04;
const GRID_REACH = 22;

/**
 * Solves Nataf's integral equation: which correlation ρ₀ of the underlying normal variables gives two variables the
 * correlation ρ? By Mehler's formula ρ = Σ aₖ·bₖ·ρ₀ᵏ, where a and b are the Hermite coefficients of the two
 * standardised maps x(z). So each variable is integrated once, and each pair costs only the root of a polynomial.
 */
export class NormalCorrelations {
  private readonly expansions = new Map<Marginal, Float64Array>();

  /** `guess` is the solution for similar distributions, where there is one. */
  solve(first: RandomVariable, second: RandomVariable, rho: number, guess = rho): number {
    const [a, b] = [first.distribution, second.distribution];
    const exact = exactSolution(a, b, rho);
    if (exact !== undefined && Math.abs(exact) <= 1) return exact;
    const series = [this.expansion(first), this.expansion(second)] as const;
    const quick = byNewton(...series, rho, guess);
    if (Math.abs(quick) <= 1) return quick;

    const relation = (rho0: number): number => mehler(...series, rho0).value;
    const solved = rootBetween((rho0) => relation(rho0) - rho, -1, 1);
    if (!Number.isNaN(solved)) return solved;
    // A correlation of ±1 between like variables misses by round-off, and is then refused as singular.
    if (Math.abs(relation(Math.sign(rho)) - rho) < 1e-9) return Math.sign(rho);
    throw new InputError(
      `random variables ${first.tag} (${a.type}) and ${second.tag} (${b.type}) cannot have the correlation ${rho}: ` +
        `their distributions allow only ${relation(-1).toFixed(4)} to ${relation(1).toFixed(4)}`,
    );
  }

  private expansion({ tag, distribution }: RandomVariable): Float64Array {
    let expansion = this.expansions.get(distribution);
    if (!expansion) {
      demand(
        Number.isFinite(distribution.stdv),
        `random variable ${tag} has no finite variance, so it cannot be correlated`,
      );
      expansion = hermiteCoefficients(distribution);
      this.expansions.set(distribution, expansion);
    }
    return expansion;
  }
}

/** ρ at ρ₀, and its slope. */
function mehler(a: Float64Array, b: Float64Array, rho0: number): { value: number; slope: number } {
  let value = 0;
  let slope = 0;
  for (let k = Math.min(a.length, b.length) - 1; k >= 0; k--) {
    slope = slope * rho0 + value + a[k] * b[k];
    value = (value + a[k] * b[k]) * rho0;
  }
  return { value, slope };
}

/** NaN unless it settles at once, as it nearly always does. A random field has a great many pairs. */
function byNewton(a: Float64Array, b: Float64Array, rho: number, rho0: number): number {
  for (let iteration = 0; iteration < 8; iteration++) {
    const { value, slope } = mehler(a, b, rho0);
    const step = (rho - value) / slope;
    rho0 += step;
    if (Math.abs(step) < 1e-7) return rho0;
  }
  return NaN;
}

/** The closed forms for normal and lognormal variables. They hold for mirrored ones too, whose ζ is negative. */
function exactSolution(a: Marginal, b: Marginal, rho: number): number | undefined {
  if (a.type === 'normal' && b.type === 'normal') return rho;
  if (b.type === 'lognormal' && a.type === 'normal') return exactSolution(b, a, rho);
  if (a.type !== 'lognormal') return undefined;
  const [cov, zeta] = [a.stdv / a.mean, a.parameters[1]];
  if (b.type === 'normal') return (rho * cov) / zeta;
  return b.type === 'lognormal' ? Math.log1p((rho * cov * b.stdv) / b.mean) / (zeta * b.parameters[1]) : undefined;
}

/** From the first order on, by the trapezoidal rule, which converges geometrically for such integrands. */
function hermiteCoefficients({ mean, stdv, fromNormal }: Marginal): Float64Array {
  const coefficients = new Float64Array(MOST_TERMS);
  const roots = Float64Array.from({ length: MOST_TERMS + 2 }, (_, k) => Math.sqrt(k));
  for (const sign of [1, -1]) {
    for (let z = (sign * GRID_STEP) / 2; Math.abs(z) < GRID_REACH; z += sign * GRID_STEP) {
      const weighted = (GRID_STEP * normalPdf(z) * (fromNormal(z) - mean)) / stdv;
      // By Cramér's inequality no normalised Hermite polynomial much exceeds exp(z²/4).
      if (!Number.isFinite(weighted) || (Math.abs(z) > 6 && Math.abs(weighted) * Math.exp((z * z) / 4) < 1e-13)) break;
      for (let k = 1, before = 1, hermite = z; k <= MOST_TERMS; k++) {
        coefficients[k - 1] += weighted * hermite;
        const next = (z * hermite - roots[k] * before) / roots[k + 1];
        before = hermite;
        hermite = next;
      }
    }
  }
  return coefficients.subarray(0, coefficients.findLastIndex((value) => Math.abs(value) > 1e-9) + 1);
}
