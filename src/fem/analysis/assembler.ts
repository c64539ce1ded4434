import type { Arena } from '../../kernels/arena.js';
import { type int, type Ints, type Reals } from '../../kernels/subset.js';
import { copyOf } from '../../numerics/linear/matrix.js';
import { type Cliques, patternOfCliques, slotOf, type SparsePattern } from '../../numerics/linear/sparse.js';
import type { Node } from '../domain/node.js';
import type { Element } from '../elements/element.js';
import type { Numbering } from './numbering.js';
import type { PenaltySpring } from './penalties.js';

/** The degrees of freedom of each block: block b has those from `start[b]` to `start[b + 1]`. */
export interface BlockDofs {
  readonly start: Ints;
  readonly dofs: Ints;
}

/**
 * Where each block's entries go in the sparse matrix. A term is one of a block's degrees of freedom with one equation
 * that moves it: a free one has one term, a fixed one has none, and one on a rigid floor may have two.
 */
export interface ScatterMap extends BlockDofs {
  readonly firstTerm: Ints;
  /** Each term's place among its block's degrees of freedom. */
  readonly locals: Ints;
  /** Absent when all are 1, as they are without rigid links. */
  readonly factors?: Reals;
  /** Whether a block has one term for each degree of freedom, and no factor other than 1. */
  readonly isPlain: Ints;
  /** A block with m terms has m × m slots. */
  readonly firstSlot: Ints;
  readonly slots: Ints;
}

/** values += scale · Tᵀ matrix T, for a matrix that starts at `from`. */
export function scatter(map: ScatterMap, block: int, matrix: Reals, from: int, scale: number, values: Reals): void {
  const { locals, factors, slots } = map;
  const n = map.start[block + 1] - map.start[block];
  let at = map.firstSlot[block];
  if (map.isPlain[block] !== 0) {
    for (let k = from, end = from + n * n; k < end; k++, at++) values[slots[at]] += scale * matrix[k];
    return;
  }
  const first = map.firstTerm[block];
  const end = map.firstTerm[block + 1];
  for (let r = first; r < end; r++) {
    const row = from + n * locals[r];
    if (!factors) for (let c = first; c < end; c++, at++) values[slots[at]] += scale * matrix[row + locals[c]];
    else {
      for (let c = first; c < end; c++, at++)
        values[slots[at]] += scale * (factors[r] * factors[c]) * matrix[row + locals[c]];
    }
  }
}

/**
 * Adds dense blocks over degrees of freedom into a sparse matrix over equations, through maps made once. The blocks are
 * the elements, then the nodes, and then the penalty springs.
 */
export class Assembler {
  readonly pattern: SparsePattern;
  readonly map: ScatterMap;
  /** Each term's place in the numbering's T. Only moving ties need it after the maps are made. */
  private readonly terms: Int32Array | undefined;

