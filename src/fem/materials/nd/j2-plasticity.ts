import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { VonMises } from './von-mises.js';

export type J2Constants = Record<'K' | 'G' | 'sig0' | 'sigInf' | 'delta' | 'H' | 'eta' | 'rho', number>;

/** Saturating and linear isotropic hardening, and optional viscosity. */
export class J2Plasticity extends VonMises<J2Constants> {
  override derive(): void {
    const { K, G, sig0 } = this.constants;
    demand(K > 0 && G > 0 && sig0 > 0, 'K, G and sig0 must be positive');
  }

  density(): number {
    return this.constants.rho;
  }

  protected yieldStress(xi: number): number {
    const { sig0, sigInf, delta, H } = this.constants;
    return sigInf + (sig0 - sigInf) * Math.exp(-delta * xi) + H * xi;
  }

  protected isotropicModulus(xi: number): number {
    const { sig0, sigInf, delta, H } = this.constants;
    return H - delta * (sig0 - sigInf) * Math.exp(-delta * xi);
  }

  protected override get viscosity(): number {
    return this.constants.eta;
  }

  protected override aliases(): Aliases {
    return { mu: 'G' };
  }
}
