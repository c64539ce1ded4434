import type { Arena } from '../../kernels/arena.js';
import { kernel } from '../../kernels/kernel.js';
import type { int, Ints, Reals } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import type { Graph } from './graph.js';

/** What eliminating a graph in some order leads to. Arrays go by step, and a subtree's steps are consecutive. */
export interface Tree {
  readonly vertices: Ints;
  /** The first later step that a step updates, or -1. */
  readonly parent: Ints;
  /** The number of later equations that a step updates. */
  readonly height: Ints;
}

export interface EliminationTree extends Tree {
  /** Multiplications in a symmetric factorisation. */
  readonly work: number;
}

/** The tree of an order (Liu), rearranged without changing the fill so that each parent follows its tallest child. */
export function eliminationTree(graph: Graph, order: Int32Array, arena: Arena): EliminationTree {
  const [zeros, nones] = [0, -1].map((value) => (): Int32Array => arena.integers(graph.size).fill(value));
  const tree = { vertices: zeros(), parent: zeros(), height: zeros() };
  const mark = arena.size;
  const given = { vertices: order, parent: nones(), height: zeros() };
  const scratch = { stepOf: zeros(), reachedBy: zeros(), subtree: zeros(), tallest: nones(), place: zeros() };
  const total = arena.reals(1);
  new KernelTask(growth, arena).bind({ graph, given, tree, total, ...scratch, free: zeros() }).run();
  const [work] = total;
  arena.rewind(mark);
  return { ...tree, work };
}

interface Growth {
  readonly graph: Graph;
  /** The tree in the given order, and rearranged. */
  readonly given: Tree;
  readonly tree: Tree;
  readonly total: Reals;
  readonly stepOf: Ints;
  readonly reachedBy: Ints;
  /** The count of steps in each step's subtree, its tallest child and its new place. */
  readonly subtree: Ints;
  readonly tallest: Ints;
  readonly place: Ints;
  /** The last place in a step's range that none of its children has yet. */
  readonly free: Ints;
}

/** Row i of L holds the tree's paths from the earlier neighbours of its vertex up to i. */
function addRow({ graph, given, stepOf, reachedBy }: Growth, i: int): void {
  const { parent, height } = given;
  const v = given.vertices[i];
  const weight = graph.weight[v];
  reachedBy[i] = i;
  for (let e = graph.start[v], end = graph.start[v + 1]; e < end; e++) {
    for (let j = stepOf[graph.neighbours[e]]; j < i && reachedBy[j] !== i; j = parent[j]) {
      reachedBy[j] = i;
      height[j] += weight;
      if (parent[j] < 0) parent[j] = i;
    }
  }
}

/** Each subtree gets a range of places, handed out from the top of its parent's range downwards. */
function postorder({ graph, given, tree, subtree, tallest, place, free }: Growth): void {
  const { parent, height } = given;
  for (let i = 0; i < graph.size; i++) {
    const p = parent[i];
    subtree[i] += 1;
    if (p < 0) continue;
    subtree[p] += subtree[i];
    if (tallest[p] < 0 || height[i] >= height[tallest[p]]) tallest[p] = i;
  }
  for (let i = graph.size - 1, freeForRoots = i; i >= 0; i--) {
    const p = parent[i];
    place[i] = p < 0 ? freeForRoots : tallest[p] === i ? place[p] - 1 : free[p];
    if (p < 0) freeForRoots -= subtree[i];
    else if (tallest[p] !== i) free[p] -= subtree[i];
    if (tallest[i] >= 0) free[i] = place[i] - 1 - subtree[tallest[i]];
    tree.vertices[place[i]] = given.vertices[i];
    tree.parent[place[i]] = p < 0 ? -1 : place[p];
    tree.height[place[i]] = height[i];
  }
}

function grow(job: Growth): void {
  const { graph, given } = job;
  for (let i = 0; i < graph.size; i++) job.stepOf[given.vertices[i]] = i;
  for (let i = 0; i < graph.size; i++) addRow(job, i);
  for (let i = 0; i < graph.size; i++) {
    for (let k = 0; k < graph.weight[given.vertices[i]]; k++) {
      const below: number = given.height[i] + k;
      job.total[0] += (below * below) / 2;
    }
  }
  postorder(job);
}

const growth = kernel('eliminationTree', grow);
