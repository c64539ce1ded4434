import { demand } from '../../../base/errors.js';
import { answer, SLACK, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

export interface AxialSpConstants {
  /** The modulus in compression. */
  sce: number;
  /** The yield stresses in tension and in compression. */
  fty: number;
  fcy: number;
  /** As fractions of sce: the modulus in tension, and the slopes after yield in tension and in compression. */
  bte: number;
  bty: number;
  bcy: number;
  /** The stress at which unloading from tensile yield rejoins the elastic line. */
  fcr: number;
}

const enum Slot {
  /** The strain without stress, which yielding in compression moves. */
  Offset = 3,
  /** While the rubber has cavities: the strain from which it last unloaded, and the least strain since. Else zero. */
  Peak,
  Turn,
  Count,
}

/** The axial stress of a laminated rubber bearing, which is stiff in compression and cavitates in tension. */
export class AxialSp extends Stepwise<AxialSpConstants> {
  constructor(place: Placement, constants: AxialSpConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { sce, fty, fcy, bte, bty, bcy, fcr } = this.constants;
    demand(sce > 0 && fty > 0 && fcy < 0, 'sce and fty must be positive, and fcy negative');
    demand(bty >= 0 && bty <= bte && bte <= 1, 'bte must be at most 1, and bty from 0 to bte');
    demand(bcy >= 0 && bcy <= 1, 'bcy must be from 0 to 1');
    demand(fcr <= 0 && fcr >= fcy, 'fcr must be from fcy to 0');
  }

  initialTangent(): number {
    return this.constants.sce;
  }

  protected advance(s: Float64Array, strain: number): void {
    const { sce, fty, fcy, bte, bty, bcy, fcr } = this.constants;
    if (strain <= fcr / sce) s[Slot.Peak] = s[Slot.Turn] = 0;
    if (s[Slot.Peak] > 0) this.cavitated(s, strain);
    else {
      const slope = strain > s[Slot.Offset] ? bte * sce : sce;
      answer(s, slope * (strain - s[Slot.Offset]), slope);
    }
    const upper = this.tensileLimit(strain);
    const lower = fcy + bcy * (sce * strain - fcy);
    if (sce * strain < fcy && s[Point.Stress] < lower) {
      answer(s, lower, bcy * sce);
      s[Slot.Offset] = strain - lower / sce;
    } else if (s[Point.Stress] > upper && bte > 0 && (sce * strain >= fcy || upper >= lower)) {
      answer(s, upper, bty * sce);
      s[Slot.Offset] = strain - upper / (upper > 0 ? bte * sce : sce);
      if (bte * sce * strain > fty) {
        s[Slot.Offset] = 0;
        s[Slot.Peak] = s[Slot.Turn] = strain;
      }
    }
    if (s[Point.Tangent] === 0) s[Point.Tangent] = SLACK * sce;
  }

  /** The line of yielding in tension. */
  private tensileLimit(strain: number): number {
    const { sce, fty, bte, bty } = this.constants;
    return bty === 0 ? fty : fty + bty * (sce * strain - fty / bte);
  }

  /** Unloading aims from the peak at fcr, and reloading leaves that line with the tensile modulus. */
  private cavitated(s: Float64Array, strain: number): void {
    const { sce, bte, fcr } = this.constants;
    const closing = (this.tensileLimit(s[Slot.Peak]) - fcr) / (s[Slot.Peak] - fcr / sce);
    const turn = (s[Slot.Turn] = Math.min(s[Slot.Turn], strain));
    answer(s, fcr + closing * (turn - fcr / sce) + bte * sce * (strain - turn), strain > turn ? bte * sce : closing);
  }
}
