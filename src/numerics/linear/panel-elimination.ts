// Left-looking supernodal elimination: a panel is loaded, takes the updates of earlier panels, and is finished.
import {
  add,
  both,
  bothAt,
  gather,
  type int,
  type Ints,
  intsFrom,
  intsOf,
  mul,
  pairAt,
  type Reals,
  setPair,
  sub,
} from '../../kernels/subset.js';
import { type Factors, setPivot } from './elimination.js';
import { type Panels, WIDEST_PANEL } from './panels.js';

export interface PanelFactors extends Factors {
  readonly panels: Panels;
}

// The array that a thread works in starts with the packed columns of an update. Then come the products of one strip, and
// as integers the place in the target of each of the update's columns and of each row of the matrix.
const PRODUCTS = WIDEST_PANEL * WIDEST_PANEL;
const COLUMN_PLACES = PRODUCTS + 4 * WIDEST_PANEL;
const ROW_PLACES = COLUMN_PLACES + WIDEST_PANEL;
/** The place of a row that takes no update. It is next to no other. */
const NOWHERE = -2;

export const workSizeFor = (equations: number): number => ROW_PLACES + Math.ceil((equations + 1) / 2);

/** Where column 0 of a row lies within its panel. */
function rowOffset(row: int, width: int): int {
  return (row & ~3) * width + (row & 3);
}

/** Multiplies the strip at `strip` by packed columns, four by four. Eight sums and their operands fill the registers. */
function multiplyStrip(own: Reals, strip: int, depth: int, columns: int, work: Reals): void {
  const end = strip + 4 * depth;
  let b: int = 0;
  for (let out = PRODUCTS; out < PRODUCTS + 4 * columns; out += 16) {
    let top0 = both(0);
    let top1 = top0;
    let top2 = top0;
    let top3 = top0;
    let low0 = top0;
    let low1 = top0;
    let low2 = top0;
    let low3 = top0;
    let a = strip;
    do {
      const top = pairAt(own, a);
      const low = pairAt(own, a + 2);
      let factor = bothAt(work, b);
      top0 = add(top0, mul(top, factor));
      low0 = add(low0, mul(low, factor));
      factor = bothAt(work, b + 1);
      top1 = add(top1, mul(top, factor));
      low1 = add(low1, mul(low, factor));
      factor = bothAt(work, b + 2);
      top2 = add(top2, mul(top, factor));
      low2 = add(low2, mul(low, factor));
      factor = bothAt(work, b + 3);
      top3 = add(top3, mul(top, factor));
      low3 = add(low3, mul(low, factor));
      a += 4;
      b += 4;
    } while (a < end);
    setPair(work, out, top0);
    setPair(work, out + 2, low0);
    setPair(work, out + 4, top1);
    setPair(work, out + 6, low1);
    setPair(work, out + 8, top2);
    setPair(work, out + 10, low2);
    setPair(work, out + 12, top3);
    setPair(work, out + 14, low3);
  }
}

/** Subtracts two rows of products from the target's rows at two places. */
function subtractRows(own: Reals, upper: int, lower: int, places: Ints, columns: int, work: Reals, from: int): void {
  if (lower === upper + 1) {
    for (let c = 0; c < columns; c++) {
      const at = upper + places[c];
      setPair(own, at, sub(pairAt(own, at), pairAt(work, from + 4 * c)));
    }
    return;
  }
  if (upper !== NOWHERE) for (let c = 0; c < columns; c++) own[upper + places[c]] -= work[from + 4 * c];
  if (lower !== NOWHERE) for (let c = 0; c < columns; c++) own[lower + places[c]] -= work[from + 4 * c + 1];
}

/** Copies `span` rows of a panel, divided by D, so that they are the columns of a product. The last one fills its strip. */
function pack(
  { panels, reciprocals }: PanelFactors,
  other: Reals,
  p: int,
  row: int,
  span: int,
  depth: int,
  work: Reals,
): void {
  const step = panels.first[p];
  const width = panels.first[p + 1] - step;
  const last = row + span - 1;
  for (let r = row; r <= last; r += 4) {
    const r0 = panels.offset[p] + rowOffset(r, width);
    const r1 = panels.offset[p] + rowOffset(Math.min(r + 1, last), width);
    const r2 = panels.offset[p] + rowOffset(Math.min(r + 2, last), width);
    const r3 = panels.offset[p] + rowOffset(Math.min(r + 3, last), width);
    const to = (r - row) * depth;
    for (let k = 0; k < depth; k++) {
      const scale = bothAt(reciprocals, step + k);
      setPair(work, to + 4 * k, mul(gather(other, r0 + 4 * k, r1 + 4 * k), scale));
      setPair(work, to + 4 * k + 2, mul(gather(other, r2 + 4 * k, r3 + 4 * k), scale));
    }
  }
}

/** Subtracts the product of a panel's rows from `row` on with the packed ones, over its first `depth` columns. */
function subtractProduct(panels: Panels, own: Reals, p: int, row: int, span: int, depth: int, work: Reals): void {
  const { rows } = panels;
  const width = panels.first[p + 1] - panels.first[p];
  const start = panels.firstRow[p];
  const places = intsFrom(intsOf(work), 2 * COLUMN_PLACES);
  const rowPlaces = intsFrom(places, 2 * WIDEST_PANEL);
  for (let r = row & ~3, height = panels.height[p]; r < height; r += 4) {
    const columns = Math.min(span, r + 4 - row);
    multiplyStrip(own, panels.offset[p] + r * width, depth, columns, work);
    for (let q = r; q < r + 4; q += 2) {
      const upper = q < row ? NOWHERE : rowPlaces[rows[start + q]];
      const lower = q + 1 < row ? NOWHERE : rowPlaces[rows[start + q + 1]];
      subtractRows(own, upper, lower, places, columns, work, PRODUCTS + q - r);
    }
  }
}

