import { senseOf } from './stepwise.js';

/** The slots of one nonlinear part of a soil spring. Forces are fractions of the capacity, strains multiples of y50. */
export const enum Part {
  Strain,
  Force,
  /** The points at which the present curves start, towards negative strain and towards positive strain. */
  LowStrain,
  LowForce,
  HighStrain,
  HighForce,
  Size,
}

/**
 * Boulanger's plastic element: rigid within a range of force, and beyond it approaching its limit as
 * limit - (limit - start) (reach / (reach + travel))^exponent. A reversal from there carries the range along.
 */
export class PlasticPart {
  force = NaN;
  slope = NaN;
  /** The slots that `try` would leave. */
  private readonly next = new Float64Array(Part.Size);

  constructor(
    public limit: number,
    private readonly reach: number,
    private readonly exponent: number,
    private readonly rigidity = Infinity,
    /** The size of the rigid range after a reversal at a force, given its size so far, both mirrored. */
    private readonly range: (force: number, spanned: number, before: number) => number = () => 0,
  ) {}

  /** Writes the virgin state, with a rigid range of this half-size. */
  start(s: Float64Array, at: number, half: number): void {
    s.set([0, 0, -half / this.rigidity, -half, half / this.rigidity, half], at);
  }

  /** Finds force and slope at a strain, from the committed slots at `at`. */
  try(s: Float64Array, at: number, strain: number): number {
    const { next, rigidity, reach } = this;
    for (let i = 0; i < Part.Size; i++) next[i] = s[at + i];
    const sense = senseOf(strain - next[Part.Strain]);
    const ahead = sense > 0 ? Part.HighStrain : Part.LowStrain;
    const behind = sense > 0 ? Part.LowStrain : Part.HighStrain;
    if (sense * (next[behind] - next[Part.Strain]) > 0) {
      const force = next[Part.Force];
      const before = next[Part.HighForce] - next[Part.LowForce];
      const range = this.range(-sense * force, sense * (next[ahead + 1] - force), before);
      next[behind] = next[Part.Strain];
      next[behind + 1] = force;
      next[ahead] = next[Part.Strain] + (sense * range) / rigidity;
      next[ahead + 1] = force + sense * range;
    }
    const travel = sense * (strain - next[ahead]);
    if (travel < 0) {
      this.slope = rigidity;
      this.force = next[ahead + 1] + sense * rigidity * travel;
    } else {
      const left = (this.limit - sense * next[ahead + 1]) * (reach / (reach + travel)) ** this.exponent;
      this.slope = (this.exponent * left) / (reach + travel);
      this.force = sense * (this.limit - left);
    }
    next[Part.Strain] = strain;
    return (next[Part.Force] = this.force);
  }

  /** Writes the state of the last try. */
  keep(s: Float64Array, at: number): void {
    s.set(this.next, at);
  }
}
