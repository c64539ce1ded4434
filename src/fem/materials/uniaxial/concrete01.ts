import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import {
  addPlaneSums,
  type HistoryRates,
  type NativeForm,
  NativeKind,
  type Placement,
  Point,
  Uniaxial,
} from './uniaxial.js';

/** The signs do not matter: all four are taken as compressive. */
export interface Concrete01Constants {
  fpc: number;
  epsc0: number;
  fpcu: number;
  epsU: number;
}

export const enum Slot {
  /** The largest compressive strain so far. */
  Farthest = 3,
  /** The unloading line from there: where it reaches zero stress, and its slope. */
  PlasticStrain,
  UnloadingSlope,
  Count,
}

/** A tensile strain well beyond round-off, which alone must not crack an unloaded member. */
export const CLEARLY_CRACKED = 1e-12;

/** Karsan and Jirsa's plastic strain after unloading from `reach`, both in multiples of the peak strain. */
export function plasticStrainRatio(reach: number): number {
  return reach < 2 ? reach * (0.145 * reach + 0.13) : 0.707 * (reach - 2) + 0.834;
}

/**
 * Whether a point's tangent is the envelope's. Its strain cannot tell: after a step that moved it by round-off alone, it
 * may lie on either side of the farthest one.
 */
function isOnEnvelope(state: Float64Array, at: number): boolean {
  const strain = state[at + Point.Strain];
  const nearerToFarthest = 2 * strain <= state[at + Slot.Farthest] + state[at + Slot.PlasticStrain];
  return strain < 0 && nearerToFarthest && state[at + Point.Tangent] !== state[at + Slot.UnloadingSlope];
}

/**
 * Concrete without tension. The envelope is Kent, Scott and Park's: a parabola to the peak, a line down to the
 * crushing point, then a plateau. Unloading and reloading share a line, aimed at Karsan and Jirsa's plastic strain.
 */
export class Concrete01 extends Uniaxial<Concrete01Constants> {
  private peakStress = NaN;
  private peakStrain = NaN;
  private crushingStress = NaN;
  private crushingStrain = NaN;
  private modulus = NaN;
  private softening = NaN;

  constructor(place: Placement, constants: Concrete01Constants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { fpc, epsc0, fpcu, epsU } = this.constants;
    demand(epsc0 !== 0, 'epsc0 must not be zero');
    this.peakStress = -Math.abs(fpc);
    this.peakStrain = -Math.abs(epsc0);
    this.crushingStress = -Math.abs(fpcu);
    this.crushingStrain = -Math.abs(epsU);
    this.modulus = (2 * this.peakStress) / this.peakStrain;
    this.softening = (this.peakStress - this.crushingStress) / (this.peakStrain - this.crushingStrain);
  }

  override initialise(): void {
    super.initialise();
    this.fill(Slot.UnloadingSlope, this.modulus);
  }

  update(): void {
    this.updateInSection();
  }

  /** Without a section, the strains are the points' own. One loop does both, since a second would cost half as much again. */
  override updateInSection(geometry?: Float64Array, section?: Float64Array): void {
    const { trial, committed, peakStress, peakStrain, crushingStrain, modulus } = this;
    const perPeakStrain = 1 / peakStrain;
    const axial = section === undefined ? 0 : section[0];
    const curvature = section === undefined ? 0 : section[1];
    let P = 0;
    let Py = 0;
    let EA = 0;
    let EAy = 0;
    let EAyy = 0;
    for (let k = 0, at = 0; at < trial.length; k += 3, at += Slot.Count) {
      const y = geometry === undefined ? 0 : geometry[k];
      const strain = geometry === undefined ? trial[at + Point.Strain] : axial - y * curvature;
      let farthest = committed[at + Slot.Farthest];
      trial[at + Point.Strain] = strain;
      // An open crack has no history to write, unless an earlier trial crushed the point further.
      if (strain > CLEARLY_CRACKED && trial[at + Slot.Farthest] === farthest) {
        trial[at + Point.Stress] = trial[at + Point.Tangent] = 0;
        continue;
      }
      let plastic = committed[at + Slot.PlasticStrain];
      let slope = committed[at + Slot.UnloadingSlope];
      let stress = 0;
      let tangent = 0;
      if (Math.abs(strain - committed[at + Point.Strain]) < Number.EPSILON) {
        stress = committed[at + Point.Stress];
        tangent = committed[at + Point.Tangent];
      } else if (strain <= farthest) {
        const eta = strain * perPeakStrain;
        if (eta < 1) {
          stress = peakStress * eta * (2 - eta);
          tangent = modulus * (1 - eta);
        } else if (strain > crushingStrain) {
          tangent = this.softening;
          stress = peakStress + tangent * (strain - peakStrain);
        } else {
          stress = this.crushingStress;
        }
        farthest = strain;
        plastic = peakStrain * plasticStrainRatio((strain > crushingStrain ? strain : crushingStrain) * perPeakStrain);
        // Unloading is never stiffer than the virgin material.
        if (stress < modulus * (strain - plastic)) {
          slope = modulus;
          plastic = strain - stress / modulus;
        } else {
          slope = strain < plastic ? stress / (strain - plastic) : modulus;
        }
      } else if (strain <= plastic) {
        stress = slope * (strain - plastic);
        tangent = slope;
      }
      trial[at + Point.Stress] = stress;
      trial[at + Point.Tangent] = tangent;
      trial[at + Slot.Farthest] = farthest;
      trial[at + Slot.PlasticStrain] = plastic;
      trial[at + Slot.UnloadingSlope] = slope;
      if (geometry === undefined) continue;
      const force = geometry[k + 2] * stress;
      const stiffness = geometry[k + 2] * tangent;
      P += force;
      Py += force * y;
      EA += stiffness;
      EAy += stiffness * y;
      EAyy += stiffness * y * y;
    }
    if (section !== undefined) addPlaneSums(section, P, Py, EA, EAy, EAyy);
  }