/** Takes from a target what the first `depth` columns of panel p give to the columns that are its rows from `row` on. */
function update(factors: PanelFactors, target: int, p: int, row: int, span: int, depth: int, work: Reals): void {
  const { panels, lower, upper } = factors;
  const places = intsOf(work);
  const start = panels.firstRow[p] + row;
  for (let c = 0; c < span; c++) places[2 * COLUMN_PLACES + c] = 4 * (panels.rows[start + c] - panels.first[target]);
  for (let side = factors.symmetric ? 1 : 0; side < 2; side++) {
    pack(factors, side === 0 ? lower : upper, p, row, span, depth, work);
    subtractProduct(panels, side === 0 ? upper : lower, p, row, span, depth, work);
  }
}

function placeRows({ matrix, panels }: PanelFactors, p: int, rowPlaces: Ints): void {
  const { rows } = panels;
  const width = panels.first[p + 1] - panels.first[p];
  const start = panels.firstRow[p];
  const offset = panels.offset[p];
  for (let r = 0, height = panels.height[p]; r < height; r++) rowPlaces[rows[start + r]] = offset + rowOffset(r, width);
  rowPlaces[matrix.size] = NOWHERE;
}

function load({ matrix, order, symmetric, lower, upper, panels }: PanelFactors, p: int, rowPlaces: Ints): void {
  const { rowStart, columns, mirror, values } = matrix;
  const { place } = panels;
  const first = panels.first[p];
  const width = panels.first[p + 1] - first;
  for (let at = panels.offset[p], end = at + width * panels.height[p]; at < end; at += 2) {
    setPair(lower, at, both(0));
    if (!symmetric) setPair(upper, at, both(0));
  }
  for (let j = first; j < first + width; j++) {
    for (let s = rowStart[order[j]], end = rowStart[order[j] + 1]; s < end; s++) {
      const i = place[columns[s]];
      if (i < j) continue;
      const at = rowPlaces[i] + 4 * (j - first);
      upper[at] = values[s];
      if (!symmetric) lower[at] = values[mirror[s]];
    }
  }
}

/**
 * Takes from column j the earlier columns of its block of four. The block starts at
 * `corner` and at the step `step`.
 */
function finishColumn(factors: PanelFactors, own: Reals, other: Reals, p: int, corner: int, step: int, j: int): void {
  const { panels, reciprocals } = factors;
  const width = panels.first[p + 1] - panels.first[p];
  const u0 = both(reciprocals[step] * other[corner + j]);
  const u1 = both(j > 1 ? reciprocals[step + 1] * other[corner + j + 4] : 0);
  const u2 = both(j > 2 ? reciprocals[step + 2] * other[corner + j + 8] : 0);
  const second: int = j > 1 ? 4 : 0;
  const third: int = j > 2 ? 8 : 0;
  for (let strip = corner, end = panels.offset[p] + width * panels.height[p]; strip < end; strip += 4 * width) {
    for (let at = strip; at < strip + 4; at += 2) {
      const known = add(mul(pairAt(own, at), u0), mul(pairAt(own, at + second), u1));
      const rest = sub(sub(pairAt(own, at + 4 * j), known), mul(pairAt(own, at + third), u2));
      setPair(own, at + 4 * j, rest);
    }
  }
}

/** Crout elimination within a panel, four columns at a time. What it leaves above the diagonal has no meaning. */
function finish(factors: PanelFactors, p: int, work: Reals): void {
  const { panels, lower, upper } = factors;
  const width = panels.first[p + 1] - panels.first[p];
  for (let from = 0; from < width; from += 4) {
    const span = Math.min(width - from, 4);
    if (from > 0) update(factors, p, p, from, span, from, work);
    const corner = panels.offset[p] + from * width + 4 * from;
    const step = panels.first[p] + from;
    for (let j = 0; j < span; j++) {
      if (j > 0) finishColumn(factors, lower, upper, p, corner, step, j);
      if (j > 0 && !factors.symmetric) finishColumn(factors, upper, lower, p, corner, step, j);
      setPivot(factors, step + j, lower[corner + 5 * j]);
    }
  }
}

/** Gives a panel the updates that are listed from `from` to `to`. It is loaded before its first and finished after its last. */
export function advancePanel(factors: PanelFactors, p: int, from: int, to: int, work: Reals): void {
  const { first, firstUpdate, source, sourceRow, span } = factors.panels;
  const rowPlaces = intsFrom(intsOf(work), 2 * ROW_PLACES);
  placeRows(factors, p, rowPlaces);
  if (from === firstUpdate[p]) load(factors, p, rowPlaces);
  for (let u = from; u < to; u++) {
    update(factors, p, source[u], sourceRow[u], span[u], first[source[u] + 1] - first[source[u]], work);
  }
  if (to === firstUpdate[p + 1]) finish(factors, p, work);
}
