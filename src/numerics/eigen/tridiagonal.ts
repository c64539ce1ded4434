const MAX_SWEEPS = 60;

export interface TridiagonalPair {
  readonly value: number;
  /** The eigenvector's components from `firstRow` on. */
  readonly tail: readonly number[];
}

/** The eigenpairs of a symmetric tridiagonal matrix, largest first, by QL iteration with Wilkinson's shift. */
export function tridiagonalPairs(
  diagonal: readonly number[],
  beside: readonly number[],
  firstRow: number,
): TridiagonalPair[] {
  const n = diagonal.length;
  const d = [...diagonal];
  const e = d.map((_, i) => (i < n - 1 ? beside[i] : 0));
  const tails = diagonal.map((_, j) => {
    const tail: number[] = [];
    for (let i = firstRow; i < n; i++) tail.push(i === j ? 1 : 0);
    return tail;
  });

  for (let low = 0; low < n; low++) {
    for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      let high = low;
      while (high < n - 1 && Math.abs(e[high]) > Number.EPSILON * (Math.abs(d[high]) + Math.abs(d[high + 1]))) high++;
      if (high === low) break;
      chaseBulge(d, e, tails, low, high);
    }
  }
  return tails.map((tail, j) => ({ value: d[j], tail })).sort((a, b) => b.value - a.value);
}

/** (x, y) ← (c x − s y, s x + c y) */
export function givens<V extends Float64Array | number[]>(x: V, y: V, c: number, s: number): void {
  for (let k = 0; k < x.length; k++) {
    const held = y[k];
    y[k] = s * x[k] + c * held;
    x[k] = c * x[k] - s * held;
  }
}

/** One implicit QL step on the unreduced block from `low` to `high`. */
function chaseBulge(d: number[], e: number[], tails: number[][], low: number, high: number): void {
  const t = (d[low + 1] - d[low]) / (2 * e[low]);
  const shift = d[low] - e[low] / (t + (t < 0 ? -1 : 1) * Math.hypot(t, 1));
  let kept = d[high] - shift;
  let bulge = e[high - 1];
  for (let i = high - 1; i >= low; i--) {
    const r = Math.sqrt(kept * kept + bulge * bulge);
    const c = r === 0 ? 1 : kept / r;
    const s = r === 0 ? 0 : bulge / r;
    e[i + 1] = i + 1 < high ? r : 0;
    const w = s * (d[i] - d[i + 1]) + 2 * c * e[i];
    d[i] -= s * w;
    d[i + 1] += s * w;
    kept = e[i] = c * w - e[i];
    if (i > low) {
      bulge = s * e[i - 1];
      e[i - 1] *= c;
    }
    givens(tails[i], tails[i + 1], c, s);
  }
}
