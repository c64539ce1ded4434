import { demand } from '../../../base/errors.js';
import { solveInPlace } from '../../../numerics/linear/dense.js';

/** Points and weights on [0, 1]. */
export interface Quadrature {
  readonly points: readonly number[];
  readonly weights: readonly number[];
}

/** Legendre's polynomials of degrees n and n − 1 at x, and their derivatives. */
function legendre(n: number, x: number): { p: number; before: number; slope: number; slopeBefore: number } {
  let [p, before, slope, slopeBefore] = [1, 0, 0, 0];
  for (let k = 1; k <= n; k++) {
    const next = ((2 * k - 1) * x * p - (k - 1) * before) / k;
    slopeBefore = slope;
    slope = k * p + x * slope;
    before = p;
    p = next;
  }
  return { p, before, slope, slopeBefore };
}

/** A rule on [−1, 1] whose points Newton's method finds from Chebyshev's, moved to [0, 1]. */
function gaussian(
  n: number,
  angle: (i: number) => number,
  step: (x: number) => number,
  weight: (x: number) => number,
): Quadrature {
  const roots = Array.from({ length: n }, (_, i) => {
    let x = -Math.cos(Math.PI * angle(i));
    for (let change = Math.abs(x) === 1 ? 0 : 1; Math.abs(change) > 1e-12;) x -= change = step(x);
    return Math.abs(x) < 1e-15 ? 0 : x;
  });
  return { points: roots.map((x) => (1 + x) / 2), weights: roots.map((x) => weight(x) / 2) };
}

function gaussLegendre(n: number): Quadrature {
  const step = (x: number): number => {
    const { p, slope } = legendre(n, x);
    return p / slope;
  };
  const weight = (x: number): number => 2 / ((1 - x * x) * legendre(n, x).slope ** 2);
  return gaussian(n, (i) => (i + 0.75) / (n + 0.5), step, weight);
}

function gaussLobatto(n: number): Quadrature {
  demand(n >= 2, 'the Lobatto rule needs at least 2 points');
  const step = (x: number): number => {
    const { p, before } = legendre(n - 1, x);
    return (x * p - before) / (n * p);
  };
  const weight = (x: number): number => 2 / (n * (n - 1) * legendre(n - 1, x).p ** 2);
  return gaussian(n, (i) => i / (n - 1), step, weight);
}

/** With a point at the first end. */
function gaussRadau(n: number): Quadrature {
  const step = (x: number): number => {
    const { p, before, slope, slopeBefore } = legendre(n, x);
    return (p + before) / (slope + slopeBefore);
  };
  const weight = (x: number): number => (1 - x) / (n * legendre(n, x).before) ** 2;
  return gaussian(n, (i) => (2 * i) / (2 * n - 1), step, weight);
}

function evenlySpaced(n: number): number[] {
  demand(n >= 2, 'a rule with evenly spaced points needs at least 2');
  return Array.from({ length: n }, (_, i) => i / (n - 1));
}

function trapezoidal(n: number): Quadrature {
  const points = evenlySpaced(n);
  return { points, weights: points.map((_, i) => (i === 0 || i === n - 1 ? 0.5 : 1) / (n - 1)) };
}

function compositeSimpson(n: number): Quadrature {
  demand(n % 2 === 1 && n >= 3, "Simpson's rule needs an odd number of points, at least 3");
  const points = evenlySpaced(n);
  return { points, weights: points.map((_, i) => (i === 0 || i === n - 1 ? 1 : 2 + 2 * (i % 2)) / (3 * (n - 1))) };
}

/** Keeps the weights that are given, and finds the others so as to integrate polynomials of the highest degree. */
export function interpolatory(points: readonly number[], given: readonly (number | undefined)[] = []): Quadrature {
  const free = points.flatMap((_, i) => (given[i] === undefined ? [i] : []));
  const n = free.length;
  // Legendre's polynomials keep the equations well conditioned, and all but the first integrate to zero.
  const basis = (degree: number, i: number): number => legendre(degree, 2 * points[i] - 1).p;
  const matrix = new Float64Array(n * n).map((_, k) => basis(Math.floor(k / n), free[k % n]));
  const found = new Float64Array(n).map((_, degree) =>
    points.reduce((rest, _x, i) => rest - (given[i] ?? 0) * basis(degree, i), degree === 0 ? 1 : 0),
  );
  const distinct = new Set(free.map((i) => points[i])).size === n;
  demand(distinct && solveInPlace(matrix, found, n), 'two integration points coincide');
  return { points, weights: points.map((_, i) => given[i] ?? found[free.indexOf(i)]) };
}

/** The rules that a count of points defines, by their OpenSees names. */
export const QUADRATURES = {
  Lobatto: gaussLobatto,
  Legendre: gaussLegendre,
  Radau: gaussRadau,
  NewtonCotes: (n: number): Quadrature => interpolatory(evenlySpaced(n)),
  Trapezoidal: trapezoidal,
  CompositeSimpson: compositeSimpson,
} as const;

export type QuadratureName = keyof typeof QUADRATURES;

export const MOST_POINTS = 100;

export function quadrature(name: QuadratureName, n: number): Quadrature {
  demand(n >= 1 && n <= MOST_POINTS, `a beam takes 1 to ${MOST_POINTS} integration points, not ${n}`);
  return QUADRATURES[name](n);
}
