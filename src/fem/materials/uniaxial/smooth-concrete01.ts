import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { type Concrete01Constants, plasticStrainRatio } from './concrete01.js';
import { type Placement, Point, Uniaxial } from './uniaxial.js';

export interface SmoothConcrete01Constants extends Concrete01Constants {
  /** The tension that an open crack carries, as a part of fpc. It rounds the corner where the crack opens. */
  closure: number;
}

const enum Slot {
  /** The largest compressive strain so far, as a magnitude. */
  Farthest = 3,
  Count,
}

/**
 * Concrete01 with a continuous tangent along its envelope and where cracks open: a cubic with level ends joins the
 * peak to the crushing point, and a parabola bends the unloading line into a slight, constant tension.
 */
export class SmoothConcrete01 extends Uniaxial<SmoothConcrete01Constants> {
  /** The four constants as magnitudes. */
  private fc = NaN;
  private e0 = NaN;
  private fu = NaN;
  private eu = NaN;

  constructor(place: Placement, constants: SmoothConcrete01Constants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { fpc, epsc0, fpcu, epsU, closure } = this.constants;
    [this.fc, this.e0, this.fu, this.eu] = [fpc, epsc0, fpcu, epsU].map(Math.abs);
    demand(
      this.fc > 0 && this.e0 > 0 && this.eu > this.e0,
      'fpc and epsc0 must not be zero, and epsU must lie beyond epsc0',
    );
    demand(closure > 0 && closure <= 0.2, 'closure must be positive, and at most 0.2');
  }

  update(): void {
    const { trial, committed, e0, eu } = this;
    const modulus = this.initialTangent();
    for (let at = 0; at < trial.length; at += Slot.Count) {
      const squeeze = -trial[at + Point.Strain];
      const farthest = (trial[at + Slot.Farthest] = Math.max(committed[at + Slot.Farthest], squeeze));
      let compression = this.envelope(farthest);
      let tangent = this.envelopeSlope(farthest);
      if (squeeze < farthest) {
        const recovery = Math.max(
          compression / modulus,
          farthest - e0 * plasticStrainRatio(Math.min(farthest, eu) / e0),
        );
        const slope = recovery > 0 ? compression / recovery : modulus;
        const opening = farthest - recovery - squeeze;
        // The rounding is as wide for every slope, so that it fades as the concrete is crushed.
        const width = this.constants.closure * e0;
        const open = Math.min(1, Math.max(0, opening / width));
        compression = -slope * (opening < 0 ? opening : width * open * (1 - open / 2));
        tangent = slope * (1 - open);
      }
      trial[at + Point.Stress] = 0 - compression;
      trial[at + Point.Tangent] = tangent;
    }
  }

  initialTangent(): number {
    return (2 * this.fc) / this.e0;
  }

  protected override aliases(): Aliases {
    return { fc: 'fpc', epsco: 'epsc0', fcu: 'fpcu', epscu: 'epsU' };
  }

  private envelope(e: number): number {
    const { fc, e0, fu, eu } = this;
    const t = Math.min(1, (e - e0) / (eu - e0));
    return e < e0 ? fc * (e / e0) * (2 - e / e0) : fc + (fu - fc) * t * t * (3 - 2 * t);
  }

  private envelopeSlope(e: number): number {
    const { fc, e0, fu, eu } = this;
    const t = Math.min(1, (e - e0) / (eu - e0));
    return e < e0 ? this.initialTangent() * (1 - e / e0) : (6 * (fu - fc) * t * (1 - t)) / (eu - e0);
  }
}
