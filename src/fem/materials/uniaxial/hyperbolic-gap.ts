import { demand } from '../../../base/errors.js';
import { defineLaw } from './law.js';
import { isStill, type PointState, setStress } from './point.js';

/** Fult and gap are taken as compressive. */
export interface HyperbolicGapConstants {
  readonly Kmax: number;
  readonly Kur: number;
  /** The hyperbola's asymptote is Fult / Rf. */
  readonly Rf: number;
  readonly Fult: number;
  readonly gap: number;
}

interface State extends PointState {
  farthest: number;
  /** Where the line of unloading from there reaches zero stress. */
  contact: number;
}

function derive(given: HyperbolicGapConstants): HyperbolicGapConstants {
  demand(given.Kmax > 0 && given.Kur > 0, 'Kmax and Kur must be positive');
  demand(given.Fult !== 0, 'Fult must not be zero');
  return given;
}

function advance(c: HyperbolicGapConstants, s: State, strain: number): void {
  if (isStill(strain - s.strain)) return;
  if (!(strain > s.farthest)) penetrate(c, s, strain);
  else if (strain > s.contact) setStress(s, 0, 0);
  else setStress(s, c.Kur * (strain - s.contact), c.Kur);
}

function penetrate({ Kmax, Kur, Rf, Fult, gap }: HyperbolicGapConstants, s: State, strain: number): void {
  const penetration = -strain - Math.abs(gap);
  const compliance = 1 / Kmax + (Rf * penetration) / Math.abs(Fult);
  s.stress = penetration > 0 ? -penetration / compliance : 0;
  s.tangent = penetration >= 0 ? 1 / (Kmax * compliance ** 2) : 0;
  s.farthest = strain;
  s.contact = strain - s.stress / Kur;
}

/** Duncan and Mokwa's hyperbolic passive earth pressure behind a gap, with linear unloading and reloading. */
export const HyperbolicGap = defineLaw('HyperbolicGap', {
  derive,
  initialTangent: (c) => c.Kmax,
  start: (c, s) => penetrate(c, s, 0),
  advance,
  lanes: 1,
});
