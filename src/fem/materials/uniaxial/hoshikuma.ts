import { demand } from '../../../base/errors.js';
import { defineLaw, memoryless } from './law.js';
import { type PointState, setStress } from './point.js';

/** The signs do not matter. */
export interface HoshikumaConstants {
  readonly fcc: number;
  readonly ecc: number;
  readonly fcu: number;
  readonly ecu: number;
  readonly Ec: number;
  readonly ft: number;
}

/** Tension is lost at this many cracking strains. */
const TENSION_REACH = 10;

/** As magnitudes, with the exponent of the rising curve. */
interface Constants extends HoshikumaConstants {
  readonly n: number;
}

function derive(given: HoshikumaConstants): Constants {
  const [fcc, ecc, fcu, ecu, Ec, ft] = [given.fcc, given.ecc, given.fcu, given.ecu, given.Ec, given.ft].map(Math.abs);
  demand(fcc > 0 && Ec * ecc > fcc, `Ec must exceed the secant modulus at the peak, ${fcc / ecc}`);
  demand(ecu > ecc && fcu <= fcc, 'ecu must lie beyond ecc, and fcu must not exceed fcc');
  return { fcc, ecc, fcu, ecu, Ec, ft, n: (Ec * ecc) / (Ec * ecc - fcc) };
}

function advance({ fcc, ecc, fcu, ecu, Ec, ft, n }: Constants, s: PointState, strain: number): void {
  const elastic = Ec * strain;
  if (strain >= 0) {
    s.stress = Math.max(0, Math.min(elastic, (TENSION_REACH * ft - elastic) / (TENSION_REACH - 1)));
    s.tangent = elastic <= ft ? Ec : elastic < TENSION_REACH * ft ? -Ec / (TENSION_REACH - 1) : 0;
  } else if (-strain < ecc) {
    const loss = (-strain / ecc) ** (n - 1);
    setStress(s, elastic * (1 - loss / n), Ec * (1 - loss));
  } else {
    s.stress = -Math.max(fcu, fcc + ((fcu - fcc) * (-strain - ecc)) / (ecu - ecc));
    s.tangent = -strain < ecu ? (fcu - fcc) / (ecu - ecc) : 0;
  }
}

/**
 * Concrete after Hoshikuma and others (1997), as Lee and Mosalam use it: a power curve to the peak, a line down to a
 * residual stress, and tension that softens. It unloads along the same curve.
 */
export const Hoshikuma = defineLaw('Hoshikuma', {
  derive,
  ...memoryless(advance),
  advance,
  aliases: { fc: 'fcc', E: 'Ec' },
});
