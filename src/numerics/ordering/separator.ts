import { coarsen, scrambled, type CoarseGraph } from './coarsening.js';
import type { Graph } from './graph.js';
import { Heap } from './heap.js';

/** The side of a vertex that is on neither side 0 nor side 1. */
export const SEPARATOR = 2;

const COARSEST = 60;
const SEEDS = 4;
/** Moves without gain after which a pass gives up, besides one for each vertex of the separator. */
const PATIENCE = 20;

/** Each vertex's side of a light, balanced separator: found on a coarsened graph and improved at every finer level. */
export function findSeparator(graph: Graph, attempts: number): Uint8Array {
  const edgeWeight = new Int32Array(graph.start[graph.size]).fill(1);
  return cheapest(attempts, (seed) => separate({ ...graph, edgeWeight }, seed)).side;
}

function separate(graph: CoarseGraph, seed: number): Separation {
  if (graph.size > COARSEST) {
    const { coarse, parent } = coarsen(graph, seed);
    if (coarse.size < 0.9 * graph.size) {
      const coarseSide = separate(coarse, seed).side;
      return new Separation(
        graph,
        new Uint8Array(graph.size).map((_, v) => coarseSide[parent[v]]),
      );
    }
  }
  return cheapest(SEEDS, (k) => new Separation(graph, growHalf(graph, scrambled(seed * SEEDS + k, graph.size))));
}

function cheapest(count: number, make: (k: number) => Separation): Separation {
  return Array.from({ length: count }, (_, k) => make(k)).reduce((a, b) => (b.cost() < a.cost() ? b : a));
}

/** Side 0 grows breadth first from a root to half the vertices; its fringe is the separator. */
function growHalf({ size, start, neighbours }: Graph, root: number): Uint8Array {
  const side = new Uint8Array(size).fill(1);
  const queue = [root];
  for (let head = 0, unreached = 0; head + queue.length < size; head++) {
    if (head === queue.length) queue.push((unreached = side.indexOf(1, unreached)));
    const v = queue[head];
    side[v] = 0;
    for (let e = start[v]; e < start[v + 1]; e++) {
      if (side[neighbours[e]] !== 1) continue;
      side[neighbours[e]] = SEPARATOR;
      queue.push(neighbours[e]);
    }
  }
  return side;
}

/** A separator that improves itself by passes after Fiduccia and Mattheyses, towards each side in turn. */
class Separation {
  private readonly totals = new Float64Array(3);
  /** Separator vertices, by the weight that the separator would gain if they left it. */
  private readonly moves: Heap;

  constructor(
    private readonly graph: Graph,
    readonly side: Uint8Array,
  ) {
    this.moves = new Heap(graph.size);
    for (let v = 0; v < graph.size; v++) this.totals[side[v]] += graph.weight[v];
    for (let to = this.totals[0] < this.totals[1] ? 0 : 1, failures = 0; failures < 2; to = 1 - to) {
      failures = this.pass(to) ? 0 : failures + 1;
    }
  }

  /** The separator's weight, raised for imbalance. */
  cost(): number {
    const { totals } = this;
    return ((totals[SEPARATOR] + 1) / (totals[0] * totals[1])) * (totals[0] + totals[1] + 1) ** 2;
  }

  private pass(to: number): boolean {
    const { side, moves } = this;
    const { size, start, neighbours } = this.graph;
    const from = 1 - to;
    for (let v = 0; v < size; v++) if (side[v] === SEPARATOR) this.offer(v, from);
    const patience = PATIENCE + moves.size;
    const sinceBest: number[] = [];
    const initial = this.cost();
    let best = initial;
    for (let idle = 0; moves.size > 0 && idle < patience; idle++) {
      const v = moves.pop();
      this.move(v, to);
      sinceBest.push(v);
      for (let e = start[v]; e < start[v + 1]; e++) {
        if (side[neighbours[e]] !== from) continue;
        this.pullIn(neighbours[e], from);
        sinceBest.push(neighbours[e]);
      }
      if (this.cost() < best) {
        best = this.cost();
        idle = sinceBest.length = 0;
      }
    }
    for (const v of sinceBest.reverse()) this.move(v, side[v] === to ? SEPARATOR : from);
    moves.clear();
    return best < initial;
  }

  private pullIn(v: number, from: number): void {
    const { start, neighbours, weight } = this.graph;
    this.move(v, SEPARATOR);
    for (let e = start[v]; e < start[v + 1]; e++) {
      const u = neighbours[e];
      if (this.moves.has(u)) this.moves.set(u, this.moves.keyOf(u) - weight[v]);
    }
    this.offer(v, from);
  }

  private offer(v: number, from: number): void {
    const { start, neighbours, weight } = this.graph;
    let growth = -weight[v];
    for (let e = start[v]; e < start[v + 1]; e++)
      if (this.side[neighbours[e]] === from) growth += weight[neighbours[e]];
    this.moves.set(v, growth);
  }

  private move(v: number, to: number): void {
    this.totals[this.side[v]] -= this.graph.weight[v];
    this.totals[to] += this.graph.weight[v];
    this.side[v] = to;
  }
}
