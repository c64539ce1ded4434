// The matrix B of an integration point, which leads from a beam's basic quantities to those of the point's section: from
// forces to forces in a force-based beam, and from deformations to deformations in a displacement-based one. A row of B
// has at most two entries, so it is never formed. Basic vectors have six numbers here, in a plane too.
import { both, type int, type Ints, type Reals, setPair, type Task } from '../../../kernels/subset.js';
import { ResultantCode } from '../../sections/section.js';
import type { Member } from './member.js';

export const enum Shape {
  /** The fraction of the length at which the point lies, and the length that it stands for. */
  Xi,
  Weight,
  /** The entries of B: for axial force and torsion, for a moment by either end's, and for a shear by both. */
  Axial,
  First,
  Second,
  Shear,
  /** In a force-based beam there follow the section forces of point loads and partial ones. */
  Count,
}

export interface BeamPoint {
  readonly section: Task;
  /** The section's trial state and the other fields of these names. */
  readonly state: Reals;
  readonly initialTangent: Reals;
  readonly order: int;
  readonly coupled: int;
  readonly codes: Ints;
  readonly shape: Reals;
  /** Where its own room starts in the lent array. */
  readonly room: int;
}

export interface SectionedMember extends Member {
  readonly points: readonly BeamPoint[];
}

/** The first of the two basic quantities in a resultant's row. @inline */
export function firstBasicOf(code: ResultantCode): int {
  if (code === ResultantCode.P) return 0;
  if (code === ResultantCode.T) return 4;
  return code === ResultantCode.Mz || code === ResultantCode.Vy ? 1 : 3;
}

/** @inline */
export function firstEntry(shape: Reals, code: ResultantCode): number {
  if (code === ResultantCode.T) return 0;
  return shape[code === ResultantCode.P ? Shape.Axial : code <= ResultantCode.My ? Shape.First : Shape.Shear];
}

/** @inline */
export function secondEntry(shape: Reals, code: ResultantCode): number {
  if (code === ResultantCode.P) return 0;
  return shape[code === ResultantCode.T ? Shape.Axial : code <= ResultantCode.My ? Shape.Second : Shape.Shear];
}

/** out = B basic. @inline */
export function interpolate({ order, coupled, codes, shape }: BeamPoint, basic: Reals, out: Reals): void {
  if (coupled > 0) {
    out[0] = shape[Shape.Axial] * basic[0];
    out[1] = shape[Shape.First] * basic[1] + shape[Shape.Second] * basic[2];
    if (coupled > 2) out[2] = shape[Shape.First] * basic[3] + shape[Shape.Second] * basic[4];
  }
  for (let r = coupled; r < order; r++) {
    const code = codes[r];
    const place = firstBasicOf(code);
    out[r] = firstEntry(shape, code) * basic[place] + secondEntry(shape, code) * basic[place + 1];
  }
}

/** basic += w Bᵀ values. @inline */
export function addIntegral({ order, coupled, codes, shape }: BeamPoint, values: Reals, basic: Reals): void {
  const w = shape[Shape.Weight];
  if (coupled > 0) {
    const first = w * shape[Shape.First];
    const second = w * shape[Shape.Second];
    basic[0] += w * shape[Shape.Axial] * values[0];
    basic[1] += first * values[1];
    basic[2] += second * values[1];
    if (coupled > 2) {
      basic[3] += first * values[2];
      basic[4] += second * values[2];
    }
  }
  for (let r = coupled; r < order; r++) {
    const code = codes[r];
    const place = firstBasicOf(code);
    basic[place] += w * firstEntry(shape, code) * values[r];
    basic[place + 1] += w * secondEntry(shape, code) * values[r];
  }
}

/** Adds w Bᵀ m B to the upper triangle of a 6 × 6 sum, for a section's tangent or flexibility m. @inline */
export function addMatrixIntegral(point: BeamPoint, m: Reals, sum: Reals): void {
  const { order, coupled, codes, shape } = point;
  if (coupled > 0) addBlockIntegral(point, m, sum);
  for (let r = coupled; r < order; r++) {
    const code = codes[r];
    const factor = shape[Shape.Weight] * m[r * (order + 1)];
    addSquare(sum, 7 * firstBasicOf(code), factor, firstEntry(shape, code), secondEntry(shape, code));
  }
}

/** The same for the coupled block of m alone. @inline */
export function addBlockIntegral({ order, coupled, shape }: BeamPoint, m: Reals, sum: Reals): void {
  const w = shape[Shape.Weight];
  const axial = shape[Shape.Axial];
  const a = shape[Shape.First];
  const b = shape[Shape.Second];
  const withZ = w * axial * m[1];
  sum[0] += w * axial * axial * m[0];
  sum[1] += withZ * a;
  sum[2] += withZ * b;
  addSquare(sum, 7, w * m[order + 1], a, b);
  if (coupled === 2) return;
  const withY = w * axial * m[2];
  const across = w * m[order + 2];
  sum[3] += withY * a;
  sum[4] += withY * b;
  addSquare(sum, 9, across, a, b);
  sum[15] += across * a * b;
  addSquare(sum, 21, w * m[2 * order + 2], a, b);
}

/** Adds the upper triangle of factor (a, b)ᵀ (a, b) to a 6 × 6 sum. @inline */
export function addSquare(sum: Reals, at: int, factor: number, a: number, b: number): void {
  sum[at] += factor * a * a;
  sum[at + 1] += factor * a * b;
  sum[at + 7] += factor * b * b;
}

/** Clears an even count of numbers. @inline */
export function clear(values: Reals, count: int): void {
  for (let k = 0; k < count; k += 2) setPair(values, k, both(0));
}

/** Writes a whole matrix by rows of `size`, from the upper triangle of a 6 × 6 sum. */
export function mirror(sum: Reals, size: int, out: Reals): void {
  for (let i = 0; i < size; i++) {
    for (let j = i; j < size; j++) {
      out[size * i + j] = sum[6 * i + j];
      out[size * j + i] = sum[6 * i + j];
    }
  }
}
