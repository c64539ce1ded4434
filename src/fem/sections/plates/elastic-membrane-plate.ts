import { demand } from '../../../base/errors.js';
import type { Path, Response } from '../../component.js';
import { LinearLaw } from '../../materials/nd/linear-law.js';
import { plateResponse, SHEAR_FACTOR } from './plate-section.js';

/** Ep_mod scales the modulus for bending and shear across the plate. */
export type ElasticPlateConstants = Record<'E' | 'nu' | 'h' | 'rho' | 'Ep_mod', number>;

/** A homogeneous, isotropic Reissner-Mindlin plate. */
export class ElasticMembranePlate extends LinearLaw<ElasticPlateConstants> {
  protected writeModuli({ E, nu, h, Ep_mod }: ElasticPlateConstants, out: Float64Array): void {
    demand(h > 0 && Math.abs(nu) < 1, "h must be positive, and Poisson's ratio between -1 and 1");
    const membrane = (E * h) / (1 - nu * nu);
    const shape = [1, nu, 0, nu, 1, 0, 0, 0, (1 - nu) / 2];
    shape.forEach((share, k) => {
      const at = 8 * Math.floor(k / 3) + (k % 3);
      out[at] = membrane * share;
      out[at + 27] = (Ep_mod * membrane * share * h * h) / 12;
    });
    out[54] = out[63] = (SHEAR_FACTOR * Ep_mod * E * h) / (2 * (1 + nu));
  }

  override density(point: number): number {
    const { rho, h } = this.constantsAt(point);
    return rho * h;
  }

  override response(path: Path, point = 0): Response | undefined {
    return plateResponse(this, path, point);
  }
}
