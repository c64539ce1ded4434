import { demand } from '../../../base/errors.js';
import type { Aliases, Site } from '../../component.js';
import { NdLaw, SOLID } from './nd-law.js';

export type J2Constants = Record<'K' | 'G' | 'sig0' | 'sigInf' | 'delta' | 'H' | 'eta' | 'rho', number>;

const enum Slot {
  Stress = 6,
  Tangent = 12,
  /** Six tensor components. */
  PlasticStrain = 48,
  EquivalentPlasticStrain = 54,
  Count,
}

const ROOT_TWO_THIRDS = Math.sqrt(2 / 3);

/**
 * Von Mises plasticity with saturating and linear isotropic hardening and optional viscosity, by radial return with
 * its consistent tangent (Simo and Hughes). The yield stress is sigInf + (sig0 - sigInf) exp(-delta ξ) + H ξ.
 */
export class J2Plasticity extends NdLaw<J2Constants> {
  /** The trial deviatoric stress, and then its direction. */
  private readonly direction = [0, 0, 0, 0, 0, 0];

  constructor(site: Site, constants: J2Constants) {
    super(site, SOLID.labels, constants, Slot.Count - Slot.PlasticStrain);
  }

  override derive(): void {
    const { K, G, sig0 } = this.constants;
    demand(K > 0 && G > 0 && sig0 > 0, 'K, G and sig0 must be positive');
  }

  update(): boolean {
    const { trial, committed, direction: n } = this;
    const { K, G, sig0, sigInf, delta, H, eta } = this.constants;
    const volumetric = trial[0] + trial[1] + trial[2];
    let size = 0;
    for (let i = 0; i < 6; i++) {
      n[i] = 2 * G * ((i < 3 ? trial[i] - volumetric / 3 : trial[i] / 2) - committed[Slot.PlasticStrain + i]);
      size += (i < 3 ? 1 : 2) * n[i] * n[i];
    }
    size = Math.sqrt(size);

    const { dt } = this.site.clock;
    const resistance = 2 * G + (dt > 0 ? eta / dt : 0);
    let xi = committed[Slot.EquivalentPlasticStrain];
    let flow = 0;
    let slope = Infinity;
    for (let iteration = 0; ; iteration++) {
      const unsaturated = (sig0 - sigInf) * Math.exp(-delta * xi);
      const excess = size - resistance * flow - ROOT_TWO_THIRDS * (sigInf + unsaturated + H * xi);
      if (iteration === 0 && excess <= 0) break;
      slope = resistance + (2 / 3) * (H - delta * unsaturated);
      if (Math.abs(excess) <= 1e-14 * size) break;
      if (iteration === 50) return false;
      flow += excess / slope;
      xi = committed[Slot.EquivalentPlasticStrain] + ROOT_TWO_THIRDS * flow;
    }

    const shrinkage = flow === 0 ? 0 : (2 * G * flow) / size;
    for (let i = 0; i < 6; i++) {
      trial[Slot.Stress + i] = (1 - shrinkage) * n[i] + (i < 3 ? K * volumetric : 0);
      n[i] = size === 0 ? 0 : n[i] / size;
      trial[Slot.PlasticStrain + i] = committed[Slot.PlasticStrain + i] + flow * n[i];
    }
    trial[Slot.EquivalentPlasticStrain] = xi;
    this.writeTangent(trial, Slot.Tangent, G * (1 - shrinkage), 2 * G * ((2 * G) / slope - shrinkage));
    return true;
  }

  initialTangent(out: Float64Array): void {
    this.writeTangent(out, 0, this.constants.G, 0);
  }

  density(): number {
    return this.constants.rho;
  }

  protected override aliases(): Aliases {
    return { mu: 'G' };
  }

  /** An isotropic matrix, less `loss` along the direction of flow. */
  private writeTangent(out: Float64Array, at: number, shear: number, loss: number): void {
    const { direction: n } = this;
    const lambda = this.constants.K - (2 / 3) * shear;
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j < 6; j++) out[at + 6 * i + j] = (i < 3 && j < 3 ? lambda : 0) - loss * n[i] * n[j];
      out[at + 7 * i] += i < 3 ? 2 * shear : shear;
    }
  }
}
