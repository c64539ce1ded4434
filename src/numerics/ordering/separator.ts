import type { Arena } from '../../kernels/arena.js';
import { coarsen, type CoarseGraph, scrambled } from './coarsening.js';
import { improveSides } from './separation.js';

const COARSEST = 60;
const SEEDS = 4;
/** Attempts differ only from a graph this many times coarser on, since the finer levels take most of the time. */
const ATTEMPTS_FROM = 6;

/**
 * Each vertex's side of a light, balanced separator: found on a coarsened graph and improved at every finer level.
 * It is the best of several attempts.
 */
export function findSeparator(whole: CoarseGraph, attempts: number, arena: Arena): Int32Array {
  /** Writes the sides, and returns their cost. The seed is undefined until the attempts part. */
  const separate = (graph: CoarseGraph, side: Int32Array, seed: number | undefined): number => {
    if (seed === undefined && graph.size * ATTEMPTS_FROM <= whole.size) {
      return keepCheapest(attempts, side, arena, (k, trial) => separate(graph, trial, k));
    }
    if (graph.size > COARSEST) {
      const { coarse, parent } = coarsen(graph, seed ?? 0, arena);
      if (coarse.size < 0.9 * graph.size) {
        const coarseSide = arena.integers(coarse.size);
        separate(coarse, coarseSide, seed);
        for (let v = 0; v < side.length; v++) side[v] = coarseSide[parent[v]];
        return improveSides(graph, side, arena);
      }
    }
    const rootOf = (k: number): number => scrambled((seed ?? 0) * SEEDS + k, graph.size);
    return keepCheapest(SEEDS, side, arena, (k, trial) => improveSides(graph, trial, arena, rootOf(k)));
  };
  const sides = arena.integers(whole.size);
  separate(whole, sides, undefined);
  return sides;
}

function keepCheapest(
  count: number,
  side: Int32Array,
  arena: Arena,
  attempt: (k: number, trial: Int32Array) => number,
): number {
  let least = Infinity;
  for (let k = 0, mark = arena.size; k < count; k++) {
    const trial = arena.integers(side.length);
    const cost = attempt(k, trial);
    if (k === 0 || cost < least) side.set(trial);
    least = Math.min(least, cost);
    arena.rewind(mark);
  }
  return least;
}
