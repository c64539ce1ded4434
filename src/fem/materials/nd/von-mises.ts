import type { Site } from '../../component.js';
import { NdLaw, SOLID } from './nd-law.js';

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
 * Von Mises plasticity with any isotropic hardening, linear kinematic hardening and viscosity, by radial return with its
 * consistent tangent (Simo and Hughes).
 */
export abstract class VonMises<C extends Record<'K' | 'G', number>> extends NdLaw<C> {
  protected readonly plasticStrain = this.trial.subarray(Slot.PlasticStrain, Slot.EquivalentPlasticStrain);
  /** The trial deviatoric stress less the back stress, and then its direction. */
  private readonly direction = [0, 0, 0, 0, 0, 0];

  constructor(site: Site, constants: C) {
    super(site, SOLID.labels, constants, Slot.Count - Slot.PlasticStrain);
  }

  /** The uniaxial yield stress at the equivalent plastic strain ξ. */
  protected abstract yieldStress(xi: number): number;

  /** d yieldStress / d ξ */
  protected abstract isotropicModulus(xi: number): number;

  protected get kinematicModulus(): number {
    return 0;
  }

  protected get viscosity(): number {
    return 0;
  }

  update(): boolean {
    const { trial, committed, direction: n } = this;
    const { K, G } = this.constants;
    const kinematic = (2 / 3) * this.kinematicModulus;
    const volumetric = trial[0] + trial[1] + trial[2];
    let size = 0;
    for (let i = 0; i < 6; i++) {
      const plastic = committed[Slot.PlasticStrain + i];
      const deviator = 2 * G * ((i < 3 ? trial[i] - volumetric / 3 : trial[i] / 2) - plastic);
      trial[Slot.Stress + i] = deviator + (i < 3 ? K * volumetric : 0);
      n[i] = deviator - kinematic * plastic;
      size += (i < 3 ? 1 : 2) * n[i] * n[i];
    }
    size = Math.sqrt(size);

    const { dt } = this.site.clock;
    const resistance = 2 * G + kinematic + (dt > 0 ? this.viscosity / dt : 0);
    let xi = committed[Slot.EquivalentPlasticStrain];
    let flow = 0;
    let slope = Infinity;
    for (let iteration = 0; ; iteration++) {
      const excess = size - resistance * flow - ROOT_TWO_THIRDS * this.yieldStress(xi);
      if (iteration === 0 && excess <= 0) break;
      slope = resistance + (2 / 3) * this.isotropicModulus(xi);
      if (Math.abs(excess) <= 1e-14 * size) break;
      if (iteration === 50) return false;
      flow += excess / slope;
      xi = committed[Slot.EquivalentPlasticStrain] + ROOT_TWO_THIRDS * flow;
    }

    const shrinkage = flow === 0 ? 0 : (2 * G * flow) / size;
    for (let i = 0; i < 6; i++) {
      trial[Slot.Stress + i] -= shrinkage * n[i];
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
