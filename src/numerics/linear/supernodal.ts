import { lostPivot, type Elimination } from './elimination.js';
import { BLOCK, type Kernels, plainKernels } from './kernels.js';
import type { Panel, PanelLayout } from './panels.js';
import type { SparsePattern } from './sparse.js';

/** Where a triangular factor lives in the kernels' buffer. U is stored as its transpose, just as L is. */
interface Triangle {
  readonly start: number;
  /** The current panel multiplied by D. */
  readonly unscaled: number;
}

/** Right-looking supernodal elimination: each panel is finished, then subtracted from the panels that it updates. */
export class Supernodal implements Elimination {
  readonly order: Int32Array;
  readonly pivots: Float64Array;
  readonly stored: number;
  private readonly panels: readonly Panel[];
  private readonly targets: Int32Array;
  private kernels: Kernels;
  private symmetric = true;

  // The buffer holds the layout's tables and then these. It has room for U only once a matrix has needed it.
  private readonly ownRowTable: number;
  private readonly reciprocals: number;
  private readonly solution: number;
  private readonly lower: Triangle;
  private readonly upper: Triangle;

  constructor(
    private readonly pattern: SparsePattern,
    private readonly mirror: Int32Array,
    private readonly layout: PanelLayout,
    private readonly createKernels: (bytes: number) => Kernels,
  ) {
    const { order, panels, tables, stored, targets } = layout;
    this.order = order;
    this.panels = panels;
    this.targets = targets;
    this.stored = stored;
    this.pivots = new Float64Array(order.length);

    const even = (n: number): number => 2 * Math.ceil(n / 2);
    const largest = panels.reduce((most, { stride, height }) => Math.max(most, stride * height), 0);
    const triangleAt = (at: number): Triangle => ({ unscaled: at, start: at + largest });
    this.ownRowTable = tables.length;
    this.reciprocals = even((tables.length + order.length) / 2);
    this.solution = this.reciprocals + even(order.length);
    this.lower = triangleAt(this.solution + even(order.length + 1));
    this.upper = triangleAt(this.lower.start + stored);
    this.kernels = createKernels(8 * (this.lower.start + stored));
    this.kernels.integers.set(tables);
  }

  twin(isOneOfMany: boolean): Elimination {
    return new Supernodal(this.pattern, this.mirror, this.layout, isOneOfMany ? plainKernels : this.createKernels);
  }

  factor(values: Float64Array, symmetric: boolean): void {
    this.symmetric = symmetric;
    const { lower } = this;
    const upper = symmetric ? lower : this.upper;
    this.load(values);
    for (const panel of this.panels) {
      this.finish(panel, upper, values);
      this.spread(panel, lower, upper);
      if (!symmetric) this.spread(panel, upper, lower);
    }
  }

  solve(b: Float64Array): void {
    const { order, panels, reciprocals, solution } = this;
    const { reals } = this.kernels;
    for (let k = 0; k < order.length; k++) reals[solution + k] = b[order[k]];
    reals[solution + order.length] = 0;
    for (const panel of panels) this.substituteForward(panel);
    for (let k = 0; k < order.length; k++) reals[solution + k] *= reals[reciprocals + k];
    for (let p = panels.length - 1; p >= 0; p--) this.substituteBack(panels[p]);
    for (let k = 0; k < order.length; k++) b[order[k]] = reals[solution + k];
  }

  private load(values: Float64Array): void {
    const { targets, mirror, lower, upper, symmetric } = this;
    const end = (symmetric ? lower : upper).start + this.stored;
    if (this.kernels.reals.length < end) {
      const tables = this.kernels.integers.subarray(0, this.ownRowTable);
      this.kernels = this.createKernels(8 * end);
      this.kernels.integers.set(tables);
    }
    const reals = this.kernels.reals.fill(0, lower.start, end);
    for (let s = 0; s < targets.length; s++) {
      if (targets[s] < 0) continue;
      reals[(symmetric ? lower : upper).start + targets[s]] = values[s];
      if (!symmetric) reals[lower.start + targets[s]] = values[mirror[s]];
    }
  }

