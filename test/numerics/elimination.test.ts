// The parts behind createSolver, which picks among them by size, each run on small awkward patterns.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Arena } from '../../src/kernels/arena.js';
import { type Heap, MemorySupply } from '../../src/kernels/memory.js';
import type { Elimination, Plan } from '../../src/numerics/linear/elimination.js';
import { HeldMatrix } from '../../src/numerics/linear/matrix.js';
import { layOutPanels } from '../../src/numerics/linear/panels.js';
import { PivotedLu } from '../../src/numerics/linear/pivoted-lu.js';
import { SimplicialPlan } from '../../src/numerics/linear/simplicial.js';
import { diagonalSlots, mirrorSlots, multiply, type SparsePattern } from '../../src/numerics/linear/sparse.js';
import { SupernodalPlan } from '../../src/numerics/linear/supernodal.js';
import { nestedDissection } from '../../src/numerics/ordering/dissection.js';
import { eliminationTree } from '../../src/numerics/ordering/elimination-tree.js';
import { type Graph, graphOf } from '../../src/numerics/ordering/graph.js';
import { minimumDegree } from '../../src/numerics/ordering/minimum-degree.js';
import { SEPARATOR } from '../../src/numerics/ordering/separation.js';
import { findSeparator } from '../../src/numerics/ordering/separator.js';
import { same } from '../../src/numerics/vector.js';
import { patternOfLists, lattice, memories, uniforms } from '../support/matrices.js';
import { startThreads } from '../support/threads.js';

/** From scattered points and unconnected parts to nearly full. */
const patterns = fc.tuple(fc.integer({ min: 1, max: 260 }), fc.nat(1e6)).map(([size, seed]) => {
  const random = uniforms(seed);
  const below = (n: number) => Math.floor(random() * n);
  const largest = 2 + below(6);
  const cliques = Array.from({ length: below(1.5 * size) }, () =>
    new Int32Array(1 + below(largest)).map(() => below(size)),
  );
  return patternOfLists(size, cliques);
});

/** Diagonally dominant, with diagonals of either sign. */
function valuesOn(pattern: SparsePattern, symmetric: boolean) {
  const mirror = mirrorSlots(pattern);
  const values = Float64Array.from(mirror, (other, s) => Math.sin(symmetric ? s * other : s));
  diagonalSlots(pattern).forEach((s, i) => (values[s] = (-1) ** i * (pattern.rowStart[i + 1] - pattern.rowStart[i])));
  return values;
}

function expectRecovery(pattern: SparsePattern, values: Float64Array, factors: Pick<Elimination, 'solve'>) {
  const x = new Float64Array(pattern.size).map((_, i) => Math.cos(i));
  const b = new Float64Array(pattern.size);
  multiply(pattern, values, x, b);
  factors.solve(b);
  expect(Math.max(...b.map((value, i) => Math.abs(value - x[i])))).toBeLessThan(1e-11);
  return b;
}

const asNumbered = ({ size }: Graph, arena: Arena) => {
  const order = arena.integers(size);
  order.forEach((_, v) => (order[v] = v));
  return order;
};

function factoriser(pattern: SparsePattern, plan: Plan, heap: Heap | undefined) {
  const arena = new Arena(heap);
  const matrix = new HeldMatrix(arena, pattern);
  const elimination = plan.create(arena, matrix);
  return (values: Float64Array) => {
    matrix.take(values);
    elimination.factor(matrix.isSymmetric());
    return elimination;
  };
}

function supernodalPlan(pattern: SparsePattern, ordering: typeof nestedDissection = minimumDegree) {
  const arena = new Arena(memories.next());
  const graph = graphOf(pattern, arena);
  const tree = eliminationTree(graph, ordering(graph, arena), arena);
  expect(tree.vertices.toSorted()).toEqual(new Int32Array(graph.size).map((_, v) => v));
  return new SupernodalPlan(layOutPanels(graph, tree), tree.work);
}

/** Symmetric and unsymmetric matrices in turn, each followed by one that differs in a single entry. */
function* matricesOn(pattern: SparsePattern) {
  const [mirror, diagonal] = [mirrorSlots(pattern), diagonalSlots(pattern)];
  for (const symmetric of [true, false, true]) {
    const values = valuesOn(pattern, symmetric);
    yield values;
    const slot = Math.floor(0.37 * values.length);
    values[symmetric ? diagonal[pattern.columns[slot]] : mirror[slot]] *= 1.25;
    yield values;
  }
}

