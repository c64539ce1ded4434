import type { Site } from '../component.js';
import type { Member } from '../elements/chord.js';
import { Transform, type TransformDefinition } from './transform.js';

/** After the basic deformations: the present chord's direction and length. */
const enum Slot {
  Cosine = 3,
  Sine,
  Length,
}

const TURN = 2 * Math.PI;

/** Large displacements in a plane: the basic system follows the chord. Offsets turn by small-rotation theory. */
export class Corotational2d extends Transform {
  /** d chord length / d u, and the chord's length times d chord angle / d u. */
  private readonly along = this.site.pool.reals(6);
  private readonly across = this.site.pool.reals(6);
  private readonly present = this.site.pool.reals(18);

  constructor(site: Site, member: Member, definition: TransformDefinition) {
    super(site, member, definition, 3);
  }

  update(u: Float64Array): boolean {
    const { trial, length: L } = this;
    const first = this.offsets[0];
    const second = this.offsets[1];
    const c = this.axes[0][0];
    const s = this.axes[0][1];
    const dx = u[3] - u[0] - u[5] * second[1] + u[2] * first[1];
    const dy = u[4] - u[1] + u[5] * second[0] - u[2] * first[0];
    const axial = c * dx + s * dy;
    const lateral = c * dy - s * dx;
    const length = Math.sqrt((L + axial) * (L + axial) + lateral * lateral);
    if (!(length > 0)) return false;
    let angle = Math.atan2(lateral, L + axial);
    // The chord has made as many full turns as its ends.
    angle += TURN * Math.round(((u[2] + u[5]) / 2 - angle) / TURN);
    trial[0] = (axial * (2 * L + axial) + lateral * lateral) / (length + L);
    trial[1] = u[2] - angle;
    trial[2] = u[5] - angle;
    trial[Slot.Cosine] = (L * c + dx) / length;
    trial[Slot.Sine] = (L * s + dy) / length;
    trial[Slot.Length] = length;
    return true;
  }

  force(q: Float64Array, out: Float64Array): void {
    const { along, across } = this;
    this.formRows();
    const shear = (q[1] + q[2]) / this.trial[Slot.Length];
    for (let j = 0; j < 6; j++) out[j] = q[0] * along[j] - shear * across[j];
    out[2] += q[1];
    out[5] += q[2];
  }

  tangent(kb: Float64Array, q: Float64Array, out: Float64Array): void {
    const { along, across, present: A } = this;
    const length = this.trial[Slot.Length];
    this.formRows();
    for (let j = 0; j < 6; j++) {
      A[j] = along[j];
      A[6 + j] = A[12 + j] = -across[j] / length;
    }
    A[6 + 2] += 1;
    A[12 + 5] += 1;
    this.congruent(A, kb, out);
    const string = q[0] / length;
    const couple = (q[1] + q[2]) / (length * length);
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j < 6; j++) {
        out[6 * i + j] += string * across[i] * across[j] + couple * (along[i] * across[j] + across[i] * along[j]);
      }
    }
  }

  private formRows(): void {
    const c = this.trial[Slot.Cosine];
    const s = this.trial[Slot.Sine];
    this.formRow(c, s, this.along);
    this.formRow(-s, c, this.across);
  }

  /** The motion of end j relative to end i, along (x, y). */
  private formRow(x: number, y: number, row: Float64Array): void {
    const first = this.offsets[0];
    const second = this.offsets[1];
    row[0] = -x;
    row[1] = -y;
    row[2] = first[1] * x - first[0] * y;
    row[3] = x;
    row[4] = y;
    row[5] = second[0] * y - second[1] * x;
  }
}
