import { powerOfSize, transitionSecant } from './menegotto-pinto.js';

/** A bar's tension test, in engineering stress and strain. */
export interface TensionTest {
  fy: number;
  fu: number;
  Es: number;
  /** The slope and the strain at which hardening starts, and the strain at the ultimate strength. */
  Esh: number;
  esh: number;
  eult: number;
}

/** The strain over which the plateau is blended into hardening, and the sharpness of the knee at yield. */
const BLEND = 0.0002;
const KNEE = 10;

/**
 * Chang and Mander's backbone in natural stress and strain, in which it is the same for tension and compression (Dodd
 * and Restrepo): a rounded yield point, a plateau, and hardening by a power law.
 */
export class RebarBackbone {
  modulus = NaN;
  yieldStrain = NaN;
  hardeningStrain = NaN;
  hardeningStress = NaN;
  /** Hardening is measured from a line of the last slope; this is its first slope, and where it ends, above that line. */
  hardeningSlope = NaN;
  strength = NaN;
  /** The slope at the strain last asked for. */
  slope = NaN;
  private ultimateStrain = NaN;
  private lastSlope = NaN;
  private plateauSlope = NaN;
  private plateauIntercept = NaN;
  private power = NaN;
  private blendStart = NaN;
  private blendSlope = NaN;
  private plateau = NaN;

  /** Forgets the shape, after the test's numbers changed. */
  invalidate(): void {
    this.plateau = NaN;
  }

  /** Takes the shape with a share of the plateau's length left. */
  shape({ fy, fu, Es, Esh, esh, eult }: TensionTest, plateau: number): this {
    if (plateau === this.plateau) return this;
    this.plateau = plateau;
    const ey = fy / Es;
    const onset = ey + plateau * (esh - ey);
    this.yieldStrain = Math.log1p(ey);
    this.modulus = (fy * (1 + ey)) / this.yieldStrain;
    this.hardeningStrain = Math.log1p(onset);
    this.hardeningStress = fy * (1 + onset);
    this.ultimateStrain = Math.log1p(eult);
    this.lastSlope = fu * (1 + eult);
    const length = this.ultimateStrain - this.hardeningStrain;
    this.strength = this.lastSlope * (1 - length);
    this.hardeningSlope = Esh * (1 + onset) ** 2 + this.hardeningStress - this.lastSlope;
    this.plateauSlope = (fy * (onset - ey)) / (this.hardeningStrain - this.yieldStrain);
    this.plateauIntercept = (this.modulus - this.plateauSlope) * this.yieldStrain;
    this.power = (this.hardeningSlope * length) / (this.strength - this.hardeningStress);
    const rise = this.hardened(this.hardeningStrain + BLEND) - this.hardeningStress;
    const left = 1 - rise / (this.strength - this.hardeningStress);
    this.blendSlope = this.hardeningSlope * left ** (1 - 1 / this.power);
    this.blendStart = this.hardeningStrain + BLEND - (2 * rise) / this.blendSlope;
    return this;
  }

  stress(strain: number): number {
    if (strain < 0) return -this.stress(-strain);
    const { plateauSlope, blendStart } = this;
    if (strain <= blendStart) {
      const x = strain / this.yieldStrain;
      const t = powerOfSize(x, KNEE);
      const secant = (this.modulus - plateauSlope) * transitionSecant(x, t, KNEE);
      this.slope = plateauSlope + secant / (1 + t);
      return strain * (plateauSlope + secant);
    }
    const end = this.hardeningStrain + BLEND;
    if (strain >= end) return this.hardened(strain);
    const gain = ((this.blendSlope - plateauSlope) * (strain - blendStart)) / (end - blendStart);
    this.slope = plateauSlope + gain;
    return this.plateauIntercept + plateauSlope * strain + 0.5 * gain * (strain - blendStart);
  }

  private hardened(strain: number): number {
    const left = (this.ultimateStrain - strain) / (this.ultimateStrain - this.hardeningStrain);
    const share = left > 0 ? left ** (this.power - 1) : 0;
    this.slope = this.lastSlope + this.hardeningSlope * share;
    const line = this.strength + this.lastSlope * (strain - this.hardeningStrain);
    return line - (this.strength - this.hardeningStress) * share * left;
  }
}