describe('eliminations', () => {
  it('recover a known solution in every order, with the same bits in WebAssembly and in TypeScript', () => {
    const orderings = fc.constantFrom(minimumDegree, nestedDissection, asNumbered);
    const property = fc.property(patterns, orderings, (pattern, ordering) => {
      const supernodal = supernodalPlan(pattern, ordering);
      for (const plan of [supernodal, new SimplicialPlan(pattern, supernodal.order)]) {
        const [native, plain] = [memories.next(), undefined].map((heap) => factoriser(pattern, plan, heap));
        native(new Float64Array(pattern.columns.length).fill(NaN)).solve(new Float64Array(pattern.size));
        for (const values of matricesOn(pattern)) {
          const solution = expectRecovery(pattern, values, native(values));
          if (pattern.size < 120) expect(expectRecovery(pattern, values, plain(values))).toEqual(solution);
        }
      }
    });
    fc.assert(property, { seed: 5, numRuns: 30 });
  });

  it('give the same bits on three threads as on one', async () => {
    const { pattern } = lattice([9, 9, 9], 3);
    const plan = supernodalPlan(pattern);
    const heap = new MemorySupply().next()!;
    const { hasHelped, close } = await startThreads(heap, 3);
    const [shared, alone] = [heap, memories.next()].map((one) => factoriser(pattern, plan, one));
    do {
      for (const values of matricesOn(pattern)) {
        const [x, y] = [shared, alone].map((factor) => expectRecovery(pattern, values, factor(values)));
        expect(same(x, y)).toBe(true);
      }
    } while (!hasHelped());
    close();
  });

  it('pivot through shuffled rows, and know the sign of the shuffle', () => {
    const property = fc.property(fc.integer({ min: 2, max: 20 }), fc.nat(1e6), (size, seed) => {
      const random = uniforms(seed);
      const order = new Int32Array(size).map((_, i) => size - 1 - i);
      const pattern = patternOfLists(size, [order]);
      const rows = Array.from(order, (_, i) =>
        Array.from(order, (_, j) => (i === j ? 2 * size : Math.max(0, random() - 0.7))),
      );
      const swaps = Math.floor(random() * size);
      for (let i = 0; i < swaps; i++) {
        const j = (i + 1 + Math.floor(random() * (size - 1))) % size;
        [rows[i], rows[j]] = [rows[j], rows[i]];
      }
      const values = Float64Array.from(rows.flat());
      const lu = new PivotedLu(
        pattern,
        mirrorSlots(pattern),
        order,
        new Float64Array(size).map(() => 1 + random()),
      );
      lu.factor(values);
      expect(lu.determinantSign()).toBe((-1) ** swaps);
      expectRecovery(pattern, values, lu);
    });
    fc.assert(property, { seed: 6, numRuns: 50 });
  });

  it('refuse factors that no memory holds', () => {
    const { pattern, values } = lattice([2]);
    const plan = Object.assign(supernodalPlan(pattern), { stored: 1e10 });
    expect(() => factoriser(pattern, plan, undefined)(values)).toThrow('the model is too large');
  });
});

describe('orderings', () => {
  const side = 60;
  const { pattern } = lattice([side, side], 2);
  const arena = new Arena(memories.next());
  const graph = graphOf(pattern, arena);

  it('merge the equations of a node', () => {
    expect([...graph.weight]).toEqual(new Array(side * side).fill(2));
  });

  it('cut a grid no worse than a straight line does', () => {
    const sides = findSeparator({ ...graph, edgeWeight: arena.integers(graph.neighbours.length).fill(1) }, 3, arena);
    const count = (which: number) => sides.filter((s) => s === which).length;
    expect(count(SEPARATOR)).toBeLessThanOrEqual(side);
    expect(Math.min(count(0), count(1))).toBeGreaterThan((side * side) / 4);
  });

  it.each([minimumDegree, nestedDissection])(
    "stay within George's 829 n³ / 84 multiplications for a grid: %o",
    (ordering) => {
      const order = ordering(graph, arena);
      expect(eliminationTree(graph, order, arena).work).toBeLessThan((829 / 84) * side ** 3 * 2 ** 3);
      expect(same(ordering(graph, new Arena(undefined)), order)).toBe(true);
    },
  );
});
