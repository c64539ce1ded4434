// Forward and back substitution with supernodal factors. Both read each panel's strips in the order of their storage.
import {
  add,
  both,
  bothAt,
  first as firstOf,
  gather,
  type int,
  mul,
  pairAt,
  type Reals,
  second as secondOf,
  total,
} from '../../kernels/subset.js';
import type { PanelFactors } from './panel-elimination.js';

function substituteForward({ panels, lower, reciprocals, solution: x }: PanelFactors, p: int): void {
  const { rows } = panels;
  const first = panels.first[p];
  const width = panels.first[p + 1] - first;
  for (let r = 0, height = panels.height[p]; r < height; r += 4) {
    const strip = panels.offset[p] + r * width;
    const row = panels.firstRow[p] + r;
    let top = both(0);
    let low = top;
    for (let k = 0, end = Math.min(r, width); k < end; k++) {
      const known = bothAt(x, first + k);
      top = add(top, mul(pairAt(lower, strip + 4 * k), known));
      low = add(low, mul(pairAt(lower, strip + 4 * k + 2), known));
    }
    x[rows[row]] -= firstOf(top);
    x[rows[row + 1]] -= secondOf(top);
    x[rows[row + 2]] -= firstOf(low);
    x[rows[row + 3]] -= secondOf(low);
    for (let k = r, end = Math.min(r + 4, width); k < end; k++) {
      x[first + k] *= reciprocals[first + k];
      for (let q = k - r + 1; q < 4; q++) x[rows[row + q]] -= lower[strip + 4 * k + q] * x[first + k];
    }
  }
}

function substituteBack({ panels, upper, reciprocals, solution: x }: PanelFactors, p: int): void {
  const { rows } = panels;
  const first = panels.first[p];
  const width = panels.first[p + 1] - first;
  for (let r = panels.height[p] - 4; r >= 0; r -= 4) {
    const strip = panels.offset[p] + r * width;
    const row = panels.firstRow[p] + r;
    for (let k = Math.min(r + 4, width) - 1; k >= r; k--) {
      for (let q = k - r + 1; q < 4; q++) x[first + k] -= upper[strip + 4 * k + q] * x[rows[row + q]];
      x[first + k] *= reciprocals[first + k];
    }
    const top = gather(x, rows[row], rows[row + 1]);
    const low = gather(x, rows[row + 2], rows[row + 3]);
    for (let k = Math.min(r, width) - 1; k >= 0; k--) {
      x[first + k] -= total(add(mul(pairAt(upper, strip + 4 * k), top), mul(pairAt(upper, strip + 4 * k + 2), low)));
    }
  }
}

export function substitute(factors: PanelFactors, b: Reals): void {
  const { order, pivots, solution: x } = factors;
  const { size } = factors.matrix;
  const { count } = factors.panels;
  for (let k = 0; k < size; k++) x[k] = b[order[k]];
  for (let p = 0; p < count; p++) substituteForward(factors, p);
  for (let k = 0; k < size; k++) x[k] *= pivots[k];
  x[size] = 0;
  for (let p = count - 1; p >= 0; p--) substituteBack(factors, p);
  for (let k = 0; k < size; k++) b[order[k]] = x[k];
}
