import { placesIn, type Graph } from './graph.js';

/** What eliminating a graph in some order leads to. Arrays go by step, and a subtree's steps are consecutive. */
export interface EliminationTree {
  readonly vertices: Int32Array;
  /** The first later step that a step updates, or -1. */
  readonly parent: Int32Array;
  /** The number of later equations that a step updates. */
  readonly height: Int32Array;
  /** Multiplications in a symmetric factorisation. */
  readonly work: number;
}

/** The tree of an order (Liu), rearranged without changing the fill so that each parent follows its tallest child. */
export function eliminationTree(graph: Graph, order: Int32Array): EliminationTree {
  const { size, start, neighbours, weight } = graph;
  const stepOf = placesIn(order);
  const parent = new Int32Array(size).fill(-1);
  const height = new Int32Array(size);
  const reachedBy = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    const v = order[i];
    reachedBy[i] = i;
    // Row i of L holds the tree's paths from the earlier neighbours of v up to i.
    for (let e = start[v]; e < start[v + 1]; e++) {
      for (let j = stepOf[neighbours[e]]; j < i && reachedBy[j] !== i; j = parent[j]) {
        reachedBy[j] = i;
        height[j] += weight[v];
        if (parent[j] < 0) parent[j] = i;
      }
    }
  }

  let work = 0;
  for (let i = 0; i < size; i++) for (let k = 0; k < weight[order[i]]; k++) work += (height[i] + k) ** 2 / 2;
  const steps = postorder(parent, height);
  const newStep = placesIn(steps);
  return {
    vertices: steps.map((i) => order[i]),
    parent: steps.map((i) => (parent[i] < 0 ? -1 : newStep[parent[i]])),
    height: steps.map((i) => height[i]),
    work,
  };
}

function postorder(parent: Int32Array, height: Int32Array): Int32Array {
  const size = parent.length;
  const subtree = new Int32Array(size).fill(1);
  const tallest = new Int32Array(size).fill(-1);
  parent.forEach((p, i) => {
    if (p < 0) return;
    subtree[p] += subtree[i];
    if (tallest[p] < 0 || height[i] >= height[tallest[p]]) tallest[p] = i;
  });

  // Each subtree gets a range of places, handed out from the top of its parent's range downwards.
  const place = new Int32Array(size);
  const free = new Int32Array(size);
  for (let i = size - 1, freeForRoots = size - 1; i >= 0; i--) {
    const p = parent[i];
    if (p < 0) place[i] = (freeForRoots -= subtree[i]) + subtree[i];
    else if (tallest[p] === i) place[i] = place[p] - 1;
    else place[i] = (free[p] -= subtree[i]) + subtree[i];
    if (tallest[i] >= 0) free[i] = place[i] - 1 - subtree[tallest[i]];
  }
  return placesIn(place);
}
