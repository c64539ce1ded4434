import { reverseCuthillMcKee } from '../ordering/cuthill-mckee.js';
import { equationOrder, graphOf } from '../ordering/graph.js';
import type { Elimination } from './elimination.js';
import { Skyline } from './skyline.js';
import type { SparsePattern } from './sparse.js';

/** Chooses the order and the storage that make elimination cheapest. */
export function planElimination(pattern: SparsePattern, mirror: Int32Array): Elimination {
  const graph = graphOf(pattern);
  return new Skyline(pattern, mirror, equationOrder(graph, reverseCuthillMcKee(graph)));
}
