import { demand } from '../../../base/errors.js';
import type { Path, Response } from '../../component.js';
import { VonMises } from './von-mises.js';

export type SimplifiedJ2Constants = Record<'G' | 'K' | 'sig0' | 'H_kin' | 'H_iso', number>;

/** Linear kinematic and isotropic hardening. As in OpenSees, its responses give shear strains as tensor components. */
export class SimplifiedJ2 extends VonMises<SimplifiedJ2Constants> {
  override derive(): void {
    const { K, G, sig0, H_kin, H_iso } = this.constants;
    demand(K > 0 && G > 0 && sig0 > 0, 'G, K and sig0 must be positive');
    demand(3 * G + H_kin + H_iso > 0, 'H_kin + H_iso must exceed -3 G');
  }

  density(): number {
    return 0;
  }

  override response(path: Path): Response | undefined {
    if (/^plasticStrainDevs?$/.test(path[0])) {
      return { labels: this.labels.map((label) => `epsP${label}`), read: () => this.plasticStrain };
    }
    const usual = super.response(path);
    if (!usual || !/^strains?$/.test(path[0])) return usual;
    return { ...usual, read: () => Array.from(usual.read(), (strain, i) => (i < 3 ? strain : strain / 2)) };
  }

  protected yieldStress(xi: number): number {
    return this.constants.sig0 + this.constants.H_iso * xi;
  }

  protected isotropicModulus(): number {
    return this.constants.H_iso;
  }

  protected override get kinematicModulus(): number {
    return this.constants.H_kin;
  }
}
