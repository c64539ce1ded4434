// What ties do for concrete. Stresses and strains are magnitudes, in any units.
import { demand } from '../../base/errors.js';

export interface Ties {
  /** Their volume over the core's. */
  readonly ratio: number;
  readonly fyh: number;
  /** Their strain at the greatest stress. */
  readonly esu: number;
}

export interface ConfinedConcrete {
  readonly fcc: number;
  readonly ecc: number;
  /** The ultimate strain, at which a tie breaks, and the stress there. */
  readonly ecu: number;
  readonly fcu: number;
}

function ultimateStrain({ ratio, fyh, esu }: Ties, fcc: number): number {
  demand(ratio >= 0 && ratio < 0.2, `the ties' volume ratio is a fraction such as 0.01, got ${ratio}`);
  return 0.004 + (1.4 * ratio * fyh * esu) / fcc;
}

/** Hoshikuma and others (1997), with Lee and Mosalam's ultimate strain and residual stress. */
export function hoshikumaConfinement(fco: number, ties: Ties, shape: 'circular' | 'square'): ConfinedConcrete {
  const [alpha, beta] = shape === 'circular' ? [1, 1] : [0.2, 0.4];
  const pressure = ties.ratio * ties.fyh;
  const fcc = fco + 3.8 * alpha * pressure;
  return { fcc, ecc: 0.002 + (0.033 * beta * pressure) / fco, ecu: ultimateStrain(ties, fcc), fcu: 0.2 * fcc };
}

/** Mander, Priestley and Park (1988), for equal pressure both ways. `ke` is the part of the core that is confined. */
export function manderConfinement(fco: number, Ec: number, ties: Ties, ke: number, eco: number): ConfinedConcrete {
  demand(ke >= 0 && ke <= 1, `the effectiveness ke must lie between 0 and 1, got ${ke}`);
  const pressure = (ke * ties.ratio * ties.fyh) / (2 * fco);
  const gain = 2.254 * Math.sqrt(1 + 7.94 * pressure) - 2 * pressure - 1.254;
  const fcc = fco * gain;
  const ecc = eco * (1 + 5 * (gain - 1));
  const ecu = ultimateStrain(ties, fcc);
  demand(Ec > fcc / ecc, `Ec must exceed the secant modulus at the peak, ${fcc / ecc}`);
  const [r, x] = [Ec / (Ec - fcc / ecc), ecu / ecc];
  return { fcc, ecc, ecu, fcu: (fcc * x * r) / (r - 1 + x ** r) };
}

/** A core, measured to the ties' centre line. */
export interface Core {
  /** The clear spacing of the ties. */
  readonly clear: number;
  /** The area of the longitudinal bars over the core's. */
  readonly barRatio: number;
}

export function circularEffectiveness({ clear, barRatio }: Core, diameter: number, spiral: boolean): number {
  return Math.min(1, Math.max(0, 1 - clear / (2 * diameter)) ** (spiral ? 1 : 2) / (1 - barRatio));
}

/** `gaps` are the clear distances between the restrained bars, all the way round. */
export function rectangularEffectiveness(
  { clear, barRatio }: Core,
  b: number,
  d: number,
  gaps: readonly number[],
): number {
  const inPlan = gaps.reduce((left, gap) => left - gap ** 2 / (6 * b * d), 1);
  const parts = [inPlan, 1 - clear / (2 * b), 1 - clear / (2 * d)];
  return Math.min(1, parts.reduce((product, part) => product * Math.max(0, part), 1) / (1 - barRatio));
}
