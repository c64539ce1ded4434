import { demand } from '../../../base/errors.js';
import { defineLaw, memoryless } from './law.js';
import type { PointState } from './point.js';

export interface PlateauSteelConstants {
  readonly fy: number;
  readonly fu: number;
  readonly E: number;
  /** The strains at which hardening begins, and at which the bar breaks. */
  readonly esh: number;
  readonly esu: number;
}

function derive(given: PlateauSteelConstants): PlateauSteelConstants {
  const { fy, fu, E, esh, esu } = given;
  demand(fy > 0 && E > 0 && fu >= fy, 'fy and E must be positive, and fu at least fy');
  demand(esh >= fy / E && esu > esh, 'esh must be at least the yield strain, and esu must lie beyond it');
  return given;
}

function advance({ fy, fu, E, esh, esu }: PlateauSteelConstants, s: PointState, strain: number): void {
  const e = Math.abs(strain);
  const left = (esu - e) / (esu - esh);
  s.stress = e > esu ? 0 : Math.sign(strain) * (e < esh ? Math.min(E * e, fy) : fu - (fu - fy) * (left * left));
  s.tangent = e < esh ? (E * e < fy ? E : 0) : (2 * (fu - fy) * Math.max(0, left)) / (esu - esh);
}

/** Lee and Mosalam's bars: elastic, a plateau, a parabola to the strength, and then nothing. It unloads along the same curve. */
export const PlateauSteel = defineLaw('PlateauSteel', {
  derive,
  ...memoryless(advance),
  advance,
  aliases: { Fy: 'fy', sigmaY: 'fy' },
});
