import { demand } from '../../../base/errors.js';
import { invert } from '../../../numerics/linear/dense.js';
import { LinearLaw } from './linear-law.js';

/** vxy is the contraction along y under a stress along x, and so on in turn. */
export type ElasticOrthotropicConstants = Record<
  'Ex' | 'Ey' | 'Ez' | 'vxy' | 'vyz' | 'vzx' | 'Gxy' | 'Gyz' | 'Gzx' | 'rho',
  number
>;

/** Linear elasticity with three planes of symmetry. */
export class ElasticOrthotropic extends LinearLaw<ElasticOrthotropicConstants> {
  protected writeModuli(constants: ElasticOrthotropicConstants, out: Float64Array): void {
    const { Ex, Ey, Ez, vxy, vyz, vzx, Gxy, Gyz, Gzx } = constants;
    const [xy, yz, zx] = [-vxy / Ex, -vyz / Ey, -vzx / Ez];
    const normal = new Float64Array(9);
    const invertible = invert(Float64Array.of(1 / Ex, xy, zx, xy, 1 / Ey, yz, zx, yz, 1 / Ez), normal, 3);
    const stable = invertible && Ex > 0 && Ey > 0 && xy * xy * Ex * Ey < 1 && normal[8] > 0;
    demand(stable, "the moduli and Poisson's ratios give no stable material");
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) out[6 * i + j] = normal[3 * i + j];
      out[7 * (3 + i)] = [Gxy, Gyz, Gzx][i];
    }
  }
}
