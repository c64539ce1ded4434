import type { EliminationTree } from '../ordering/elimination-tree.js';
import { equationOrder, placesIn, type EquationGraph } from '../ordering/graph.js';
import type { SparsePattern } from './sparse.js';

/** Wider supernodes are cut into panels, so that the operands of an update stay in the cache. */
const WIDEST_PANEL = 96;

/** Consecutive columns of L that have the same rows, stored as one dense block by rows. Its own columns come first. */
export interface Panel {
  readonly first: number;
  readonly width: number;
  /** The width made even by a column of zeros. */
  readonly stride: number;
  readonly height: number;
  /** Where the block starts in L. */
  readonly offset: number;
  /** Where `tables` lists its rows. */
  readonly rowTable: number;
  readonly updates: Update[];
}

/** The product of a panel's rows from `row` on with the first `columns` of them belongs in one later panel. */
export interface Update {
  readonly row: number;
  readonly columns: number;
  /** Where `tables` lists the place in L that column 0 would have in each of those rows. */
  readonly targetTable: number;
}

/** The symbolic factorisation. */
export interface PanelLayout {
  readonly order: Int32Array;
  readonly panels: readonly Panel[];
  readonly tables: Int32Array;
  /** The length of L. */
  readonly stored: number;
  /** For each slot of the pattern, its place in L, or -1 above the diagonal. */
  readonly targets: Int32Array;
}

export function layOutPanels(pattern: SparsePattern, graph: EquationGraph, tree: EliminationTree): PanelLayout {
  const order = equationOrder(graph, tree.vertices);
  const place = placesIn(order);
  const tables: number[] = [];
  const panels: Panel[] = [];
  const panelOf = new Int32Array(pattern.size);
  const targets = new Int32Array(pattern.columns.length).fill(-1);
  let stored = 0;
  for (const { width: total, rows } of supernodes(pattern, order, place, supernodeEnds(graph, tree))) {
    for (let done = 0; done < total; done += WIDEST_PANEL) {
      const width = Math.min(WIDEST_PANEL, total - done);
      const [first, stride, height] = [rows[done], width + (width % 2), rows.length - done];
      panelOf.fill(panels.length, first, first + width);
      panels.push({ first, width, stride, height, offset: stored, rowTable: tables.length + done, updates: [] });
      stored += stride * height;
    }
    for (const row of rows) tables.push(row);
  }

  // Each panel in turn lays out its rows, and the earlier panels that update it look theirs up.
  const rowPlace = new Int32Array(pattern.size);
  const waiting = panels.map((): Panel[] => []);
  const queue = (source: Panel, row: number): void => {
    if (row < source.height) waiting[panelOf[tables[source.rowTable + row]]].push(source);
  };
  panels.forEach((panel, index) => {
    const { first, width, stride, height, offset, rowTable } = panel;
    for (let r = 0; r < height; r++) rowPlace[tables[rowTable + r]] = offset + r * stride - first;
    for (let j = first; j < first + width; j++) {
      for (let s = pattern.rowStart[order[j]]; s < pattern.rowStart[order[j] + 1]; s++) {
        const i = place[pattern.columns[s]];
        if (i >= j) targets[s] = rowPlace[i] + j;
      }
    }
    for (const source of waiting[index]) {
      const last = source.updates.at(-1);
      const row = last === undefined ? source.width : last.row + last.columns;
      const targetTable = tables.length;
      let columns = 0;
      for (let r = row; r < source.height; r++) {
        const i = tables[source.rowTable + r];
        tables.push(rowPlace[i]);
        if (i < first + width) columns++;
      }
      source.updates.push({ row, columns, targetTable });
      queue(source, row + columns);
    }
    queue(panel, width);
  });
  return { order, panels, tables: Int32Array.from(tables), stored, targets };
}

/** Joins chains of the tree into supernodes, while the zeros that this stores cost less than small blocks would. */
function supernodeEnds({ weight }: EquationGraph, { vertices, parent, height }: EliminationTree): number[] {
  const ends: number[] = [];
  let [end, width, zeros] = [0, 0, 0];
  vertices.forEach((v, step) => {
    end += weight[v];
    width += weight[v];
    if (parent[step] === step + 1) {
      const added = weight[vertices[step + 1]];
      zeros += width * (height[step + 1] + added - height[step]);
      const joined = width + added;
      if (zeros <= tolerableZeros(joined) * joined * (joined / 2 + height[step + 1])) return;
    }
    ends.push(end);
    width = zeros = 0;
  });
  return ends;
}

function tolerableZeros(width: number): number {
  return width <= 8 ? 0.5 : width <= 24 ? 0.25 : width <= 48 ? 0.1 : 0.03;
}

/** Each supernode's rows: its own columns, their entries in A, and the rows that its children pass on. */
function* supernodes(
  { size, rowStart, columns }: SparsePattern,
  order: Int32Array,
  place: Int32Array,
  ends: readonly number[],
): Generator<{ width: number; rows: Int32Array }> {
  const listedBy = new Int32Array(size);
  const found = new Int32Array(size);
  // In postorder, the rows passed on to a supernode are the top of a stack.
  const passed: Int32Array[] = [];
  let first = 0;
  for (const end of ends) {
    let count = 0;
    const add = (i: number): void => {
      if (i < first || listedBy[i] === end) return;
      listedBy[i] = end;
      found[count++] = i;
    };
    for (let j = first; j < end; j++)
      for (let s = rowStart[order[j]]; s < rowStart[order[j] + 1]; s++) add(place[columns[s]]);
    while (passed.length > 0 && passed[passed.length - 1][0] < end) passed.pop()?.forEach(add);
    const rows = found.slice(0, count).sort();
    if (count > end - first) passed.push(rows.subarray(end - first));
    yield { width: end - first, rows };
    first = end;
  }
}
