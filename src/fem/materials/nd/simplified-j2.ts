import { demand } from '../../../base/errors.js';
import type { Path, Response } from '../../component.js';
import { defineNdLaw } from './define.js';
import type { NdPlace } from './nd-law.js';
import { returnRadially, type VonMises, writeIsotropic } from './von-mises.js';

export type SimplifiedJ2Constants = Record<'G' | 'K' | 'sig0' | 'H_kin' | 'H_iso', number>;

function derive({ K, G, sig0, H_kin, H_iso }: SimplifiedJ2Constants, { site }: NdPlace): VonMises {
  demand(K > 0 && G > 0 && sig0 > 0, 'G, K and sig0 must be positive');
  demand(3 * G + H_kin + H_iso > 0, 'H_kin + H_iso must exceed -3 G');
  const { trial: now, committed: before } = site.clock.state;
  return { K, G, sig0, sigInf: sig0, delta: 0, H: H_iso, kinematicModulus: H_kin, eta: 0, now, before };
}

/** Linear kinematic and isotropic hardening. As in OpenSees, its responses give shear strains as tensor components. */
export class SimplifiedJ2 extends defineNdLaw('SimplifiedJ2', {
  derive,
  initialTangent: (c, out) => writeIsotropic(c.K, c.G, out),
  advance: returnRadially,
  scratch: 6,
}) {
  override response(path: Path, point = 0): Response | undefined {
    if (/^plasticStrainDevs?$/.test(path[0])) {
      const plasticStrain = this.withPoint(point, (_, s) => s.plasticStrain);
      return { labels: this.space.labels.map((label) => `epsP${label}`), read: () => plasticStrain };
    }
    const usual = super.response(path, point);
    if (!usual || !/^strains?$/.test(path[0])) return usual;
    return { ...usual, read: () => Array.from(usual.read(), (strain, i) => (i < 3 ? strain : strain / 2)) };
  }
}