  override addToSection(geometry: Float64Array, section: Float64Array): void {
    const { committed, peakStress, peakStrain, modulus } = this;
    const perPeakStrain = 1 / peakStrain;
    const axial = section[0];
    const curvature = section[1];
    let P = 0;
    let Py = 0;
    let EA = 0;
    let EAy = 0;
    let EAyy = 0;
    for (let k = 0, at = 0; k < geometry.length; k += 3, at += Slot.Count) {
      const y = geometry[k];
      const strain = axial - y * curvature;
      if (strain > CLEARLY_CRACKED) continue;
      let stress: number;
      let tangent: number;
      const eta = strain * perPeakStrain;
      if (Math.abs(strain - committed[at + Point.Strain]) < Number.EPSILON) {
        stress = committed[at + Point.Stress];
        tangent = committed[at + Point.Tangent];
      } else if (strain > committed[at + Slot.Farthest]) {
        if (strain > committed[at + Slot.PlasticStrain]) continue;
        tangent = committed[at + Slot.UnloadingSlope];
        stress = tangent * (strain - committed[at + Slot.PlasticStrain]);
      } else if (eta < 1) {
        stress = peakStress * eta * (2 - eta);
        tangent = modulus * (1 - eta);
      } else {
        const crushed = strain <= this.crushingStrain;
        tangent = crushed ? 0 : this.softening;
        stress = crushed ? this.crushingStress : peakStress + tangent * (strain - peakStrain);
      }
      const force = geometry[k + 2] * stress;
      const stiffness = geometry[k + 2] * tangent;
      P += force;
      Py += force * y;
      EA += stiffness;
      EAy += stiffness * y;
      EAyy += stiffness * y * y;
    }
    addPlaneSums(section, P, Py, EA, EAy, EAyy);
  }

  override nativeForm(): NativeForm {
    const { peakStress, peakStrain, crushingStress, crushingStrain, modulus, softening } = this;
    const constants = [peakStress, peakStrain, crushingStress, crushingStrain, modulus, softening, 1 / peakStrain];
    return { kind: NativeKind.Concrete01, constants };
  }

  initialTangent(): number {
    return this.modulus;
  }

  /** h is the farthest strain. */
  override historyRates(): HistoryRates {
    const { trial } = this;
    return {
      linearise: (out, to) => {
        for (let at = 0; at < trial.length; at += Slot.Count, to += 2) {
          out[to] = this.stressRate(trial, at);
          out[to + 1] = isOnEnvelope(trial, at) ? 1 : 0;
        }
      },
      displace: (state, point, strain, history) => {
        const at = point * Slot.Count;
        const [plastic, slope] = this.unloadingRates(state, at);
        const stressRate = this.stressRate(state, at);
        const tangent = state[at + Point.Tangent];
        const reach = state[at + Point.Strain] / this.peakStrain;
        if (!isOnEnvelope(state, at)) {
          if (tangent !== 0) state[at + Point.Tangent] += slope * history;
        } else if (reach > 0 && reach < 1) state[at + Point.Tangent] -= (this.modulus * strain) / this.peakStrain;
        state[at + Point.Stress] += tangent * strain + stressRate * history;
        state[at + Point.Strain] += strain;
        state[at + Slot.Farthest] += history;
        state[at + Slot.PlasticStrain] += plastic * history;
        state[at + Slot.UnloadingSlope] += slope * history;
      },
    };
  }

  protected override aliases(): Aliases {
    return { fc: 'fpc', epsco: 'epsc0', fcu: 'fpcu', epscu: 'epsU' };
  }

  /** The derivatives of a point's plastic strain and unloading slope by its farthest strain. */
  private unloadingRates(state: Float64Array, at: number): [plastic: number, slope: number] {
    const farthest = state[at + Slot.Farthest];
    const slope = state[at + Slot.UnloadingSlope];
    const reach = farthest / this.peakStrain;
    const crushed = farthest <= this.crushingStrain;
    const envelope = reach < 1 ? this.modulus * (1 - reach) : crushed ? 0 : this.softening;
    if (slope === this.modulus) return [1 - envelope / this.modulus, 0];
    const plastic = crushed ? 0 : reach < 2 ? 0.29 * reach + 0.13 : 0.707;
    return [plastic, (envelope - slope * (1 - plastic)) / (farthest - state[at + Slot.PlasticStrain])];
  }

  /** ∂σ/∂h, which is zero on the envelope and in an open crack. */
  private stressRate(state: Float64Array, at: number): number {
    const closure = state[at + Point.Strain] - state[at + Slot.PlasticStrain];
    if (state[at + Point.Tangent] === 0 || isOnEnvelope(state, at)) return 0;
    const [plastic, slope] = this.unloadingRates(state, at);
    return slope * closure - state[at + Slot.UnloadingSlope] * plastic;
  }
}
