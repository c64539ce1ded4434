import type { Arena } from '../../kernels/arena.js';
import { kernel } from '../../kernels/kernel.js';
import type { int, Ints } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import { type CoarseGraph, newGraph } from './coarsening.js';
import type { Graph } from './graph.js';
import { minimumDegree } from './minimum-degree.js';
import { SEPARATOR } from './separation.js';
import { findSeparator } from './separator.js';

const SMALLEST_PART = 100;
/** The first separators decide most of the work, so parts are cut no deeper and the first cuts are tried harder. */
const DEEPEST = 6;
const ATTEMPTS = [4, 3, 2];

/** Nested dissection (George). The separators set the stages of a minimum-degree order of the whole graph. */
export function nestedDissection(graph: Graph, arena: Arena): Int32Array {
  const stages = arena.integers(graph.size);
  const dissect = (whole: Graph, names: Int32Array, side: Int32Array, half: number, depth: number): void => {
    const mark = arena.size;
    const { part, kept } = subgraph(whole, names, side, half, arena);
    if (part.size >= SMALLEST_PART) {
      const sides = findSeparator(part, ATTEMPTS.at(depth) ?? 1, arena);
      for (let v = 0; v < part.size; v++) if (sides[v] === SEPARATOR) stages[kept[v]] = DEEPEST - depth;
      if (depth + 1 < DEEPEST) for (const next of [0, 1]) dissect(part, kept, sides, next, depth + 1);
    }
    arena.rewind(mark);
  };
  const names = arena.integers(graph.size);
  for (let v = 0; v < graph.size; v++) names[v] = v;
  dissect(graph, names, arena.integers(graph.size), 0, 0);
  return minimumDegree(graph, arena, stages);
}

/** The vertices on one side, and their names. */
function subgraph(
  graph: Graph,
  names: Int32Array,
  side: Int32Array,
  half: number,
  arena: Arena,
): { part: CoarseGraph; kept: Int32Array } {
  const [place, kept] = [arena.integers(graph.size), arena.integers(graph.size)];
  let [size, links] = [0, 0];
  for (let v = 0; v < graph.size; v++) {
    place[v] = side[v] === half ? size : -1;
    if (place[v] < 0) continue;
    kept[size++] = names[v];
    links += graph.start[v + 1] - graph.start[v];
  }
  const part = newGraph(arena, size, links);
  new KernelTask(extraction, arena).bind({ graph, place, part }).run();
  return { part, kept };
}

interface Extraction {
  readonly graph: Graph;
  /** Each vertex's place in the part, or -1. */
  readonly place: Ints;
  readonly part: CoarseGraph;
}

function extract({ graph, place, part }: Extraction): void {
  let count: int = 0;
  for (let v = 0; v < graph.size; v++) {
    if (place[v] < 0) continue;
    for (let e = graph.start[v], end = graph.start[v + 1]; e < end; e++) {
      const u = place[graph.neighbours[e]];
      if (u < 0) continue;
      part.edgeWeight[count] = 1;
      part.neighbours[count++] = u;
    }
    part.weight[place[v]] = graph.weight[v];
    part.start[place[v] + 1] = count;
  }
}

const extraction = kernel('subgraph', extract);
