import { demand } from '../../../base/errors.js';
import { type Concrete01Constants, plasticStrainRatio } from './concrete01.js';
import { defineLaw } from './law.js';
import type { PointState } from './point.js';

export interface SmoothConcrete01Constants extends Concrete01Constants {
  /** The tension that an open crack carries, as a part of fpc. It rounds the corner where the crack opens. */
  readonly closure: number;
}

/** Stresses and strains here are positive in compression. */
interface Constants {
  readonly fc: number;
  readonly e0: number;
  readonly fu: number;
  readonly eu: number;
  readonly modulus: number;
  /** The strain over which a crack opens. It is the same for every slope, so that the tension fades with crushing. */
  readonly width: number;
}

interface State extends PointState {
  /** The largest compressive strain so far, as a magnitude. */
  farthest: number;
}

function derive({ fpc, epsc0, fpcu, epsU, closure }: SmoothConcrete01Constants): Constants {
  const [fc, e0, fu, eu] = [fpc, epsc0, fpcu, epsU].map(Math.abs);
  demand(fc > 0 && e0 > 0 && eu > e0, 'fpc and epsc0 must not be zero, and epsU must lie beyond epsc0');
  demand(closure > 0 && closure <= 0.2, 'closure must be positive, and at most 0.2');
  return { fc, e0, fu, eu, modulus: (2 * fc) / e0, width: closure * e0 };
}

function advance({ fc, e0, fu, eu, modulus, width }: Constants, s: State, strain: number): void {
  const e = Math.max(s.farthest, -strain);
  const t = Math.min(1, (e - e0) / (eu - e0));
  let compression = e < e0 ? fc * (e / e0) * (2 - e / e0) : fc + (fu - fc) * t * t * (3 - 2 * t);
  if (-strain < e) {
    const recovery = Math.max(compression / modulus, e - e0 * plasticStrainRatio(Math.min(e, eu) / e0));
    const slope = recovery > 0 ? compression / recovery : modulus;
    const opening = e - recovery + strain;
    const open = Math.min(1, Math.max(0, opening / width));
    compression = -slope * (opening < 0 ? opening : width * open * (1 - 0.5 * open));
    s.tangent = slope * (1 - open);
  } else s.tangent = e < e0 ? modulus * (1 - e / e0) : (6 * (fu - fc) * t * (1 - t)) / (eu - e0);
  s.farthest = e;
  s.stress = 0 - compression;
}

/**
 * Concrete01 with a continuous tangent along its envelope and where cracks open: a cubic with level ends joins the
 * peak to the crushing point, and a parabola bends the unloading line into a slight, constant tension.
 */
export const SmoothConcrete01 = defineLaw('SmoothConcrete01', {
  derive,
  initialTangent: (c) => c.modulus,
  advance,
  aliases: { fc: 'fpc', epsco: 'epsc0', fcu: 'fpcu', epscu: 'epsU' },
});
