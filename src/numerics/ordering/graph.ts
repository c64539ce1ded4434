import type { SparsePattern } from '../linear/sparse.js';

/** An undirected graph without loops. A vertex stands for `weight` equations. */
export interface Graph {
  readonly size: number;
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
  readonly weight: Int32Array;
}

/** The graph of a pattern, in which equations with equal rows (those of one node, mostly) are one vertex. */
export interface EquationGraph extends Graph {
  readonly vertexOf: Int32Array;
}

export function graphOf(pattern: SparsePattern): EquationGraph {
  const { rowStart, columns } = pattern;
  const vertexOf = new Int32Array(pattern.size).fill(-1);
  const leaders: number[] = [];
  const weights: number[] = [];
  for (let i = 0; i < pattern.size; i++) {
    if (vertexOf[i] >= 0) continue;
    // Equal rows hold each other's diagonals, so an equation's twins are among its own columns.
    let twins = 0;
    for (let s = rowStart[i]; s < rowStart[i + 1]; s++) {
      const j = columns[s];
      if (vertexOf[j] >= 0 || !haveEqualRows(pattern, i, j)) continue;
      vertexOf[j] = leaders.length;
      twins++;
    }
    leaders.push(i);
    weights.push(twins);
  }

  const start = new Int32Array(leaders.length + 1);
  const neighbours = new Int32Array(leaders.reduce((sum, i) => sum + rowStart[i + 1] - rowStart[i], 0));
  let count = 0;
  leaders.forEach((i, v) => {
    for (let s = rowStart[i]; s < rowStart[i + 1]; s++) {
      const j = columns[s];
      if (j !== i && leaders[vertexOf[j]] === j) neighbours[count++] = vertexOf[j];
    }
    start[v + 1] = count;
  });
  return {
    size: leaders.length,
    start,
    neighbours: neighbours.slice(0, count),
    weight: Int32Array.from(weights),
    vertexOf,
  };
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
