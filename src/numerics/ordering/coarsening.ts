import type { Arena } from '../../kernels/arena.js';
import { kernel } from '../../kernels/kernel.js';
import type { int, Ints } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import type { Graph } from './graph.js';

/** A graph whose edges, like its vertices, may stand for several. */
export interface CoarseGraph extends Graph {
  readonly edgeWeight: Ints;
}

export function newGraph(arena: Arena, size: number, links: number): CoarseGraph {
  const [start, weight, neighbours, edgeWeight] = [size + 1, size, links, links].map((n) => arena.integers(n));
  return { size, start, neighbours, weight, edgeWeight };
}

/** Contracts a matching of heavy edges (Karypis and Kumar). `parent` gives each vertex's place in the new graph. */
export function coarsen(graph: CoarseGraph, seed: number, arena: Arena): { coarse: CoarseGraph; parent: Int32Array } {
  const [mate, parent, edgeTo] = [0, 0, 0].map(() => arena.integers(graph.size).fill(-1));
  const [coarse, size] = [newGraph(arena, graph.size, graph.start[graph.size]), arena.integers(1)];
  const [first, jump] = [scrambled(seed, graph.size), scrambled(1, graph.size)];
  new KernelTask(coarsening, arena).bind({ graph, first, jump, mate, parent, edgeTo, coarse, size }).run();
  return { coarse: { ...coarse, size: size[0] }, parent };
}

/** Visits 0 to size − 1 once each as k counts up, in jumps of a prime. */
export function scrambled(k: number, size: number): number {
  return (k * 15_485_863) % size;
}

interface Coarsening {
  readonly graph: CoarseGraph;
  /** Vertices choose their partners in this scrambled order. */
  readonly first: int;
  readonly jump: int;
  /** Each vertex's partner, or itself. */
  readonly mate: Ints;
  readonly parent: Ints;
  /** The latest edge to each new vertex. */
  readonly edgeTo: Ints;
  /** Room for the new graph, and the size that it comes to. */
  readonly coarse: CoarseGraph;
  readonly size: Ints;
}

function matchHeavyEdges({ graph, first, jump, mate }: Coarsening): void {
  const { size, start, neighbours, weight, edgeWeight } = graph;
  for (let k = 0, v = first; k < size; k++, v = (v + jump) % size) {
    if (mate[v] >= 0) continue;
    let best = v;
    let strongest = 0;
    for (let e = start[v], end = start[v + 1]; e < end; e++) {
      const u = neighbours[e];
      if (mate[u] >= 0 || edgeWeight[e] / weight[u] <= strongest) continue;
      best = u;
      strongest = edgeWeight[e] / weight[u];
    }
    mate[v] = best;
    mate[best] = v;
  }
}

/** Adds v and its edges to the newest vertex of the coarse graph. */
function absorb({ graph, parent, edgeTo, coarse }: Coarsening, v: int): void {
  const { neighbours, edgeWeight } = coarse;
  const own = parent[v];
  const first = coarse.start[own];
  let count = Math.max(first, coarse.start[own + 1]);
  coarse.weight[own] += graph.weight[v];
  for (let e = graph.start[v], end = graph.start[v + 1]; e < end; e++) {
    const other = parent[graph.neighbours[e]];
    if (other === own) continue;
    if (edgeTo[other] < first) {
      edgeTo[other] = count;
      neighbours[count++] = other;
    }
    edgeWeight[edgeTo[other]] += graph.edgeWeight[e];
  }
  coarse.start[own + 1] = count;
}

function contract(job: Coarsening): void {
  const { graph, mate, parent, size } = job;
  matchHeavyEdges(job);
  for (let v = 0; v < graph.size; v++) {
    if (mate[v] < v) continue;
    parent[v] = size[0];
    parent[mate[v]] = size[0];
    size[0] += 1;
  }
  for (let v = 0; v < graph.size; v++) {
    if (mate[v] >= v) absorb(job, v);
    if (mate[v] > v) absorb(job, mate[v]);
  }
}

const coarsening = kernel('coarsen', contract);
