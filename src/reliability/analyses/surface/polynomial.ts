import onDemand from '../../../base/on-demand.cjs';
import { incompleteBeta } from '../../../numerics/special/beta.js';

/** Which variables a polynomial uses, and how it codes them: (x − centre)/step. */
export interface Coding {
  /** Their positions among all variables. */
  readonly active: readonly number[];
  readonly centre: readonly number[];
  readonly step: readonly number[];
}

/** A coefficient times the coded variables at these places of `active`: none, one or two. */
export interface Term {
  readonly factors: readonly number[];
  readonly coefficient: number;
}

export interface Polynomial extends Coding {
  readonly terms: readonly Term[];
}

export interface SumOfSquares {
  readonly sum: number;
  readonly dof: number;
}

export interface Anova {
  readonly regression: SumOfSquares;
  readonly residual: SumOfSquares;
  readonly total: SumOfSquares;
  /** 1 for a saturated design, whatever the function. */
  readonly rSquared: number;
  readonly largestResidual: number;
  /** Missing where no residual is left to compare with. */
  readonly test?: { readonly F: number; readonly pValue: number; readonly adjustedRSquared: number };
}

export interface Fit extends Polynomial {
  readonly anova: Anova;
  /** The range of the points, for each active variable. */
  readonly lowest: readonly number[];
  readonly highest: readonly number[];
}

function coded({ active, centre, step }: Coding, x: Float64Array): number[] {
  return active.map((variable, i) => (x[variable] - centre[i]) / step[i]);
}

function product(factors: readonly number[], z: readonly number[]): number {
  return factors.reduce((value, i) => value * z[i], 1);
}

export function polynomialAt(polynomial: Polynomial, x: Float64Array): number {
  const z = coded(polynomial, x);
  return polynomial.terms.reduce((sum, { factors, coefficient }) => sum + coefficient * product(factors, z), 0);
}

export function gradientOf(polynomial: Polynomial, x: Float64Array): Float64Array {
  const { active, step, terms } = polynomial;
  const z = coded(polynomial, x);
  const gradient = new Float64Array(x.length);
  for (const { factors, coefficient } of terms)
    factors.forEach(
      (i, place) => (gradient[active[i]] += (coefficient * product(factors.toSpliced(place, 1), z)) / step[i]),
    );
  return gradient;
}

export function quadraticTerms(k: number, crossTerms: boolean): number[][] {
  const axes = Array.from({ length: k }, (_, i) => i);
  const crosses = crossTerms ? axes.flatMap((i) => axes.slice(i + 1).map((j) => [i, j])) : [];
  return [[], ...axes.map((i) => [i]), ...axes.map((i) => [i, i]), ...crosses];
}

/** The least-squares quadratic; undefined if the points do not determine it. */
export function fitQuadratic(
  coding: Coding,
  crossTerms: boolean,
  points: readonly Float64Array[],
  values: readonly number[],
): Fit | undefined {
  const basis = quadraticTerms(coding.active.length, crossTerms);
  if (points.length < basis.length) return undefined;
  const rows = points.map((x) => coded(coding, x)).map((z) => basis.map((factors) => product(factors, z)));
  const { Matrix, QrDecomposition } = onDemand.matrices();
  const qr = new QrDecomposition(new Matrix(rows));
  const pivots = qr.upperTriangularMatrix.diag().map(Math.abs);
  if (!(Math.min(...pivots) > 1e-9 * Math.max(...pivots))) return undefined;
  const solution = qr.solve(Matrix.columnVector([...values]));
  const polynomial = { ...coding, terms: basis.map((factors, j) => ({ factors, coefficient: solution.get(j, 0) })) };
  const extreme = (pick: typeof Math.min): number[] =>
    coding.active.map((i) => points.reduce((best, x) => pick(best, x[i]), points[0][i]));
  const residuals = points.map((x, k) => values[k] - polynomialAt(polynomial, x));
  return {
    ...polynomial,
    anova: analyseVariance(values, residuals, basis.length),
    lowest: extreme(Math.min),
    highest: extreme(Math.max),
  };
}

function analyseVariance(values: readonly number[], residuals: readonly number[], terms: number): Anova {
  const n = values.length;
  const mean = values.reduce((sum, y) => sum + y, 0) / n;
  const total = { sum: values.reduce((sum, y) => sum + (y - mean) ** 2, 0), dof: n - 1 };
  const residual = { sum: n > terms ? residuals.reduce((sum, e) => sum + e * e, 0) : 0, dof: n - terms };
  const regression = { sum: total.sum - residual.sum, dof: terms - 1 };
  const rSquared = total.sum > 0 ? regression.sum / total.sum : 1;
  const largestResidual = n > terms ? residuals.reduce((most, e) => Math.max(most, Math.abs(e)), 0) : 0;
  const anova = { regression, residual, total, rSquared, largestResidual };
  if (!(residual.sum > 1e-24 * total.sum && total.sum > 0)) return anova;
  const F = regression.sum / regression.dof / (residual.sum / residual.dof);
  const pValue = incompleteBeta(residual.dof / 2, regression.dof / 2, residual.sum / total.sum);
  return { ...anova, test: { F, pValue, adjustedRSquared: 1 - ((1 - rSquared) * total.dof) / residual.dof } };
}
