import { first, type Pair, pair, second } from '../../../kernels/subset.js';

/** An equation in one unknown. */
export interface Equation {
  /** Evaluates it, and leaves its derivative in `slope`. */
  residual(x: number): number;
  readonly slope: number;
}

const MOST_ITERATIONS = 200;

/**
 * Finds, to round-off, a point near `start` where the residual rises through zero: Newton's method, kept inside a
 * bracket by bisection. Until there is a bracket, steps are limited to `reach`, which doubles whenever it binds.
 * `evaluate` is given `c`, `s` and `given`, and returns the residual and its slope. Its last call is at the point returned.
 * The result is NaN if there is no such point.
 */
export function solveRising<C, S>(
  evaluate: (c: C, s: S, given: number, x: number) => Pair,
  c: C,
  s: S,
  given: number,
  start: number,
  reach: number,
): number {
  const scale = Math.abs(start) + reach;
  let low = -Infinity;
  let high = Infinity;
  let lastMove = Infinity;
  let lastResidual = Infinity;
  let stride = 0;
  let x = start;
  for (let i = 0; i < MOST_ITERATIONS; i++) {
    const found = evaluate(c, s, given, x);
    const residual = first(found);
    if (residual === 0) return x;
    if (Number.isNaN(residual)) return NaN;
    if (residual < 0) low = x;
    else high = x;
    const tolerance = 2 * Number.EPSILON * (scale + Math.abs(x));
    let move = second(found) > 0 ? -residual / second(found) : -Math.sign(residual) * Infinity;
    if (Math.abs(move) <= tolerance || high - low <= tolerance) return x;
    if (high - low < Infinity) {
      const inside = x + move > low && x + move < high;
      if (!inside || Math.abs(move) > 0.7 * lastMove) move = 0.5 * (low + high) - x;
      lastMove = Math.abs(move);
    } else if (Math.abs(move) > reach) {
      move = Math.sign(move) * reach;
      reach *= 2;
    } else if (Math.abs(residual) > 0.9 * lastResidual) {
      // A residual that is level to round-off would hold Newton's steps back for ever.
      move = Math.sign(move) * Math.max(Math.abs(move), 2 * stride);
    }
    lastResidual = Math.abs(residual);
    stride = Math.abs(move);
    x += move;
  }
  return NaN;
}

function evaluateEquation(equation: Equation, _s: undefined, _given: number, x: number): Pair {
  return pair(equation.residual(x), equation.slope);
}

/** The same, for a caller that is no kernel. */
export function risingRoot(equation: Equation, start: number, reach: number): number {
  return solveRising(evaluateEquation, equation, undefined, 0, start, reach);
}
