import type { Arena } from '../../kernels/arena.js';
import type { int, Ints } from '../../kernels/subset.js';

/**
 * Where a square matrix may be nonzero, by compressed rows. The pattern is symmetric, holds both triangles and the
 * whole diagonal, and its columns ascend within a row. Values are kept apart, one per entry of `columns`.
 */
export interface SparsePattern {
  readonly size: number;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
}

/** An undirected graph without loops. A vertex stands for `weight` equations. */
export interface Graph {
  readonly size: int;
  readonly start: Ints;
  readonly neighbours: Ints;
  readonly weight: Ints;
}

/** The graph of a pattern, in which equations with equal rows (those of one node, mostly) are one vertex. */
export interface EquationGraph extends Graph {
  readonly vertexOf: Int32Array;
}

export function graphOf(pattern: SparsePattern, arena: Arena): EquationGraph {
  const { rowStart, columns } = pattern;
  const vertexOf = new Int32Array(pattern.size).fill(-1);
  const leaders = new Int32Array(pattern.size);
  let [size, links] = [0, 0];
  for (let i = 0; i < pattern.size; i++) {
    if (vertexOf[i] >= 0) continue;
    vertexOf[i] = size;
    // Equal rows hold each other's diagonals, so an equation's twins are among its own columns.
    for (let s = rowStart[i]; s < rowStart[i + 1]; s++) {
      const j = columns[s];
      if (j < i && leaders[vertexOf[j]] === j) links += 2;
      else if (vertexOf[j] < 0 && haveEqualRows(pattern, i, j)) vertexOf[j] = size;
    }
    leaders[size++] = i;
  }

  const [start, neighbours, weight] = [size + 1, links, size].map((length) => arena.integers(length));
  for (let i = 0, count = 0; i < pattern.size; i++) {
    const v = vertexOf[i];
    if (weight[v]++ > 0) continue;
    for (let s = rowStart[i]; s < rowStart[i + 1]; s++) {
      const j = columns[s];
      if (j !== i && leaders[vertexOf[j]] === j) neighbours[count++] = vertexOf[j];
    }
    start[v + 1] = count;
  }
  return { size, start, neighbours, weight, vertexOf };
}

/** The equations, in the order of their vertices. */
export function equationOrder({ size, weight, vertexOf }: EquationGraph, vertices: Int32Array): Int32Array {
  const next = new Int32Array(size);
  let count = 0;
  for (const v of vertices) {
    next[v] = count;
    count += weight[v];
  }
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[next[vertexOf[i]]++] = i;
  return order;
}

/** The place of each item in an order. */
export function placesIn(order: Int32Array): Int32Array {
  const place = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) place[order[k]] = k;
  return place;
}

function haveEqualRows({ rowStart, columns }: SparsePattern, i: number, j: number): boolean {
  const length = rowStart[i + 1] - rowStart[i];
  if (length !== rowStart[j + 1] - rowStart[j]) return false;
  for (let k = 0; k < length; k++) if (columns[rowStart[i] + k] !== columns[rowStart[j] + k]) return false;
  return true;
}
