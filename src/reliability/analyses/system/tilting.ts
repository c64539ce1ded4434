import { solveInPlace } from '../../../numerics/linear/dense.js';
import { normalHazard } from '../../../numerics/special/normal.js';
import { addScaled, dot, norm } from '../../../numerics/vector.js';

/** Σ weights[j]·y[j] + pivot·y[i] ≤ limit, for independent standard normal y. A pivot of 0 marks a dependent row. */
export interface Inequality {
  readonly weights: number[];
  readonly limit: number;
  readonly pivot: number;
}

/**
 * The means of the y that make the largest weight of a draw least (Botev, 2017). With the rows scaled to L, which has a
 * unit diagonal, they are (I − Lᵀ)·h, where h = φ(t)/Φ(t) and t = limits + (L·Lᵀ − I)·h. Undefined if Newton's method fails.
 */
export function minimaxTilt(rows: readonly Inequality[]): Float64Array | undefined {
  const free = rows.filter(({ pivot }) => pivot > 0);
  const n = free.length;
  const lower = free.map(({ weights, pivot }, i) =>
    Float64Array.from(free, (_, j) => (j < i ? weights[j] / pivot : Number(i === j))),
  );
  const coupling = lower.map((a, i) => Float64Array.from(lower, (b, j) => dot(a, b) - Number(i === j)));
  const h = new Float64Array(n);
  for (let iteration = 0; iteration < 50; iteration++) {
    const jacobian = new Float64Array(n * n);
    const step = h.map((value, i) => {
      const t = free[i].limit / free[i].pivot + dot(coupling[i], h);
      const ratio = normalHazard(-t);
      coupling[i].forEach((entry, j) => (jacobian[i * n + j] = Number(i === j) + ratio * (ratio + t) * entry));
      return ratio - value;
    });
    if (!solveInPlace(jacobian, step, n)) break;
    addScaled(h, 1, step);
    if (norm(step) < 1e-6)
      return Float64Array.from(rows, (_, j) => lower.reduce((sum, row, i) => (i > j ? sum - row[j] * h[i] : sum), 0));
  }
  return undefined;
}
