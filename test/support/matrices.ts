import { MemorySupply } from '../../src/kernels/memory.js';
import { createSolver } from '../../src/numerics/linear/solver.js';
import { patternOfCliques, slotOf, type SparsePattern } from '../../src/numerics/linear/sparse.js';

export interface Piece {
  /** Negative equations are fixed. */
  equations: number[];
  matrix: number[][];
}

export interface System {
  pattern: SparsePattern;
  values: Float64Array;
}

export const memories = new MemorySupply();

export const solverFor = (pattern: SparsePattern) => createSolver(pattern, memories.next());

/** Uniform numbers on (0, 1), by Park and Miller's generator. */
export function uniforms(seed: number) {
  let state = (Math.abs(seed) * 7919 + 12345) % 2147483647 || 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export function assemble(size: number, pieces: Piece[]): System {
  const pattern = patternOfLists(
    size,
    pieces.map(({ equations }) => Int32Array.from(equations.filter((i) => i >= 0))),
  );
  const values = new Float64Array(pattern.columns.length);
  for (const { equations, matrix } of pieces) {
    equations.forEach((i, r) =>
      equations.forEach((j, c) => {
        if (i >= 0 && j >= 0) values[slotOf(pattern, i, j)] += matrix[r][c];
      }),
    );
  }
  return { pattern, values };
}

export function fromRows(rows: number[][]): System {
  return assemble(rows.length, [{ equations: rows.map((_, i) => i), matrix: rows }]);
}

export function toRows({ pattern, values }: System): number[][] {
  return Array.from({ length: pattern.size }, (_, i) => {
    const row = new Array<number>(pattern.size).fill(0);
    for (let s = pattern.rowStart[i]; s < pattern.rowStart[i + 1]; s++) row[pattern.columns[s]] = values[s];
    return row;
  });
}

export function diagonalOn(pattern: SparsePattern, entry: (i: number) => number): Float64Array {
  const values = new Float64Array(pattern.columns.length);
  for (let i = 0; i < pattern.size; i++) values[slotOf(pattern, i, i)] = entry(i);
  return values;
}

/** k b bᵀ: a spring whose elongation is b · u. */
export function spring(equations: number[], k: number, b = [1, -1]): Piece {
  return { equations, matrix: b.map((p) => b.map((q) => k * p * q)) };
}

/** Springs from each node of a box of nodes to the next along each axis, and to the ground beyond every face. */
export function lattice(sides: number[], perNode = 1, coupling = (r: number, c: number) => +(r === c)): System {
  const count = sides.reduce((product, side) => product * side);
  const local = Array.from({ length: 2 * perNode }, (_, r) => r);
  const matrix = local.map((r) =>
    local.map((c) => (r < perNode === c < perNode ? 1 : -1) * coupling(r % perNode, c % perNode)),
  );
  const link = (a: number, b: number) => ({
    equations: local.map((r) => (r < perNode ? a : b) * perNode + (r % perNode)),
    matrix,
  });
  const pieces: Piece[] = [];
  let step = 1;
  for (const side of sides) {
    for (let node = 0; node < count; node++) {
      const along = Math.floor(node / step) % side;
      if (along === 0) pieces.push(link(node, -1));
      pieces.push(link(node, along === side - 1 ? -1 : node + step));
    }
    step *= side;
  }
  return assemble(count * perNode, pieces);
}

/** A plane frame with irregular nodes. Each base node is held in its first `held(column)` degrees of freedom. */
export function planeFrame(
  storeys: number,
  bays: number,
  random: () => number,
  held: (column: number) => number,
): System {
  let size = 0;
  const nodes = Array.from({ length: (storeys + 1) * (bays + 1) }, (_, n) => ({
    x: 6000 * (n % (bays + 1)) + 900 * random(),
    y: 3600 * Math.floor(n / (bays + 1)) + 900 * random(),
    equations: [0, 1, 2].map((dof) => (n <= bays && dof < held(n) ? -1 : size++)),
  }));
  const pieces: Piece[] = [];
  const member = (a: (typeof nodes)[0], b: (typeof nodes)[0]) => {
    const L = Math.hypot(b.x - a.x, b.y - a.y);
    const [c, s] = [(b.x - a.x) / L, (b.y - a.y) / L];
    const equations = [...a.equations, ...b.equations];
    const EI = 1e13 * 100 ** random();
    pieces.push(
      spring(equations, (1e9 * 1000 ** random()) / L, [-c, -s, 0, c, s, 0]),
      spring(equations, EI / L, [0, 0, 1, 0, 0, -1]),
      spring(equations, (12 * EI) / L ** 3, [-s, c, L / 2, s, -c, L / 2]),
    );
  };
  for (let n = bays + 1; n < nodes.length; n++) {
    member(nodes[n - bays - 1], nodes[n]);
    if (n % (bays + 1) > 0) member(nodes[n - 1], nodes[n]);
  }
  return assemble(size, pieces);
}

/** The eigenvalues of `lattice(sides)`, ascending, in closed form. */
export function latticeValues(sides: number[]): number[] {
  const along = (side: number) =>
    Array.from({ length: side }, (_, j) => 4 * Math.sin(((j + 1) * Math.PI) / (2 * side + 2)) ** 2);
  return sides
    .map(along)
    .reduce((sums, terms) => sums.flatMap((sum) => terms.map((term) => sum + term)))
    .sort((a, b) => a - b);
}

/** The pattern in which the members of each list are all coupled. */
export function patternOfLists(size: number, lists: readonly ArrayLike<number>[]): SparsePattern {
  const start = new Int32Array(lists.length + 1);
  lists.forEach((list, c) => (start[c + 1] = start[c] + list.length));
  return patternOfCliques(size, { start, members: Int32Array.from(lists.flatMap((list) => Array.from(list))) });
}
