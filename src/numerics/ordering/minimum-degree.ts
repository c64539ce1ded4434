import type { Arena } from '../../kernels/arena.js';
import { kernel } from '../../kernels/kernel.js';
import type { int, Ints } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import type { Graph } from './graph.js';
import { dequeue, enqueue, isQueued, queueLength, newQueue, type PriorityQueue, withdraw } from './priority-queue.js';

/** The kernel returns after so many pivots, since V8 swaps in its optimised code only between calls. */
const PIVOTS_AT_ONCE = 200;
const NONE = -1;

/**
 * A greedy fill-reducing order: approximate minimum degree (Amestoy, Davis and Duff), with pivots chosen by approximate
 * mean fill (Rothberg and Eisenstat). Vertices of a lower stage go before all those of a higher one.
 */
export function minimumDegree(graph: Graph, arena: Arena, stages = arena.integers(graph.size)): Int32Array {
  const { size, start } = graph;
  const order = arena.integers(size);
  const mark = arena.size;
  const [zeros, nones] = [(): Int32Array => arena.integers(size), (): Int32Array => arena.integers(size).fill(NONE)];
  const room = Math.ceil(1.5 * start[size]) + size;
  const task = new KernelTask(elimination, arena).bind({
    ...{ graph, stages, order, room, links: arena.integers(start[size]), members: arena.integers(room) },
    ...{ cliqueCount: zeros(), linkCount: zeros(), weight: zeros(), degree: zeros(), nextTwin: zeros() },
    ...{ firstMember: zeros(), memberCount: zeros(), cliqueWeight: zeros(), outside: zeros() },
    ...{ touchedBy: nones(), hash: zeros(), bucket: nones(), nextInBucket: zeros(), markedFor: nones() },
    candidates: newQueue(arena, size),
    counts: arena.integers(Count.All),
  });
  while (task.run());
  arena.rewind(mark);
  return order;
}

const enum Count {
  Ordered,
  NextStage,
  RemainingWeight,
  Members,
  All,
}

/** The graph during elimination. An eliminated vertex lives on as the clique of the neighbours that it had. */
interface QuotientGraph {
  readonly graph: Graph;
  readonly stages: Ints;
  readonly order: Ints;
  /** Vertex v lists its cliques from links[start[v]], then its neighbours; together they never outgrow that room. */
  readonly links: Ints;
  readonly cliqueCount: Ints;
  readonly linkCount: Ints;
  /** 0 once a vertex is eliminated or merged into a twin. */
  readonly weight: Ints;
  readonly degree: Ints;
  /** The vertices merged into one form a ring. */
  readonly nextTwin: Ints;

  /** The cliques' vertices, in an array of length `room`. Those of live cliques are never more than the graph's links. */
  readonly members: Ints;
  readonly room: int;
  readonly firstMember: Ints;
  readonly memberCount: Ints;
  /** 0 once a clique is absorbed in another. */
  readonly cliqueWeight: Ints;
  /** The weight of a clique outside the newest one. */
  readonly outside: Ints;

  /** The last pivot whose clique held a vertex, or met a clique. */
  readonly touchedBy: Ints;
  /** A hash table of the newest clique's vertices, by their links. */
  readonly hash: Ints;
  readonly bucket: Ints;
  readonly nextInBucket: Ints;
  readonly markedFor: Ints;
  readonly candidates: PriorityQueue;
  readonly counts: Ints;
}

/** Returns whether vertices remain. */
function eliminateSome(q: QuotientGraph): boolean {
  const { order, counts, candidates, nextTwin } = q;
  const { size } = q.graph;
  if (counts[Count.NextStage] === 0) copyGraph(q);
  for (let turn = 0; turn < PIVOTS_AT_ONCE && counts[Count.Ordered] < size; turn++) {
    while (queueLength(candidates) === 0) {
      for (let v = 0; v < size; v++) if (q.stages[v] === counts[Count.NextStage] && q.weight[v] > 0) rank(q, v, 0);
      counts[Count.NextStage] += 1;
    }
    const pivot = dequeue(candidates);
    eliminate(q, pivot);
    let v = pivot;
    do {
      order[counts[Count.Ordered]] = v;
      counts[Count.Ordered] += 1;
      v = nextTwin[v];
    } while (v !== pivot);
  }
  return counts[Count.Ordered] < size;
}

const elimination = kernel('minimumDegree', eliminateSome);

function copyGraph(q: QuotientGraph): void {
  const { size, start, neighbours, weight } = q.graph;
  for (let v = 0; v < size; v++) {
    q.linkCount[v] = start[v + 1] - start[v];
    q.weight[v] = weight[v];
    q.nextTwin[v] = v;
    q.counts[Count.RemainingWeight] += weight[v];
    for (let e = start[v]; e < start[v + 1]; e++) {
      q.links[e] = neighbours[e];
      q.degree[v] += weight[neighbours[e]];
    }
  }
}