  /** Crout elimination within a panel, a block of columns at a time. */
  private finish(panel: Panel, upper: Triangle, values: Float64Array): void {
    const { lower, symmetric, ownRowTable } = this;
    const { reals, integers } = this.kernels;
    const { first, width, stride, height, offset } = panel;
    if (width > BLOCK) for (let r = 0; r < height; r++) integers[ownRowTable + r] = offset + r * stride - first;
    if (stride > width)
      for (let r = 0; r < height; r++)
        reals[lower.unscaled + r * stride + width] = reals[upper.unscaled + r * stride + width] = 0;

    for (let from = 0; from < width; from += BLOCK) {
      const to = Math.min(from + BLOCK, width);
      if (from > 0) {
        this.subtract(panel, lower, upper, from, to - from, from, ownRowTable + from);
        if (!symmetric) this.subtract(panel, upper, lower, from, to - from, from, ownRowTable + from);
      }
      for (let j = from; j < to; j++) {
        if (j > from) this.finishRows(panel, j, 1, from, j);
        const row = j * stride;
        let pivot = reals[lower.start + offset + row + j];
        for (let k = from; k < j; k++) pivot -= reals[lower.start + offset + row + k] * reals[upper.unscaled + row + k];
        if (pivot === 0) pivot = lostPivot(this.pattern, values, this.order[first + j]);
        this.pivots[first + j] = pivot;
        reals[this.reciprocals + first + j] = 1 / pivot;
      }
      this.finishRows(panel, to, height - to, from, to);
    }
  }

  private finishRows({ first, stride, offset }: Panel, row: number, rows: number, from: number, to: number): void {
    const { kernels, lower, upper } = this;
    const at = row * stride + from;
    const corner = from * stride + from;
    const reciprocals = this.reciprocals + first + from;
    const pivotRows = (this.symmetric ? lower : upper).unscaled + corner;
    kernels.finishRows(lower.start + offset + at, lower.unscaled + at, pivotRows, stride, rows, to - from, reciprocals);
    if (this.symmetric) return;
    kernels.finishRows(
      upper.start + offset + at,
      upper.unscaled + at,
      lower.unscaled + corner,
      stride,
      rows,
      to - from,
      reciprocals,
    );
  }

  private spread(panel: Panel, own: Triangle, other: Triangle): void {
    for (const { row, columns, targetTable } of panel.updates)
      this.subtract(panel, own, other, row, columns, panel.stride, targetTable);
  }

  private subtract(
    panel: Panel,
    own: Triangle,
    other: Triangle,
    row: number,
    columns: number,
    depth: number,
    targetTable: number,
  ): void {
    const { stride, height, offset, rowTable } = panel;
    const skipped = row * stride;
    this.kernels.subtractProducts(
      own.start + offset + skipped,
      other.unscaled + skipped,
      stride,
      depth,
      height - row,
      columns,
      own.start,
      targetTable,
      rowTable + row,
    );
  }

  private substituteForward({ first, width, stride, height, offset, rowTable }: Panel): void {
    const { reals } = this.kernels;
    const block = this.lower.start + offset;
    const x = this.solution + first;
    for (let i = 1; i < width; i++) {
      let sum = reals[x + i];
      for (let k = 0, row = block + i * stride; k < i; k++) sum -= reals[row + k] * reals[x + k];
      reals[x + i] = sum;
    }
    // The tables begin with row 0, which serves as the one column's offset.
    this.kernels.subtractProducts(
      block + width * stride,
      x,
      stride,
      stride,
      height - width,
      1,
      this.solution,
      rowTable + width,
      0,
    );
  }

  private substituteBack({ first, width, stride, height, offset, rowTable }: Panel): void {
    const { reals } = this.kernels;
    const block = (this.symmetric ? this.lower : this.upper).start + offset;
    const x = this.solution + first;
    this.kernels.subtractRows(
      block + width * stride,
      x,
      stride,
      stride,
      height - width,
      this.solution,
      rowTable + width,
    );
    for (let i = width - 1; i > 0; i--) {
      const known = reals[x + i];
      for (let k = 0, row = block + i * stride; k < i; k++) reals[x + k] -= reals[row + k] * known;
    }
  }
}
