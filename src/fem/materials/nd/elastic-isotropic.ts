import { InputError } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { LinearLaw } from './linear-law.js';

export interface ElasticIsotropicConstants {
  E: number;
  nu: number;
  rho: number;
}

/** Hooke's law, directly in any space. */
export class ElasticIsotropic extends LinearLaw<ElasticIsotropicConstants> {
  protected writeModuli({ E, nu }: ElasticIsotropicConstants, out: Float64Array): void {
    const { components, free } = this.space;
    const thin = free.length > 0;
    if (!(nu > -1 && nu < (thin ? 1 : 0.5)))
      throw new InputError(`Poisson's ratio ${nu} is impossible in a ${this.space.name} material`);
    const mu = E / (2 * (1 + nu));
    const lambda = (2 * mu * nu) / (thin ? 1 - nu : 1 - 2 * nu);
    let k = 0;
    for (const i of components) {
      for (const j of components) out[k++] = (i < 3 && j < 3 ? lambda : 0) + (i !== j ? 0 : i < 3 ? 2 * mu : mu);
    }
  }

  protected override aliases(): Aliases {
    return { v: 'nu' };
  }
}
