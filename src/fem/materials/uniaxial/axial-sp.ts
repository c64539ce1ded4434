import { demand } from '../../../base/errors.js';
import { defineLaw } from './law.js';
import { isStill, NEARLY_FLAT, type PointState, setStress } from './point.js';

export interface AxialSpConstants {
  /** The modulus in compression. */
  readonly sce: number;
  /** The yield stresses in tension and in compression. */
  readonly fty: number;
  readonly fcy: number;
  /** As fractions of sce: the modulus in tension, and the slopes after yield in tension and in compression. */
  readonly bte: number;
  readonly bty: number;
  readonly bcy: number;
  /** The stress at which unloading from tensile yield rejoins the elastic line. */
  readonly fcr: number;
}

interface State extends PointState {
  /** The strain without stress, which yielding in compression moves. */
  offset: number;
  /** While the rubber has cavities: the strain from which it last unloaded, and the least strain since. Else zero. */
  peak: number;
  turn: number;
}

function derive(given: AxialSpConstants): AxialSpConstants {
  const { sce, fty, fcy, bte, bty, bcy, fcr } = given;
  demand(sce > 0 && fty > 0 && fcy < 0, 'sce and fty must be positive, and fcy negative');
  demand(bty >= 0 && bty <= bte && bte <= 1, 'bte must be at most 1, and bty from 0 to bte');
  demand(bcy >= 0 && bcy <= 1, 'bcy must be from 0 to 1');
  demand(fcr <= 0 && fcr >= fcy, 'fcr must be from fcy to 0');
  return given;
}

function advance(c: AxialSpConstants, s: State, strain: number): void {
  if (isStill(strain - s.strain)) return;
  const { sce, fty, fcy, bte, bty, bcy, fcr } = c;
  if (strain <= fcr / sce) s.peak = s.turn = 0;
  if (s.peak > 0) followCavitated(c, s, strain);
  else {
    s.tangent = strain > s.offset ? bte * sce : sce;
    s.stress = s.tangent * (strain - s.offset);
  }
  const upper = tensileLimit(c, strain);
  const lower = fcy + bcy * (sce * strain - fcy);
  if (sce * strain < fcy && s.stress < lower) {
    setStress(s, lower, bcy * sce);
    s.offset = strain - lower / sce;
  } else if (s.stress > upper && bte > 0 && (sce * strain >= fcy || upper >= lower)) {
    setStress(s, upper, bty * sce);
    s.offset = strain - upper / (upper > 0 ? bte * sce : sce);
    if (bte * sce * strain > fty) {
      s.offset = 0;
      s.peak = s.turn = strain;
    }
  }
  if (s.tangent === 0) s.tangent = NEARLY_FLAT * sce;
}

/** The line of yielding in tension. */
function tensileLimit({ sce, fty, bte, bty }: AxialSpConstants, strain: number): number {
  return bty === 0 ? fty : fty + bty * (sce * strain - fty / bte);
}

/** Unloading aims from the peak at fcr, and reloading leaves that line with the tensile modulus. */
function followCavitated(c: AxialSpConstants, s: State, strain: number): void {
  const { sce, bte, fcr } = c;
  const closing = (tensileLimit(c, s.peak) - fcr) / (s.peak - fcr / sce);
  s.turn = Math.min(s.turn, strain);
  s.stress = fcr + closing * (s.turn - fcr / sce) + bte * sce * (strain - s.turn);
  s.tangent = strain > s.turn ? bte * sce : closing;
}

/** The axial stress of a laminated rubber bearing, which is stiff in compression and cavitates in tension. */
export const AxialSp = defineLaw('AxialSp', { derive, initialTangent: (c) => c.sce, advance, lanes: 1 });
