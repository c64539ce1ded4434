// How the parent element maps to the real one. Kernels use it too.
import { InputError } from '../../../base/errors.js';
import type { int, Reals } from '../../../kernels/subset.js';

/** What may be wrong with an element's shape. */
export const enum Distortion {
  None,
  Inverted,
  Collapsed,
  /** A shell's sides give it no plane. */
  Crossed,
}

/** The numbers of a mapping at one place. Both matrices are d × d, by rows. */
export const enum Mapped {
  /** d x_i / d ξ_j */
  Jacobian = 0,
  /** d ξ_i / d x_j */
  Inverse = 9,
  Determinant = 18,
  Size,
}

/** Writes the mapping where the functions of `count` nodes have the parent gradients that start at `parent[at]`. */
export function mapAt(parent: Reals, at: int, coordinates: Reals, count: int, d: int, out: Reals): Distortion {
  let largest = 0;
  for (let i = 0; i < d; i++) {
    for (let j = 0; j < d; j++) {
      let sum = 0;
      for (let a = 1; a < count; a++) sum += (coordinates[a * d + i] - coordinates[i]) * parent[at + a * d + j];
      out[i * d + j] = sum;
      largest = Math.max(largest, Math.abs(sum));
    }
  }
  writeAdjugate(out, d);
  let determinant = 0;
  for (let j = 0; j < d; j++) determinant += out[j] * out[Mapped.Inverse + d * j];
  const least = 1e-12 * largest * largest * (d === 2 ? 1 : largest);
  if (determinant < -least) return Distortion.Inverted;
  if (!(determinant > least && Number.isFinite(determinant + 1 / determinant))) return Distortion.Collapsed;
  for (let k = 0; k < d * d; k++) out[Mapped.Inverse + k] /= determinant;
  out[Mapped.Determinant] = determinant;
  return Distortion.None;
}

function writeAdjugate(m: Reals, d: int): void {
  if (d === 2) {
    m[Mapped.Inverse] = m[3];
    m[Mapped.Inverse + 1] = -m[1];
    m[Mapped.Inverse + 2] = -m[2];
    m[Mapped.Inverse + 3] = m[0];
    return;
  }
  for (let i = 0; i < 3; i++) {
    const b = (i + 1) % 3;
    const c = (i + 2) % 3;
    m[Mapped.Inverse + 3 * i] = m[3 + b] * m[6 + c] - m[3 + c] * m[6 + b];
    m[Mapped.Inverse + 3 * i + 1] = m[6 + b] * m[c] - m[6 + c] * m[b];
    m[Mapped.Inverse + 3 * i + 2] = m[b] * m[3 + c] - m[c] * m[3 + b];
  }
}

/** The slope along an axis of a function whose parent gradient starts at `parent[at]`. */
export function slopeAlong(axis: int, parent: Reals, at: int, d: int, mapping: Reals): number {
  let sum = 0;
  for (let i = 0; i < d; i++) sum += parent[at + i] * mapping[Mapped.Inverse + d * i + axis];
  return sum;
}

/** Throws an InputError unless there is no distortion. */
export function demandShape(distortion: Distortion, d: number): void {
  if (distortion === Distortion.None) return;
  if (distortion === Distortion.Crossed) throw new InputError('it is collapsed, or its sides cross');
  if (distortion === Distortion.Inverted) {
    throw new InputError('it is inverted: its nodes must go round counterclockwise, and its sides must not cross');
  }
  throw new InputError(`it is collapsed: it has no ${d === 2 ? 'area' : 'volume'} at an integration point`);
}
