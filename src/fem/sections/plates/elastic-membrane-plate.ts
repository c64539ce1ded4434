import { demand } from '../../../base/errors.js';
import type { Path, Response, Site } from '../../component.js';
import { LinearLaw } from '../../materials/nd/nd-law.js';
import { PLATE_FORCES, plateResponse, SHEAR_FACTOR } from './plate-section.js';

/** Ep_mod scales the modulus for bending and shear across the plate. */
export type ElasticPlateConstants = Record<'E' | 'nu' | 'h' | 'rho' | 'Ep_mod', number>;

/** A homogeneous, isotropic Reissner-Mindlin plate. */
export class ElasticMembranePlate extends LinearLaw<ElasticPlateConstants> {
  constructor(site: Site, constants: ElasticPlateConstants) {
    super(site, PLATE_FORCES, constants);
  }

  override derive(): void {
    const { E, nu, h, Ep_mod } = this.constants;
    demand(h > 0 && Math.abs(nu) < 1, "h must be positive, and Poisson's ratio between -1 and 1");
    const membrane = (E * h) / (1 - nu * nu);
    const shape = [1, nu, 0, nu, 1, 0, 0, 0, (1 - nu) / 2];
    shape.forEach((share, k) => {
      const at = 8 * Math.floor(k / 3) + (k % 3);
      this.moduli[at] = membrane * share;
      this.moduli[at + 27] = (Ep_mod * membrane * share * h * h) / 12;
    });
    this.moduli[54] = this.moduli[63] = (SHEAR_FACTOR * Ep_mod * E * h) / (2 * (1 + nu));
  }

  density(): number {
    return this.constants.rho * this.constants.h;
  }

  override response(path: Path): Response | undefined {
    return plateResponse(this, path);
  }
}
