import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { Memoryless } from './memoryless.js';

export interface PlateauSteelConstants {
  fy: number;
  fu: number;
  E: number;
  /** The strains at which hardening begins, and at which the bar breaks. */
  esh: number;
  esu: number;
}

/** Lee and Mosalam's bars: elastic, a plateau, a parabola to the strength, and then nothing. It unloads along the same curve. */
export class PlateauSteel extends Memoryless<PlateauSteelConstants> {
  override derive(): void {
    const { fy, fu, E, esh, esu } = this.constants;
    demand(fy > 0 && E > 0 && fu >= fy, 'fy and E must be positive, and fu at least fy');
    demand(esh >= fy / E && esu > esh, 'esh must be at least the yield strain, and esu must lie beyond it');
  }

  protected stressAt(strain: number): number {
    const { fy, fu, E, esh, esu } = this.constants;
    const e = Math.abs(strain);
    if (e > esu) return 0;
    return Math.sign(strain) * (e < esh ? Math.min(E * e, fy) : fu - (fu - fy) * ((esu - e) / (esu - esh)) ** 2);
  }

  protected tangentAt(strain: number): number {
    const { fy, fu, E, esh, esu } = this.constants;
    const e = Math.abs(strain);
    if (e < esh) return E * e < fy ? E : 0;
    return (2 * (fu - fy) * Math.max(0, esu - e)) / (esu - esh) ** 2;
  }

  protected override aliases(): Aliases {
    return { Fy: 'fy', sigmaY: 'fy' };
  }
}
