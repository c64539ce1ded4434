import { demand } from '../../base/errors.js';

export interface SteelMember {
  Fy: number;
  E: number;
  A: number;
  /** The plastic modulus. */
  Z: number;
  /** The radius of gyration for buckling, and the effective length factor. */
  r: number;
  K: number;
}

/** The two terms of the AISC LRFD (1994) interaction sum, without resistance factors or lateral-torsional buckling. */
export function beamColumnTerms(
  { Fy, E, A, Z, r, K }: SteelMember,
  length: number,
  tension: number,
  moment: number,
): [number, number] {
  demand(Math.min(Fy, E, A, Z, r, K) > 0, 'Fy, E, A, Z, r and K must be positive');
  const slenderness = ((K * length) / (r * Math.PI)) * Math.sqrt(Fy / E);
  const buckling = slenderness <= 1.5 ? 0.658 ** (slenderness ** 2) : 0.877 / slenderness ** 2;
  const axial = Math.abs(tension) / (A * Fy * (tension > 0 ? 1 : buckling));
  const bending = Math.abs(moment) / (Z * Fy);
  return axial >= 0.2 ? [axial, (8 / 9) * bending] : [axial / 2, bending];
}