  constructor(
    private readonly arena: Arena,
    private readonly numbering: Numbering,
    elements: readonly Element[],
    nodes: readonly Node[],
    springs: readonly PenaltySpring[],
  ) {
    const count = elements.length + nodes.length + springs.length;
    const { start, dofs } = listDofs(arena, elements, nodes, springs);
    const [firstTerm, firstSlot] = [arena.integers(count + 1), arena.integers(count + 1)];
    const isPlain = arena.integers(count);
    let most = 0;
    for (let k = 0; k < dofs.length; k++) most += numbering.start[dofs[k] + 1] - numbering.start[dofs[k]];
    const isWeighted = numbering.moving || numbering.factors.some((factor) => factor !== 1);
    const terms = (this.terms = isWeighted ? new Int32Array(most) : undefined);
    const [members, locals] = [new Int32Array(most), arena.integers(most)];
    for (let b = 0, t = 0; b < count; b++) {
      const element = b < elements.length ? elements[b] : undefined;
      let plain = !numbering.moving;
      for (let i = 0, k = start[b]; k < start[b + 1]; i++, k++) {
        const first = numbering.start[dofs[k]];
        const end = element?.actsOn(i) === false ? first : numbering.start[dofs[k] + 1];
        plain &&= end === first + 1 && numbering.factors[first] === 1;
        for (let s = first; s < end; s++, t++) {
          if (terms) terms[t] = s;
          locals[t] = i;
          members[t] = numbering.equations[s];
        }
      }
      isPlain[b] = plain ? 1 : 0;
      firstTerm[b + 1] = t;
      firstSlot[b + 1] = firstSlot[b] + (t - firstTerm[b]) * (t - firstTerm[b]);
    }
    const cliques = { start: firstTerm, members };
    const slots = arena.integers(firstSlot[count]);
    const pattern = patternOfCliques(numbering.size, cliques, slots);
    this.pattern = { ...pattern, columns: copyOf(arena, pattern.columns) };
    const factors = isWeighted ? arena.reals(most) : undefined;
    findSlots(this.pattern, cliques, slots);
    this.map = { start, dofs, firstTerm, locals, factors, isPlain, firstSlot, slots };
    this.weigh();
  }

  /** Takes up the numbering's present factors. */
  weigh(): void {
    const { terms, numbering, map } = this;
    terms?.forEach((term, t) => (map.factors![t] = numbering.factors[term]));
  }

  /** A zero matrix of the pattern. */
  newValues(arena = this.arena): Float64Array {
    return arena.reals(this.pattern.columns.length);
  }

  /** Zeroes all other entries. */
  keepDiagonal(values: Float64Array): void {
    const { size, rowStart, columns } = this.pattern;
    for (let i = 0; i < size; i++)
      for (let s = rowStart[i]; s < rowStart[i + 1]; s++) if (columns[s] !== i) values[s] = 0;
  }

  /** values += scale · Tᵀ matrix T */
  add(block: number, matrix: Float64Array, scale: number, values: Float64Array): void {
    scatter(this.map, block, matrix, 0, scale, values);
  }
}

function listDofs(
  arena: Arena,
  elements: readonly Element[],
  nodes: readonly Node[],
  springs: readonly PenaltySpring[],
): BlockDofs {
  const start = arena.integers(elements.length + nodes.length + springs.length + 1);
  let [b, at] = [0, 0];
  for (const { dofs } of elements) start[++b] = at += dofs.length;
  for (const { ndf } of nodes) start[++b] = at += ndf;
  for (const { dofs } of springs) start[++b] = at += dofs.length;
  const all = arena.integers(at);
  at = 0;
  for (const { dofs } of elements) for (let i = 0; i < dofs.length; i++) all[at++] = dofs[i];
  for (const { ndf, offset } of nodes) for (let d = 0; d < ndf; d++) all[at++] = offset + d;
  for (const { dofs } of springs) for (const dof of dofs) all[at++] = dof;
  return { start, dofs: all };
}

function findSlots(pattern: SparsePattern, { start, members }: Cliques, slots: Int32Array): void {
  const { rowStart, columns } = pattern;
  for (let b = 0, at = 0; b + 1 < start.length; b++) {
    const from = start[b];
    const m = start[b + 1] - from;
    for (let r = 0; r < m; r++) {
      const row = members[from + r];
      const first = rowStart[row];
      const end = rowStart[row + 1];
      const shift = r === 0 ? 0 : first - rowStart[members[from + r - 1]];
      for (let c = 0; c < m; c++, at++) {
        const column = members[from + c];
        // A node's rows mostly have the same columns, and its columns follow each other, which spares the search.
        let slot = r === 0 ? end : slots[at - m] + shift;
        if (slot >= end || columns[slot] !== column) slot = c === 0 ? first : slots[at - 1] + 1;
        slots[at] = slot < end && columns[slot] === column ? slot : slotOf(pattern, row, column);
      }
    }
  }
}
