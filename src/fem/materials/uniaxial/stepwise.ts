import { type Placement, Point, Uniaxial } from './uniaxial.js';

/** The sense of a strain, a stress or a step. Rules are written for the positive sense and mirrored by this factor. */
export type Sense = 1 | -1;

export function senseOf(x: number): Sense {
  return x < 0 ? -1 : 1;
}

/** The offset of a sense within a pair of slots or a pair of objects: the positive one comes first. */
export function side(sense: number): 0 | 1 {
  return sense > 0 ? 0 : 1;
}

/** A tangent that stands for zero, as a fraction of the elastic one. It keeps a lone spring's equation solvable. */
export const SLACK = 1e-9;

/**
 * A law with many rules, written as the change of one point's state over one step. A point that does not move keeps
 * its state, so round-off is never taken for a reversal.
 */
export abstract class Stepwise<C extends object = object> extends Uniaxial<C> {
  private readonly point: Float64Array;

  constructor(place: Placement, constants: C, stride: number) {
    super(place, constants, stride);
    this.point = place.count === 1 ? this.trial : new Float64Array(stride);
  }

  /**
   * Takes `s` from a point's committed state to its state at `strain`, which lies `step` further. The caller stores the
   * new strain afterwards.
   */
  protected abstract advance(s: Float64Array, strain: number, step: number): void;

  /** For a law whose tangent at rest is not that of its last step. */
  protected rest?(s: Float64Array, strain: number): void;

  /** Writes the history of a virgin point. */
  protected start(_s: Float64Array): void {}

  override initialise(): void {
    const { trial, stride } = this;
    const first = trial.subarray(0, stride);
    first[Point.Tangent] = this.initialTangent();
    this.start(first);
    for (let at = stride; at < trial.length; at += stride) trial.copyWithin(at, 0, stride);
  }

  update(): void {
    const { trial, committed, point, stride } = this;
    for (let at = 0; at < trial.length; at += stride) {
      const strain = trial[at + Point.Strain];
      for (let slot = 0; slot < stride; slot++) point[slot] = committed[at + slot];
      const step = strain - point[Point.Strain];
      if (!(Math.abs(step) < Number.EPSILON)) this.advance(point, strain, step);
      else this.rest?.(point, strain);
      point[Point.Strain] = strain;
      if (point !== trial) for (let slot = 0; slot < stride; slot++) trial[at + slot] = point[slot];
    }
  }
}

/** Writes a point's stress and tangent. */
export function answer(s: Float64Array, stress: number, tangent: number): void {
  s[Point.Stress] = stress;
  s[Point.Tangent] = tangent;
}

/** Adds the work of a step to a slot, by the trapezoidal rule, once the new stress is in place. */
export function addWork(s: Float64Array, slot: number, stressBefore: number, step: number): void {
  s[slot] += 0.5 * (stressBefore + s[Point.Stress]) * step;
}
