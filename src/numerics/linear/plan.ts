import type { Arena } from '../../kernels/arena.js';
import { reverseCuthillMcKee } from '../ordering/cuthill-mckee.js';
import { nestedDissection } from '../ordering/dissection.js';
import { eliminationTree, type EliminationTree } from '../ordering/elimination-tree.js';
import { equationOrder, graphOf, type Graph } from '../ordering/graph.js';
import { minimumDegree } from '../ordering/minimum-degree.js';
import type { Plan } from './elimination.js';
import { layOutPanels } from './panels.js';
import { SkylinePlan } from './skyline.js';
import type { SparsePattern } from './sparse.js';
import { MULTIPLICATIONS_PER_MILLISECOND, SupernodalPlan } from './supernodal.js';

/** The skyline is used while it needs fewer multiplications than this in all, or than the next for each equation. */
const SKYLINE_WORK = 8000;
const SKYLINE_WORK_PER_EQUATION = 40;
/** Dissection takes about as long as this many multiplications for each link of the graph, plus the next at the start. */
const DISSECTION_WORK_PER_LINK = 5000;
const DISSECTION_START_UP = 2e8;

/** Chooses the order and the storage that make elimination cheapest. The plan keeps nothing in the arena. */
export function planElimination(pattern: SparsePattern, arena: Arena): Plan {
  const { size, columns } = pattern;
  const graph = graphOf(pattern, arena);
  const mostForSkyline = Math.max(SKYLINE_WORK, SKYLINE_WORK_PER_EQUATION * size);
  // No profile is smaller than the lower triangle's entries, and it costs least if all its rows are equally long.
  if ((columns.length - size) ** 2 / 8 <= mostForSkyline * size) {
    const skyline = new SkylinePlan(pattern, equationOrder(graph, reverseCuthillMcKee(graph)));
    if (skyline.work <= mostForSkyline) return skyline;
  }

  const greedy = eliminationTree(graph, minimumDegree(graph, arena), arena);
  // Threads load while the rest is planned.
  arena.heap?.threads.expect(arena.heap.memory, greedy.work / MULTIPLICATIONS_PER_MILLISECOND);
  const tree = cheapestTree(graph, greedy, arena);
  return new SupernodalPlan(layOutPanels(graph, tree), tree.work);
}

function cheapestTree(graph: Graph, greedy: EliminationTree, arena: Arena): EliminationTree {
  if (greedy.work < DISSECTION_START_UP + DISSECTION_WORK_PER_LINK * graph.start[graph.size]) return greedy;
  const dissected = eliminationTree(graph, nestedDissection(graph, arena), arena);
  return dissected.work < greedy.work ? dissected : greedy;
}
