import { demand } from '../../../base/errors.js';
import { defineLaw } from './law.js';
import type { PointState } from './point.js';

export interface HardeningConstants {
  readonly E: number;
  readonly sigmaY: number;
  readonly Hiso: number;
  readonly Hkin: number;
}

interface Constants extends HardeningConstants {
  /** The plastic strain for each unit of stress by which a trial exceeds the yield surface. */
  readonly compliance: number;
  readonly plasticTangent: number;
}

interface State extends PointState {
  plasticStrain: number;
  /** The sum of the sizes of the plastic strain's increments. */
  accumulated: number;
}

function derive({ E, sigmaY, Hiso, Hkin }: HardeningConstants): Constants {
  demand(E > 0 && sigmaY >= 0, 'E must be positive, and sigmaY not negative');
  demand(E + Hiso + Hkin > 0, 'E + Hiso + Hkin must be positive');
  const compliance = 1 / (E + Hiso + Hkin);
  return { E, sigmaY, Hiso, Hkin, compliance, plasticTangent: E * (Hiso + Hkin) * compliance };
}

function advance(c: Constants, s: State, strain: number): void {
  const relative = c.E * (strain - s.plasticStrain) - c.Hkin * s.plasticStrain;
  const excess = Math.abs(relative) - c.sigmaY - c.Hiso * s.accumulated;
  const flow = excess > 0 ? excess * c.compliance : 0;
  s.plasticStrain += relative < 0 ? -flow : flow;
  s.accumulated += flow;
  s.stress = c.E * (strain - s.plasticStrain);
  // A point that rests on the yield surface is taken to go on yielding.
  s.tangent = excess > -Number.EPSILON * c.E && s.accumulated > 0 ? c.plasticTangent : c.E;
}

/** Plasticity with linear isotropic and kinematic hardening, by Simo and Hughes's return mapping. */
export const Hardening = defineLaw('Hardening', {
  derive,
  initialTangent: (c) => c.E,
  advance,
  aliases: { fy: 'sigmaY', Fy: 'sigmaY', H_iso: 'Hiso', H_kin: 'Hkin' },
  isCheap: true,
});
