// A separator that improves itself by passes after Fiduccia and Mattheyses, towards each side in turn.
import type { Arena } from '../../kernels/arena.js';
import { kernel } from '../../kernels/kernel.js';
import { type int, type Ints, type Reals, toInt } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import type { Graph } from './graph.js';
import {
  clearQueue,
  dequeue,
  enqueue,
  isQueued,
  keyOf,
  queueLength,
  newQueue,
  type PriorityQueue,
} from './priority-queue.js';

/** The side of a vertex that is on neither side 0 nor side 1. */
export const SEPARATOR = 2;
/** Moves without gain after which a pass gives up, besides one for each vertex of the separator. */
const PATIENCE = 20;

export interface Separation {
  readonly graph: Graph;
  readonly side: Ints;
  /** The weight on each side. */
  readonly totals: Reals;
  /** Separator vertices, by the weight that the separator would gain if they left it. */
  readonly moves: PriorityQueue;
  /** The vertices that have moved since the best state of a pass. */
  readonly moved: Ints;
}

/** Improves the sides in place, and returns their cost. With a root, they are first grown from there. */
export function improveSides(graph: Graph, side: Int32Array, arena: Arena, root = -1): number {
  const mark = arena.size;
  const [totals, moves, moved] = [arena.reals(3), newQueue(arena, graph.size), arena.integers(2 * graph.size)];
  new KernelTask(improvement, arena).bind({ graph, side, totals, moves, moved }).run(root);
  const cost = costOf(totals);
  arena.rewind(mark);
  return cost;
}

function improve(separation: Separation, root: number): void {
  const { graph, side, totals } = separation;
  if (root >= 0) growHalf(separation, toInt(root));
  for (let v = 0; v < graph.size; v++) totals[side[v]] += graph.weight[v];
  for (let to = totals[0] < totals[1] ? 0 : 1, failures = 0; failures < 2; to = 1 - to) {
    failures = pass(separation, to) ? 0 : failures + 1;
  }
}

const improvement = kernel('separation', improve);

/** Side 0 grows breadth first from a root to half the vertices; its fringe is the separator. */
function growHalf({ graph, side, moved: queue }: Separation, root: int): void {
  const { size, start, neighbours } = graph;
  for (let v = 0; v < size; v++) side[v] = 1;
  queue[0] = root;
  for (let head = 0, length = 1, unreached = 0; head + length < size; head++) {
    if (head === length) {
      while (side[unreached] !== 1) unreached++;
      queue[length++] = unreached;
    }
    const v = queue[head];
    side[v] = 0;
    for (let e = start[v]; e < start[v + 1]; e++) {
      if (side[neighbours[e]] !== 1) continue;
      side[neighbours[e]] = SEPARATOR;
      queue[length++] = neighbours[e];
    }
  }
}

/** The separator's weight, raised for imbalance. */
function costOf(totals: Reals): number {
  const rest = totals[0] + totals[1] + 1;
  return ((totals[SEPARATOR] + 1) / (totals[0] * totals[1])) * (rest * rest);
}

function pass(separation: Separation, to: int): boolean {
  const { side, totals, moves, moved } = separation;
  const { size, start, neighbours } = separation.graph;
  const from = 1 - to;
  for (let v = 0; v < size; v++) if (side[v] === SEPARATOR) offer(separation, v, from);
  const patience = PATIENCE + queueLength(moves);
  const initial = costOf(totals);
  let best = initial;
  let count: int = 0;
  for (let idle = 0; queueLength(moves) > 0 && idle < patience; idle++) {
    const v = dequeue(moves);
    move(separation, v, to);
    moved[count++] = v;
    for (let e = start[v], end = start[v + 1]; e < end; e++) {
      if (side[neighbours[e]] !== from) continue;
      pullIn(separation, neighbours[e], from);
      moved[count++] = neighbours[e];
    }
    if (costOf(totals) < best) {
      best = costOf(totals);
      idle = 0;
      count = 0;
    }
  }
  for (let k = count - 1; k >= 0; k--) move(separation, moved[k], side[moved[k]] === to ? SEPARATOR : from);
  clearQueue(moves);
  return best < initial;
}

function pullIn(separation: Separation, v: int, from: int): void {
  const { moves } = separation;
  const { start, neighbours, weight } = separation.graph;
  move(separation, v, SEPARATOR);
  for (let e = start[v], end = start[v + 1]; e < end; e++) {
    const u = neighbours[e];
    if (isQueued(moves, u)) enqueue(moves, u, keyOf(moves, u) - weight[v]);
  }
  offer(separation, v, from);
}

function offer({ graph, side, moves }: Separation, v: int, from: int): void {
  const { start, neighbours, weight } = graph;
  let growth = -weight[v];
  for (let e = start[v], end = start[v + 1]; e < end; e++) {
    const u = neighbours[e];
    // The mask spares a branch that the processor could not foresee.
    growth += weight[u] & (((side[u] ^ from) - 1) >> 31);
  }
  enqueue(moves, v, growth);
}

function move({ graph, side, totals }: Separation, v: int, to: int): void {
  totals[side[v]] -= graph.weight[v];
  totals[to] += graph.weight[v];
  side[v] = to;
}
