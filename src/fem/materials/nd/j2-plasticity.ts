import { demand } from '../../../base/errors.js';
import { defineNdLaw } from './define.js';
import type { NdPlace } from './nd-law.js';
import { returnRadially, type VonMises, writeIsotropic } from './von-mises.js';

export type J2Constants = Record<'K' | 'G' | 'sig0' | 'sigInf' | 'delta' | 'H' | 'eta' | 'rho', number>;

function derive({ K, G, sig0, sigInf, delta, H, eta }: J2Constants, { site }: NdPlace): VonMises {
  demand(K > 0 && G > 0 && sig0 > 0, 'K, G and sig0 must be positive');
  const { trial: now, committed: before } = site.clock.state;
  return { K, G, sig0, sigInf, delta, H, kinematicModulus: 0, eta, now, before };
}

/** Saturating and linear isotropic hardening, and optional viscosity. */
export const J2Plasticity = defineNdLaw('J2Plasticity', {
  derive,
  initialTangent: (c, out) => writeIsotropic(c.K, c.G, out),
  advance: returnRadially,
  scratch: 6,
  aliases: { mu: 'G' },
});
