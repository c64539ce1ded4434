// The symbolic factorisation: how L is cut into dense panels, and which of them update which.
import type { Ints, int } from '../../kernels/subset.js';
import type { EliminationTree } from '../ordering/elimination-tree.js';
import { equationOrder, placesIn, type EquationGraph } from '../ordering/graph.js';

/** Wider supernodes are cut into panels, so that the operands of an update stay in the cache. A multiple of 4. */
export const WIDEST_PANEL = 64;
/** A subtree is one thread's job if it has at most this part of all the work, or this many multiplications. */
const LARGEST_SUBTREE = 1 / 32;
const SMALLEST_JOB = 1e5;

/**
 * A panel is consecutive columns of L that have the same rows, its own first. It is stored in strips of four rows, and
 * each strip by columns, so entry (r, k) lies at `offset + (r & ~3) * width + 4 * k + (r & 3)`. Arrays go by panel.
 */
export interface Panels {
  readonly count: int;
  /** The step of each equation. */
  readonly place: Ints;
  /** The first column. It has one more entry, like `firstUpdate`. */
  readonly first: Ints;
  /** A multiple of four. Rows of zeros fill the last strip, and are listed as the step after the last. */
  readonly height: Ints;
  readonly offset: Ints;
  /** Where `rows` lists the steps of its rows. */
  readonly firstRow: Ints;
  readonly rows: Ints;
  /** The first panel that it updates, or -1. */
  readonly parent: Ints;
  /** Where its updates are listed. In each, `span` rows of the `source` from `sourceRow` on are columns of this panel. */
  readonly firstUpdate: Ints;
  readonly source: Ints;
  readonly sourceRow: Ints;
  readonly span: Ints;
}

export interface PanelLayout {
  readonly order: Int32Array;
  readonly panels: Panels;
  /** The length of L. */
  readonly stored: number;
  /** The multiplications of each panel's subtree. */
  readonly subtreeWork: Float64Array;
  /**
   * 0 within the small subtrees, and above them one more than that of any source. A panel takes its updates in the order
   * of their sources' levels, so the digits are the same whether it takes them at once or level by level.
   */
  readonly level: Int32Array;
}

export function layOutPanels(graph: EquationGraph, tree: EliminationTree): PanelLayout {
  const order = equationOrder(graph, tree.vertices);
  const { widths, rowStart, rows } = supernodes(graph, tree);
  const count = widths.reduce((sum, width) => sum + Math.ceil(width / WIDEST_PANEL), 0);
  const [height, offset, firstRow, parent] = [0, 0, 0, 0].map(() => new Int32Array(count));
  const first = new Int32Array(count + 1);
  const panelOf = new Int32Array(order.length + 1).fill(-1);
  let stored = 0;
  for (let s = 0, p = 0; s < widths.length; s++) {
    for (let done = 0; done < widths[s]; done += WIDEST_PANEL, p++) {
      const width = Math.min(WIDEST_PANEL, widths[s] - done);
      first[p + 1] = first[p] + width;
      for (let k = first[p]; k < first[p + 1]; k++) panelOf[k] = p;
      firstRow[p] = rowStart[s] + done;
      height[p] = rowStart[s + 1] - firstRow[p];
      offset[p] = stored;
      stored += width * height[p];
    }
  }

  const subtreeWork = new Float64Array(count);
  let work = 0;
  for (let p = 0; p < count; p++) {
    const width = first[p + 1] - first[p];
    const own = (width * (height[p] - width / 2) ** 2) / 2;
    work += own;
    subtreeWork[p] += own;
    parent[p] = width < height[p] ? panelOf[rows[firstRow[p] + width]] : -1;
    if (parent[p] >= 0) subtreeWork[parent[p]] += subtreeWork[p];
  }
  const level = new Int32Array(count);
  const largest = Math.max(SMALLEST_JOB, LARGEST_SUBTREE * work);
  for (let p = 0; p < count; p++) {
    const above = parent[p];
    if (above >= 0 && subtreeWork[above] > largest) level[above] = Math.max(level[above], level[p] + 1);
  }

  const shape = { count, place: placesIn(order), first, height, offset, firstRow, rows, parent };
  return { order, panels: { ...shape, ...listUpdates(shape, panelOf, level) }, stored, subtreeWork, level };
}

type Updates = Pick<Panels, 'firstUpdate' | 'source' | 'sourceRow' | 'span'>;

