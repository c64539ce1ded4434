import type { Graph } from './graph.js';

/** A graph whose edges, like its vertices, may stand for several. */
export interface CoarseGraph extends Graph {
  readonly edgeWeight: Int32Array;
}

/** Contracts a matching of heavy edges (Karypis and Kumar). `parent` gives each vertex's place in the new graph. */
export function coarsen(graph: CoarseGraph, seed: number): { coarse: CoarseGraph; parent: Int32Array } {
  const mate = matchHeavyEdges(graph, seed);
  const parent = new Int32Array(graph.size);
  let size = 0;
  for (let v = 0; v < graph.size; v++) if (mate[v] >= v) parent[v] = parent[mate[v]] = size++;

  const start = new Int32Array(size + 1);
  const weight = new Int32Array(size);
  const neighbours = new Int32Array(graph.start[graph.size]);
  const edgeWeight = new Int32Array(neighbours.length);
  const edgeTo = new Int32Array(size).fill(-1);
  let count = 0;
  const absorb = (v: number): void => {
    const own = parent[v];
    weight[own] += graph.weight[v];
    for (let e = graph.start[v]; e < graph.start[v + 1]; e++) {
      const other = parent[graph.neighbours[e]];
      if (other === own) continue;
      if (edgeTo[other] < start[own]) neighbours[(edgeTo[other] = count++)] = other;
      edgeWeight[edgeTo[other]] += graph.edgeWeight[e];
    }
    start[own + 1] = count;
  };
  for (let v = 0; v < graph.size; v++) {
    if (mate[v] >= v) absorb(v);
    if (mate[v] > v) absorb(mate[v]);
  }
  return { coarse: { size, start, neighbours, weight, edgeWeight }, parent };
}

/** Each vertex's partner, or itself. */
function matchHeavyEdges({ size, start, neighbours, weight, edgeWeight }: CoarseGraph, seed: number): Int32Array {
  const mate = new Int32Array(size).fill(-1);
  for (let k = 0; k < size; k++) {
    const v = scrambled(k + seed, size);
    if (mate[v] >= 0) continue;
    let best = v;
    let strongest = 0;
    for (let e = start[v]; e < start[v + 1]; e++) {
      const u = neighbours[e];
      if (mate[u] >= 0 || edgeWeight[e] <= strongest * weight[u]) continue;
      best = u;
      strongest = edgeWeight[e] / weight[u];
    }
    mate[v] = best;
    mate[best] = v;
  }
  return mate;
}

/** Visits 0 to size − 1 once each as k counts up, in jumps of a prime. */
export function scrambled(k: number, size: number): number {
  return (k * 15_485_863) % size;
}
