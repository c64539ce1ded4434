import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { plasticStrainRatio } from './concrete01.js';
import { answer, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

/** fc, ec and ecu are taken as compressive. */
export interface Concrete04Constants {
  fc: number;
  ec: number;
  ecu: number;
  Ec: number;
  /** The tensile strength, which decays exponentially to beta fct at the strain et, and is then lost. */
  fct: number;
  et: number;
  beta: number;
}

const enum Slot {
  Farthest = 3,
  PlasticStrain,
  UnloadingSlope,
  /** The largest tensile strain, and the secant to it. */
  Opening,
  Secant,
  Count,
}

/** Popovics's envelope with Karsan and Jirsa's unloading, and secant unloading in tension. */
export class Concrete04 extends Stepwise<Concrete04Constants> {
  private exponent = NaN;

  constructor(place: Placement, constants: Concrete04Constants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { fc, ec, Ec, fct, beta } = this.constants;
    demand(ec !== 0 && Ec > 0, 'ec must not be zero, and Ec must be positive');
    demand(fct <= 0 || beta > 0, 'beta must be positive');
    const secant = Math.abs(fc / ec);
    // A modulus below the secant to the peak gives a nearly straight rise, then a drop.
    this.exponent = secant < Ec ? Ec / (Ec - secant) : 400;
  }

  initialTangent(): number {
    return this.constants.Ec;
  }

  protected advance(s: Float64Array, strain: number): void {
    if (strain > 0) this.stretch(s, strain);
    else if (strain <= s[Slot.Farthest]) this.crush(s, strain);
    else if (strain > s[Slot.PlasticStrain]) answer(s, 0, 0);
    else answer(s, s[Slot.UnloadingSlope] * (strain - s[Slot.PlasticStrain]), s[Slot.UnloadingSlope]);
  }

  protected override aliases(): Aliases {
    return { fpc: 'fc', epsc0: 'ec', epsco: 'ec', epscu: 'ecu', ft: 'fct' };
  }

  private stretch(s: Float64Array, strain: number): void {
    const { Ec, fct, et, beta } = this.constants;
    if (strain < s[Slot.Opening]) return answer(s, s[Slot.Secant] * strain, s[Slot.Secant]);
    const cracking = fct / Ec;
    if (strain <= cracking) {
      answer(s, Ec * strain, Ec);
    } else if (strain > et || fct <= 0) {
      answer(s, 0, 0);
    } else {
      const decay = Math.log(beta) / (et - cracking);
      const stress = fct * Math.exp(decay * (strain - cracking));
      answer(s, stress, decay * stress);
    }
    s[Slot.Opening] = strain;
    s[Slot.Secant] = s[Point.Stress] / strain;
  }

  private crush(s: Float64Array, strain: number): void {
    const { fc, ec, ecu, Ec } = this.constants;
    const r = this.exponent;
    const peakStrain = -Math.abs(ec);
    const crushingStrain = -Math.abs(ecu);
    const eta = strain / peakStrain;
    const share = strain < crushingStrain ? 0 : 1 / (r - 1 + eta ** r);
    const secant = Math.abs(fc / ec) * r * share;
    const stress = secant * strain;
    answer(s, stress, secant * (r - 1) * (r * share - 1));

    const plastic = peakStrain * plasticStrainRatio(Math.max(strain, crushingStrain) / peakStrain);
    const tooStiff = stress <= Ec * (strain - plastic);
    s[Slot.Farthest] = strain;
    s[Slot.PlasticStrain] = tooStiff ? strain - stress / Ec : plastic;
    s[Slot.UnloadingSlope] = tooStiff ? Ec : stress / (strain - plastic);
  }
}
