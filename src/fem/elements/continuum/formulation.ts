import type { Arena } from '../../../kernels/arena.js';
import { PLANE_STRAIN, type Space } from '../../materials/nd/nd-law.js';
import type { Coordinates } from './shapes.js';
import { type StrainPattern, SPARE } from './strain-matrix.js';

/** A slot of the geometry is added to B at this row and column. strain-matrix.ts describes the geometry. */
export type MatrixEntry = readonly [row: number, column: number, slot: number];

/** All that sets one type of plane, solid or shell element apart from another. */
export interface Description {
  readonly ndm: number;
  readonly ndf: number;
  /** The two global axes of a plane element that stands in space. */
  readonly axes?: readonly number[];
  /** The nodes' functions at each point. */
  readonly N: Coordinates;
  /** The same where mass and body force are integrated, if not at those points. They then have the first point's density. */
  readonly massN?: Coordinates;
  readonly entries: readonly MatrixEntry[];
  /** Unknowns inside the element, which follow the nodes' in B's columns. */
  readonly internalCount?: number;
  readonly lumpedMass: boolean;
  /** The nodes along each side in turn, for a type that takes a pressure. */
  readonly sides?: readonly (readonly number[])[];
  /** Whether it has a constant stiffness against modes that the points do not feel, made from the first point's virgin moduli. */
  readonly stabilised?: boolean;
  /**
   * Whether it is one of OpenSees's SSP elements. Their responses are the material's own, and their Rayleigh damping on
   * the initial stiffness takes the current one.
   */
  readonly singlePoint?: boolean;
  /** Whether it is free of strain when added to a deformed model. As in OpenSees, most types are not. */
  readonly bornUnstrained?: boolean;
  /** Whether working out its geometry costs less than looking for an element of the same shape. */
  readonly isCheap?: boolean;
  /**
   * Writes the geometry for the nodes' coordinates, which are measured from the first node. Unless the type is cheap, `out`
   * is zero. Measures and the stabilisation are without the thickness of a plane element.
   */
  discretise(this: Formulation, coordinates: Float64Array, moduli: Float64Array, out: Float64Array): void;
}

/** After its slots, a geometry has the measures of the mass points and the stabilisation, if the type has those. */
export interface Formulation extends Description {
  readonly pointCount: number;
  readonly massStart: number;
  readonly stabilisationStart: number;
  readonly size: number;
}

export function formulation(description: Description): Formulation {
  const { N, massN, entries, ndf, stabilised } = description;
  const slotsEnd = N.length * (2 + Math.max(...entries.map(([, , slot]) => slot)));
  const massEnd = slotsEnd + (massN?.length ?? 0);
  return {
    ...description,
    pointCount: N.length,
    massStart: massN ? slotsEnd : 0,
    stabilisationStart: stabilised ? massEnd : 0,
    size: massEnd + (stabilised ? (N[0].length * ndf) ** 2 : SPARE),
  };
}

/** Where a point's number in a slot lies in the geometry. */
export function slotAt(slot: number, point: number, pointCount: number): number {
  return (1 + slot) * pointCount + point;
}

/** The entries in the form that kernels take, once for each model. */
export function patternOf(
  pool: Arena,
  entries: readonly MatrixEntry[],
  pointCount: number,
  order: number,
  columns: number,
): StrainPattern {
  return pool.shared(entries, () => {
    const sorted = (by: 0 | 1, count: number): Int32Array => {
      const lists = pool.integers(count + 1 + 2 * entries.length);
      let at = (lists[0] = count + 1);
      for (let line = 0; line < count; lists[++line] = at) {
        for (const entry of entries) {
          if (entry[by] !== line) continue;
          lists[at++] = entry[1 - by];
          lists[at++] = slotAt(entry[2], 0, pointCount);
        }
      }
      return lists;
    };
    const isPlane = order === 3 && entries.join() === gradientEntries(columns / 2, 2, PLANE_STRAIN).join();
    return Object.freeze({
      pointCount,
      order,
      columns,
      isPlane,
      byRow: sorted(0, order),
      byColumn: sorted(1, columns),
    });
  });
}

/** The axes of each component of strain. */
// prettier-ignore
export const AXES_OF_COMPONENT = [[0, 0], [1, 1], [2, 2], [0, 1], [1, 2], [2, 0]];

/** The small strains of a displacement field of some functions in d dimensions. Slot `d * a + i` is function a's slope along i. */
export function gradientEntries(functions: number, d: number, { components }: Space): MatrixEntry[] {
  const entries: MatrixEntry[] = [];
  components.forEach((component, row) => {
    const [i, j] = AXES_OF_COMPONENT[component];
    for (let at = 0; at < functions * d && i < d && j < d; at += d) {
      entries.push([row, at + i, at + j]);
      if (i !== j) entries.push([row, at + j, at + i]);
    }
  });
  return entries;
}

/** Entries with a slot each, wherever a B of this size may be other than zero. */
export function entriesWhere(
  rows: number,
  columns: number,
  isUsed: (row: number, column: number) => boolean,
): MatrixEntry[] {
  const entries: MatrixEntry[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      if (isUsed(row, column)) entries.push([row, column, entries.length]);
  }
  return entries;
}
