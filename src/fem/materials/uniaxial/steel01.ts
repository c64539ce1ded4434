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

export interface Steel01Constants {
  Fy: number;
  E0: number;
  b: number;
  /** The compression bound grows by a1 times its first size after a strain amplitude of a2 yield strains. */
  a1: number;
  a2: number;
  /** As a1 and a2, for tension. */
  a3: number;
  a4: number;
}

export const enum Slot {
  /** The sign of the last strain increment. */
  Direction = 3,
  /** The extreme strains at which the direction turned. */
  LowestTurn,
  HighestTurn,
  /** How far each bound has grown, as a fraction of its first size. */
  TensionGrowth,
  CompressionGrowth,
  Count,
}

/**
 * Bilinear steel: elastic between two bounding lines of slope b E0. With isotropic hardening, each reversal moves
 * the bound ahead outwards by a power 0.8 of the strain range so far (after Filippou, Popov and Bertero).
 */
export class Steel01 extends Uniaxial<Steel01Constants> {
  constructor(place: Placement, constants: Steel01Constants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { Fy, E0, a1, a2, a3, a4 } = this.constants;
    demand(Fy > 0 && E0 > 0, 'Fy and E0 must be positive');
    demand((a1 === 0 || a2 > 0) && (a3 === 0 || a4 > 0), 'a2 and a4 must be positive');
  }

  update(): void {
    this.updateInSection();
  }

  override updateInSection(geometry?: Float64Array, section?: Float64Array): void {
    this.run(geometry, section, true);
    if (this.constants.a1 !== 0 || this.constants.a3 !== 0) this.growBounds();
  }

  override addToSection(geometry: Float64Array, section: Float64Array): void {
    this.run(geometry, section, false);
  }

  override nativeForm(): NativeForm | undefined {
    const { Fy, E0, b, a1, a3 } = this.constants;
    return a1 === 0 && a3 === 0 ? { kind: NativeKind.Steel01, constants: [E0, b * E0, Fy * (1 - b)] } : undefined;
  }

  initialTangent(): number {
    return this.constants.E0;
  }

  /** Without isotropic hardening, h is σ - E0 ε. */
  override historyRates(): HistoryRates | undefined {
    const { trial, constants } = this;
    if (constants.a1 !== 0 || constants.a3 !== 0) return undefined;
    return {
      linearise(out, to) {
        for (let at = 0; at < trial.length; at += Slot.Count, to += 2) {
          const loss = trial[at + Point.Tangent] - constants.E0;
          out[to] = loss === 0 ? 1 : 0;
          out[to + 1] = loss;
        }
      },
      displace(state, point, strain, history) {
        state[point * Slot.Count + Point.Strain] += strain;
        state[point * Slot.Count + Point.Stress] += history + constants.E0 * strain;
      },
    };
  }

  protected override aliases(): Aliases {
    return { fy: 'Fy', sigmaY: 'Fy', E: 'E0' };
  }

  /** Without a section, the strains are the points' own. */
  private run(geometry: Float64Array | undefined, section: Float64Array | undefined, writes: boolean): void {
    const { trial, committed } = this;
    const { Fy, E0, b } = this.constants;
    const hardening = b * E0;
    const intercept = Fy * (1 - b);
    const axial = section === undefined ? 0 : section[0];
    const curvature = section === undefined ? 0 : section[1];
    let P = 0;
    let Py = 0;
    let EA = 0;
    let EAy = 0;
    let EAyy = 0;
    for (let k = 0, at = 0; at < committed.length; k += 3, at += Slot.Count) {
      const y = geometry === undefined ? 0 : geometry[k];
      const strain = geometry === undefined ? trial[at + Point.Strain] : axial - y * curvature;
      const step = strain - committed[at + Point.Strain];
      const elastic = committed[at + Point.Stress] + E0 * step;
      const upper = hardening * strain + intercept * (1 + committed[at + Slot.TensionGrowth]);
      const lower = hardening * strain - intercept * (1 + committed[at + Slot.CompressionGrowth]);
      const capped = elastic > upper ? upper : elastic;
      const stress = capped < lower ? lower : capped;
      const yields = elastic > upper || capped < lower;
      const tangent = yields ? hardening : Math.abs(step) > Number.EPSILON ? E0 : committed[at + Point.Tangent];
      if (writes) {
        trial[at + Point.Strain] = strain;
        trial[at + Point.Stress] = stress;
        trial[at + Point.Tangent] = tangent;
      }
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

  /** A grown bound takes effect from the step after the reversal. */
  private growBounds(): void {
    const { trial, committed } = this;
    const { Fy, E0, a1, a2, a3, a4 } = this.constants;
    for (let at = 0; at < trial.length; at += Slot.Count) {
      for (let slot = Slot.Direction; slot < Slot.Count; slot++) trial[at + slot] = committed[at + slot];
      const from = committed[at + Point.Strain];
      const step = trial[at + Point.Strain] - from;
      if (Math.abs(step) <= Number.EPSILON) continue;
      trial[at + Slot.Direction] = Math.sign(step);
      if (step * committed[at + Slot.Direction] >= 0) continue;

      if (step < 0) trial[at + Slot.HighestTurn] = Math.max(from, committed[at + Slot.HighestTurn]);
      else trial[at + Slot.LowestTurn] = Math.min(from, committed[at + Slot.LowestTurn]);
      const amplitude = ((trial[at + Slot.HighestTurn] - trial[at + Slot.LowestTurn]) * E0) / (2 * Fy);
      if (step < 0 && a1 !== 0) trial[at + Slot.CompressionGrowth] = a1 * (amplitude / a2) ** 0.8;
      if (step > 0 && a3 !== 0) trial[at + Slot.TensionGrowth] = a3 * (amplitude / a4) ** 0.8;
    }
  }
}
