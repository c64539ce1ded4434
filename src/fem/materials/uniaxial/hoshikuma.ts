import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { Memoryless } from './memoryless.js';

/** The signs do not matter. */
export interface HoshikumaConstants {
  fcc: number;
  ecc: number;
  fcu: number;
  ecu: number;
  Ec: number;
  ft: number;
}

/** Tension is lost at this many cracking strains. */
const TENSION_REACH = 10;

/**
 * Concrete after Hoshikuma and others (1997), as Lee and Mosalam use it: a power curve to the peak, a line down to a
 * residual stress, and tension that softens. It unloads along the same curve.
 */
export class Hoshikuma extends Memoryless<HoshikumaConstants> {
  private magnitudes = this.constants;
  private n = NaN;

  override derive(): void {
    const [fcc, ecc, fcu, ecu, Ec, ft] = (['fcc', 'ecc', 'fcu', 'ecu', 'Ec', 'ft'] as const).map((name) =>
      Math.abs(this.constants[name]),
    );
    demand(fcc > 0 && Ec * ecc > fcc, `Ec must exceed the secant modulus at the peak, ${fcc / ecc}`);
    demand(ecu > ecc && fcu <= fcc, 'ecu must lie beyond ecc, and fcu must not exceed fcc');
    this.magnitudes = { fcc, ecc, fcu, ecu, Ec, ft };
    this.n = (Ec * ecc) / (Ec * ecc - fcc);
  }

  protected stressAt(strain: number): number {
    const { fcc, ecc, fcu, ecu, Ec, ft } = this.magnitudes;
    if (strain >= 0)
      return Math.max(0, Math.min(Ec * strain, (TENSION_REACH * ft - Ec * strain) / (TENSION_REACH - 1)));
    if (-strain < ecc) return Ec * strain * (1 - (-strain / ecc) ** (this.n - 1) / this.n);
    return -Math.max(fcu, fcc + ((fcu - fcc) * (-strain - ecc)) / (ecu - ecc));
  }

  protected tangentAt(strain: number): number {
    const { fcc, ecc, fcu, ecu, Ec, ft } = this.magnitudes;
    if (strain >= 0) return Ec * strain <= ft ? Ec : Ec * strain < TENSION_REACH * ft ? -Ec / (TENSION_REACH - 1) : 0;
    if (-strain < ecc) return Ec * (1 - (-strain / ecc) ** (this.n - 1));
    return -strain < ecu ? (fcu - fcc) / (ecu - ecc) : 0;
  }

  protected override aliases(): Aliases {
    return { fc: 'fcc', E: 'Ec' };
  }
}
