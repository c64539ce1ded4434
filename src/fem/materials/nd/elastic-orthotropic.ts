import { demand } from '../../../base/errors.js';
import { invert } from '../../../numerics/linear/dense.js';
import type { Site } from '../../component.js';
import { LinearLaw, SOLID } from './nd-law.js';

/** vxy is the contraction along y under a stress along x, and so on in turn. */
export type ElasticOrthotropicConstants = Record<
  'Ex' | 'Ey' | 'Ez' | 'vxy' | 'vyz' | 'vzx' | 'Gxy' | 'Gyz' | 'Gzx' | 'rho',
  number
>;

/** Linear elasticity with three planes of symmetry. */
export class ElasticOrthotropic extends LinearLaw<ElasticOrthotropicConstants> {
  constructor(site: Site, constants: ElasticOrthotropicConstants) {
    super(site, SOLID.labels, constants);
  }

  override derive(): void {
    const { Ex, Ey, Ez, vxy, vyz, vzx, Gxy, Gyz, Gzx } = this.constants;
    const [xy, yz, zx] = [-vxy / Ex, -vyz / Ey, -vzx / Ez];
    const normal = new Float64Array(9);
    const invertible = invert(Float64Array.of(1 / Ex, xy, zx, xy, 1 / Ey, yz, zx, yz, 1 / Ez), normal, 3);
    const stable = invertible && Ex > 0 && Ey > 0 && xy * xy * Ex * Ey < 1 && normal[8] > 0;
    demand(stable, "the moduli and Poisson's ratios give no stable material");
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) this.moduli[6 * i + j] = normal[3 * i + j];
      this.moduli[7 * (3 + i)] = [Gxy, Gyz, Gzx][i];
    }
  }

  density(): number {
    return this.constants.rho;
  }
}
