import type { Graph } from './graph.js';
import { minimumDegree } from './minimum-degree.js';
import { findSeparator, SEPARATOR } from './separator.js';

const SMALLEST_PART = 100;
/** The first separators decide most of the work, so parts are cut no deeper and the first cuts are tried harder. */
const DEEPEST = 6;
const ATTEMPTS = [3, 2];

/** Nested dissection (George). The separators set the stages of a minimum-degree order of the whole graph. */
export function nestedDissection(graph: Graph): Int32Array {
  const stages = new Int32Array(graph.size);
  const dissect = (part: Graph, names: Int32Array, depth: number): void => {
    if (part.size < SMALLEST_PART || depth === DEEPEST) return;
    const side = findSeparator(part, ATTEMPTS.at(depth) ?? 1);
    for (let v = 0; v < part.size; v++) if (side[v] === SEPARATOR) stages[names[v]] = DEEPEST - depth;
    for (const half of [0, 1]) {
      const kept = names.filter((_, v) => side[v] === half);
      dissect(subgraph(part, side, half), kept, depth + 1);
    }
  };
  dissect(
    graph,
    stages.map((_, v) => v),
    0,
  );
  return minimumDegree(graph, stages);
}

function subgraph(graph: Graph, side: Uint8Array, half: number): Graph {
  const place = new Int32Array(graph.size);
  let size = 0;
  for (let v = 0; v < graph.size; v++) if (side[v] === half) place[v] = size++;
  const start = new Int32Array(size + 1);
  const neighbours = new Int32Array(graph.start[graph.size]);
  for (let v = 0, count = 0; v < graph.size; v++) {
    if (side[v] !== half) continue;
    for (let e = graph.start[v]; e < graph.start[v + 1]; e++) {
      if (side[graph.neighbours[e]] === half) neighbours[count++] = place[graph.neighbours[e]];
    }
    start[place[v] + 1] = count;
  }
  return { size, start, neighbours, weight: graph.weight.filter((_, v) => side[v] === half) };
}
