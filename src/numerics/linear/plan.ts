import type { Arena } from '../../kernels/arena.js';
import { nestedDissection } from '../ordering/dissection.js';
import { eliminationTree, type EliminationTree } from '../ordering/elimination-tree.js';
import { equationOrder, graphOf, type Graph } from '../ordering/graph.js';
import { minimumDegree } from '../ordering/minimum-degree.js';
import type { Plan } from './elimination.js';
import { layOutPanels } from './panels.js';
import { SimplicialPlan } from './simplicial.js';
import type { SparsePattern } from './sparse.js';
import { MULTIPLICATIONS_PER_MILLISECOND, SupernodalPlan } from './supernodal.js';

/** So few equations are taken as they come. */
const MOST_UNORDERED = 12;
/** Panels are faster than single columns above this many multiplications for each equation. */
const PANELS_FROM = 350;
/** Dissection takes about as long as this many multiplications for each link of the graph, plus the next at the start. */
const DISSECTION_WORK_PER_LINK = 5000;
const DISSECTION_START_UP = 2e8;

/** Chooses the order and the storage that make elimination cheapest. The plan keeps nothing in the arena. */
export function planElimination(pattern: SparsePattern, arena: Arena): Plan {
  const { size } = pattern;
  if (size <= MOST_UNORDERED) return new SimplicialPlan(pattern, Int32Array.from(Array(size).keys()));
  const graph = graphOf(pattern, arena);
  const greedy = eliminationTree(graph, minimumDegree(graph, arena), arena);
  if (greedy.work <= PANELS_FROM * size) return new SimplicialPlan(pattern, equationOrder(graph, greedy.vertices));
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
