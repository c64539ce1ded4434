import type { Graph } from './graph.js';

/** The reverse Cuthill–McKee order, each component started from a pseudo-peripheral vertex (George and Liu). */
export function reverseCuthillMcKee({ size, start, neighbours }: Graph): Int32Array {
  const order = new Int32Array(size);
  const level = new Int32Array(size).fill(-1);
  const degree = (v: number): number => start[v + 1] - start[v];
  const byDegree = (u: number, v: number): number => degree(u) - degree(v) || u - v;

  /** Lists the root's component breadth first from order[first], and returns the end of the list. */
  function sweep(root: number, first: number): number {
    let end = first;
    order[end++] = root;
    level[root] = 0;
    for (let k = first; k < end; k++) {
      const v = order[k];
      const children = end;
      for (let e = start[v]; e < start[v + 1]; e++) {
        const u = neighbours[e];
        if (level[u] >= 0) continue;
        level[u] = level[v] + 1;
        order[end++] = u;
      }
      if (end - children > 1) order.subarray(children, end).sort(byDegree);
    }
    return end;
  }

  for (let seed = 0, first = 0; seed < size; seed++) {
    if (level[seed] >= 0) continue;
    const end = sweep(seed, first);
    for (let depth = 0; level[order[end - 1]] > depth;) {
      let root = order[end - 1];
      depth = level[root];
      for (let k = end - 1; level[order[k]] === depth; k--) if (degree(order[k]) < degree(root)) root = order[k];
      for (let k = first; k < end; k++) level[order[k]] = -1;
      sweep(root, first);
    }
    first = end;
  }
  return order.reverse();
}
