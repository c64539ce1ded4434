import { reverseCuthillMcKee } from '../ordering/cuthill-mckee.js';
import { nestedDissection } from '../ordering/dissection.js';
import { eliminationTree, type EliminationTree } from '../ordering/elimination-tree.js';
import { equationOrder, graphOf, type Graph } from '../ordering/graph.js';
import { minimumDegree } from '../ordering/minimum-degree.js';
import type { Elimination } from './elimination.js';
import { plainKernels } from './kernels.js';
import { layOutPanels } from './panels.js';
import { simdKernels } from './simd-kernels.js';
import { profileOf, Skyline } from './skyline.js';
import type { SparsePattern } from './sparse.js';
import { Supernodal } from './supernodal.js';

/** The skyline is used while it needs fewer multiplications than this in all, or than the next for each equation. */
const SKYLINE_WORK = 8000;
const SKYLINE_WORK_PER_EQUATION = 40;
/** Dissection takes about as long as this many multiplications for each link of the graph, plus the next at the start. */
const DISSECTION_WORK_PER_LINK = 2000;
const DISSECTION_START_UP = 1e9;

/** Chooses the order and the storage that make elimination cheapest. */
export function planElimination(pattern: SparsePattern, mirror: Int32Array): Elimination {
  const graph = graphOf(pattern);
  const banded = equationOrder(graph, reverseCuthillMcKee(graph));
  const skylineWork = profileOf(pattern, banded).reduce((sum, first, i) => sum + (i - first) ** 2 / 2, 0);
  if (skylineWork <= Math.max(SKYLINE_WORK, SKYLINE_WORK_PER_EQUATION * pattern.size))
    return new Skyline(pattern, mirror, banded);

  const layout = layOutPanels(pattern, graph, cheapestTree(graph));
  return new Supernodal(pattern, mirror, layout, (bytes) => simdKernels(bytes) ?? plainKernels(bytes));
}

function cheapestTree(graph: Graph): EliminationTree {
  const greedy = eliminationTree(graph, minimumDegree(graph));
  if (greedy.work < DISSECTION_START_UP + DISSECTION_WORK_PER_LINK * graph.start[graph.size]) return greedy;
  const dissected = eliminationTree(graph, nestedDissection(graph));
  return dissected.work < greedy.work ? dissected : greedy;
}