function eliminate(q: QuotientGraph, pivot: int): void {
  const { weight, degree, members, counts } = q;
  counts[Count.RemainingWeight] -= weight[pivot];
  weight[pivot] = 0;
  if (counts[Count.Members] + q.graph.size > q.room) compactMembers(q);
  formClique(q, pivot);
  const from = q.firstMember[pivot];
  const to = from + q.memberCount[pivot];
  for (let m = from; m < to; m++) measureOutside(q, members[m], pivot);
  for (let m = to - 1; m >= from; m--) relink(q, members[m], pivot);
  for (let m = from; m < to; m++) mergeTwins(q, q.hash[members[m]]);
  for (let m = from; m < to; m++) {
    const v = members[m];
    if (weight[v] === 0) continue;
    const joined = q.cliqueWeight[pivot] - weight[v];
    degree[v] = Math.min(degree[v] + joined, counts[Count.RemainingWeight] - weight[v]);
    if (isQueued(q.candidates, v)) rank(q, v, joined);
  }
}

/** Eliminating v would join all its neighbours, of which `joined` are known to be joined already. */
function rank(q: QuotientGraph, v: int, joined: number): void {
  const degree: number = q.degree[v];
  enqueue(q.candidates, v, (degree * degree - joined * joined) / q.weight[v]);
}

function compactMembers({ order, members, firstMember, memberCount, counts }: QuotientGraph): void {
  let kept: int = 0;
  for (let k = 0; k < counts[Count.Ordered]; k++) {
    const clique = order[k];
    for (let m = 0; m < memberCount[clique]; m++) members[kept + m] = members[firstMember[clique] + m];
    firstMember[clique] = kept;
    kept += memberCount[clique];
  }
  counts[Count.Members] = kept;
}

function formClique(q: QuotientGraph, pivot: int): void {
  const { links, members, firstMember, memberCount, cliqueWeight, weight, touchedBy } = q;
  const first = q.graph.start[pivot];
  let end = q.counts[Count.Members];
  firstMember[pivot] = end;
  for (let at = first; at < first + q.linkCount[pivot]; at++) {
    const link = links[at];
    const isClique = at < first + q.cliqueCount[pivot];
    const list = isClique ? members : links;
    const from = isClique ? firstMember[link] : at;
    for (let m = from, to = isClique ? from + memberCount[link] : at + 1; m < to; m++) {
      const v = list[m];
      if (weight[v] === 0 || touchedBy[v] === pivot) continue;
      touchedBy[v] = pivot;
      cliqueWeight[pivot] += weight[v];
      members[end++] = v;
    }
    if (!isClique) continue;
    memberCount[link] = 0;
    cliqueWeight[link] = 0;
  }
  memberCount[pivot] = end - firstMember[pivot];
  q.counts[Count.Members] = end;
}

function measureOutside(q: QuotientGraph, v: int, pivot: int): void {
  const { links, touchedBy, outside, cliqueWeight } = q;
  const weight = q.weight[v];
  for (let at = q.graph.start[v], end = at + q.cliqueCount[v]; at < end; at++) {
    const other = links[at];
    outside[other] = (touchedBy[other] === pivot ? outside[other] : cliqueWeight[other]) - weight;
    touchedBy[other] = pivot;
  }
}

/** Replaces the links that the new clique covers by a link to it, bounds v's degree outside it, and hashes v. */
function relink(q: QuotientGraph, v: int, pivot: int): void {
  const { links, weight, outside, touchedBy } = q;
  const first = q.graph.start[v];
  let kept = first;
  let degree: int = 0;
  let sum: int = 0;
  let at = first;
  for (const end = first + q.cliqueCount[v]; at < end; at++) {
    const other = links[at];
    if (outside[other] <= 0) continue;
    degree += outside[other];
    sum += other;
    links[kept++] = other;
  }
  const cliqueEnd = kept;
  for (const end = first + q.linkCount[v]; at < end; at++) {
    const u = links[at];
    if (weight[u] === 0 || touchedBy[u] === pivot) continue;
    degree += weight[u];
    sum += u;
    links[kept++] = u;
  }
  links[kept] = links[cliqueEnd];
  links[cliqueEnd] = pivot;
  q.cliqueCount[v] = cliqueEnd + 1 - first;
  q.linkCount[v] = kept + 1 - first;
  q.degree[v] = Math.min(q.degree[v], degree);
  const hash = (sum & 0x7fffffff) % q.graph.size;
  q.hash[v] = hash;
  q.nextInBucket[v] = q.bucket[hash];
  q.bucket[hash] = v;
}

/** Merges the vertices of a bucket that have the same links, and empties it. */
function mergeTwins(q: QuotientGraph, hash: int): void {
  const { weight, stages, nextTwin, nextInBucket } = q;
  for (let v = q.bucket[hash]; v !== NONE; v = nextInBucket[v]) {
    for (let u = nextInBucket[v]; u !== NONE && weight[v] > 0; u = nextInBucket[u]) {
      if (weight[u] === 0 || stages[u] !== stages[v] || !haveEqualLinks(q, u, v)) continue;
      weight[v] += weight[u];
      weight[u] = 0;
      const after = nextTwin[v];
      nextTwin[v] = nextTwin[u];
      nextTwin[u] = after;
      withdraw(q.candidates, u);
    }
  }
  q.bucket[hash] = NONE;
}

function haveEqualLinks({ graph, links, linkCount, markedFor }: QuotientGraph, u: int, v: int): boolean {
  const { start } = graph;
  const count = linkCount[v];
  if (linkCount[u] !== count) return false;
  for (let k = 0; k < count; k++) markedFor[links[start[u] + k]] = NONE;
  for (let k = 0; k < count; k++) markedFor[links[start[v] + k]] = v;
  for (let k = 0; k < count; k++) if (markedFor[links[start[u] + k]] !== v) return false;
  return true;
}
