import type { Graph } from './graph.js';
import { Heap } from './heap.js';

/**
 * A greedy fill-reducing order: approximate minimum degree (Amestoy, Davis and Duff), with pivots chosen by approximate
 * mean fill (Rothberg and Eisenstat). Vertices of a lower stage go before all those of a higher one.
 */
export function minimumDegree(graph: Graph, stages: Int32Array = new Int32Array(graph.size)): Int32Array {
  return new QuotientGraph(graph, stages).eliminateAll();
}

/** The graph during elimination. An eliminated vertex lives on as the clique of the neighbours that it had. */
class QuotientGraph {
  /** Vertex v lists its cliques from links[start[v]], then its neighbours; together they never outgrow that room. */
  private readonly links: Int32Array;
  private readonly start: Int32Array;
  private readonly cliqueCount: Int32Array;
  private readonly linkCount: Int32Array;
  /** 0 once a vertex is eliminated or merged into a twin. */
  private readonly weight: Int32Array;
  private readonly degree: Int32Array;
  /** The vertices merged into one form a ring. */
  private readonly nextTwin: Int32Array;

  private readonly members: number[][];
  /** 0 once a clique is absorbed in another. */
  private readonly cliqueWeight: Int32Array;
  /** The weight of a clique outside the newest one. */
  private readonly outside: Int32Array;

  /** The last pivot whose clique held a vertex, or met a clique. */
  private readonly touchedBy: Int32Array;
  private readonly hash: Int32Array;
  private readonly markedFor: Int32Array;
  private readonly candidates: Heap;
  private remaining: number;

  constructor(
    { size, start, neighbours, weight }: Graph,
    private readonly stages: Int32Array,
  ) {
    this.links = neighbours.slice();
    this.start = start;
    this.cliqueCount = new Int32Array(size);
    this.linkCount = weight.map((_, v) => start[v + 1] - start[v]);
    this.weight = weight.slice();
    this.degree = new Int32Array(size);
    for (let v = 0; v < size; v++)
      for (let e = start[v]; e < start[v + 1]; e++) this.degree[v] += weight[neighbours[e]];
    this.nextTwin = weight.map((_, v) => v);
    this.members = new Array<number[]>(size).fill([]);
    this.cliqueWeight = new Int32Array(size);
    this.outside = new Int32Array(size);
    this.touchedBy = new Int32Array(size).fill(-1);
    this.hash = new Int32Array(size);
    this.markedFor = new Int32Array(size).fill(-1);
    this.candidates = new Heap(size);
    this.remaining = weight.reduce((sum, w) => sum + w, 0);
  }

  eliminateAll(): Int32Array {
    const { stages, weight, candidates, nextTwin } = this;
    const order = new Int32Array(weight.length);
    for (let stage = 0, count = 0; count < order.length; stage++) {
      for (let v = 0; v < order.length; v++) if (stages[v] === stage && weight[v] > 0) this.rank(v, 0);
      while (candidates.size > 0) {
        const pivot = candidates.pop();
        order[count++] = pivot;
        for (let v = nextTwin[pivot]; v !== pivot; v = nextTwin[v]) order[count++] = v;
        this.eliminate(pivot);
      }
    }
    return order;
  }

  private eliminate(pivot: number): void {
    const { weight, degree } = this;
    this.remaining -= weight[pivot];
    weight[pivot] = 0;
    const clique = this.formClique(pivot);
    this.measureOutside(pivot, clique);
    for (const v of clique) degree[v] = Math.min(degree[v], this.relink(v, pivot));
    this.mergeTwins(clique);
    for (const v of clique) {
      if (weight[v] === 0) continue;
      const joined = this.cliqueWeight[pivot] - weight[v];
      degree[v] = Math.min(degree[v] + joined, this.remaining - weight[v]);
      if (this.candidates.has(v)) this.rank(v, joined);
    }
  }

  /** Eliminating v would join all its neighbours, of which `joined` are known to be joined already. */
  private rank(v: number, joined: number): void {
    this.candidates.set(v, (this.degree[v] ** 2 - joined ** 2) / this.weight[v]);
  }

  private formClique(pivot: number): number[] {
    const { links, weight, touchedBy, cliqueWeight, members } = this;
    const clique: number[] = [];
    const add = (v: number): void => {
      if (weight[v] === 0 || touchedBy[v] === pivot) return;
      touchedBy[v] = pivot;
      cliqueWeight[pivot] += weight[v];
      clique.push(v);
    };
    for (let k = 0; k < this.linkCount[pivot]; k++) {
      const link = links[this.start[pivot] + k];
      if (k >= this.cliqueCount[pivot]) add(link);
      else if (cliqueWeight[link] > 0) {
        members[link].forEach(add);
        members[link].length = cliqueWeight[link] = 0;
      }
    }
    return (members[pivot] = clique);
  }

  private measureOutside(pivot: number, clique: readonly number[]): void {
    const { links, start, touchedBy, outside } = this;
    for (const v of clique) {
      for (let at = start[v], end = at + this.cliqueCount[v]; at < end; at++) {
        const other = links[at];
        if (touchedBy[other] !== pivot) outside[other] = this.cliqueWeight[other];
        touchedBy[other] = pivot;
        outside[other] -= this.weight[v];
      }
    }
  }

  /** Replaces the links that the new clique covers by a link to it. Returns a bound on v's degree outside it. */
  private relink(v: number, pivot: number): number {
    const { links, weight, outside, touchedBy } = this;
    const first = this.start[v];
    let kept = first;
    let degree = 0;
    let hash = 0;
    let at = first;
    for (const end = first + this.cliqueCount[v]; at < end; at++) {
      const other = links[at];
      if (outside[other] <= 0) continue;
      degree += outside[other];
      hash += links[kept++] = other;
    }
    const cliqueEnd = kept;
    for (const end = first + this.linkCount[v]; at < end; at++) {
      const u = links[at];
      if (weight[u] === 0 || touchedBy[u] === pivot) continue;
      degree += weight[u];
      hash += links[kept++] = u;
    }
    links[kept] = links[cliqueEnd];
    links[cliqueEnd] = pivot;
    this.cliqueCount[v] = cliqueEnd + 1 - first;
    this.linkCount[v] = kept + 1 - first;
    this.hash[v] = hash;
    return degree;
  }

  private mergeTwins(clique: readonly number[]): void {
    const { hash, weight, stages, nextTwin } = this;
    const sorted = clique.toSorted((u, v) => hash[u] - hash[v]);
    sorted.forEach((v, i) => {
      for (let j = i + 1; weight[v] > 0 && j < sorted.length && hash[sorted[j]] === hash[v]; j++) {
        const u = sorted[j];
        if (weight[u] === 0 || stages[u] !== stages[v] || !this.haveEqualLinks(u, v)) continue;
        weight[v] += weight[u];
        weight[u] = 0;
        [nextTwin[v], nextTwin[u]] = [nextTwin[u], nextTwin[v]];
        this.candidates.remove(u);
      }
    });
  }

  private haveEqualLinks(u: number, v: number): boolean {
    const { links, start, markedFor } = this;
    const count = this.linkCount[v];
    if (this.linkCount[u] !== count) return false;
    for (let k = 0; k < count; k++) markedFor[links[start[u] + k]] = -1;
    for (let k = 0; k < count; k++) markedFor[links[start[v] + k]] = v;
    for (let k = 0; k < count; k++) if (markedFor[links[start[u] + k]] !== v) return false;
    return true;
  }
}