function listUpdates(shape: Omit<Panels, keyof Updates>, panelOf: Int32Array, level: Int32Array): Updates {
  const { count, first, height, firstRow, rows } = shape;
  const eachTarget = (p: number, visit: (target: number, p: number, row: number, span: number) => void): void => {
    for (let row = first[p + 1] - first[p], end = row; row < height[p]; row = end) {
      const target = panelOf[rows[firstRow[p] + row]];
      while (end < height[p] && panelOf[rows[firstRow[p] + end]] === target) end++;
      if (target >= 0) visit(target, p, row, end - row);
    }
  };
  const firstUpdate = new Int32Array(count + 1);
  const tally = (target: number): void => void firstUpdate[target + 1]++;
  for (let p = 0; p < count; p++) eachTarget(p, tally);
  for (let p = 0; p < count; p++) firstUpdate[p + 1] += firstUpdate[p];

  const [source, sourceRow, span] = [0, 0, 0].map(() => new Int32Array(firstUpdate[count]));
  const next = firstUpdate.slice();
  const list = (target: number, p: number, row: number, columns: number): void => {
    source[next[target]] = p;
    sourceRow[next[target]] = row;
    span[next[target]++] = columns;
  };
  const high: number[] = [];
  for (let p = 0; p < count; p++) {
    if (level[p] === 0) eachTarget(p, list);
    else high.push(p);
  }
  for (const p of high.sort((a, b) => level[a] - level[b])) eachTarget(p, list);
  return { firstUpdate, source, sourceRow, span };
}

/** Joins chains of the tree into supernodes, while the zeros that this stores cost less than small blocks would. */
function supernodeEnds({ weight }: EquationGraph, { vertices, parent, height }: EliminationTree): number[] {
  const ends: number[] = [];
  for (let step = 0, width = 0, zeros = 0; step < vertices.length; step++) {
    width += weight[vertices[step]];
    if (parent[step] === step + 1) {
      const added = weight[vertices[step + 1]];
      zeros += width * (height[step + 1] + added - height[step]);
      const joined = width + added;
      if (zeros <= tolerableZeros(joined) * joined * (joined / 2 + height[step + 1])) continue;
    }
    ends.push(step + 1);
    width = zeros = 0;
  }
  return ends;
}

function tolerableZeros(width: number): number {
  return width <= 8 ? 0.5 : width <= 24 ? 0.25 : width <= 48 ? 0.1 : 0.03;
}

/** The width of each supernode, and its rows in ascending order. */
function supernodes(
  graph: EquationGraph,
  tree: EliminationTree,
): { widths: Int32Array; rowStart: Int32Array; rows: Int32Array } {
  const { start, neighbours, weight, vertexOf } = graph;
  const { vertices, parent, height } = tree;
  const ends = supernodeEnds(graph, tree);
  const widths = new Int32Array(ends.length);
  const rowStart = new Int32Array(ends.length + 1);
  const supernodeOf = new Int32Array(graph.size);
  for (let s = 0, step = 0; s < ends.length; s++) {
    for (; step < ends[s]; step++) {
      widths[s] += weight[vertices[step]];
      supernodeOf[vertices[step]] = s;
    }
    rowStart[s + 1] = rowStart[s] + 4 * Math.ceil((widths[s] + height[step - 1]) / 4);
  }
  const above = Int32Array.from(ends, (end) => (parent[end - 1] < 0 ? -1 : supernodeOf[vertices[parent[end - 1]]]));

  // A vertex's rows are in its own supernode, and in those on the paths that lead there from its earlier neighbours.
  const rows = new Int32Array(rowStart[ends.length]).fill(vertexOf.length);
  const next = rowStart.slice();
  const reachedBy = new Int32Array(ends.length).fill(-1);
  for (let step = 0, row = 0; step < vertices.length; row += weight[vertices[step++]]) {
    const v = vertices[step];
    const own = supernodeOf[v];
    for (let k = 0; k < weight[v]; k++) rows[next[own]++] = row + k;
    for (let e = start[v]; e < start[v + 1]; e++) {
      for (let s = supernodeOf[neighbours[e]]; s < own && reachedBy[s] !== v; s = above[s]) {
        reachedBy[s] = v;
        for (let k = 0; k < weight[v]; k++) rows[next[s]++] = row + k;
      }
    }
  }
  return { widths, rowStart, rows };
}
