import { first, type Pair, pair, second } from '../../../kernels/subset.js';
import { powerOfSize, transitionSecant } from './menegotto-pinto.js';

/** A bar's tension test, in engineering stress and strain. */
export interface TensionTest {
  readonly fy: number;
  readonly fu: number;
  readonly Es: number;
  /** The slope and the strain at which hardening starts, and the strain at the ultimate strength. */
  readonly Esh: number;
  readonly esh: number;
  readonly eult: number;
}

/** The strain over which the plateau is blended into hardening, and the sharpness of the knee at yield. */
const BLEND = 0.0002;
const KNEE = 10;

/**
 * Chang and Mander's backbone in natural stress and strain, in which it is the same for tension and compression (Dodd
 * and Restrepo): a rounded yield point, a plateau, and hardening by a power law.
 */
export interface RebarBackbone {
  modulus: number;
  yieldStrain: number;
  plateauSlope: number;
  /** Where the plateau starts to bend upwards, and the slope at the end of that bend. */
  blendStart: number;
  blendSlope: number;
  hardeningStrain: number;
  hardeningStress: number;
  /** Hardening is measured from a line of the last slope; this is its first slope, and where it ends, above that line. */
  hardeningSlope: number;
  strength: number;
  power: number;
  ultimateStrain: number;
  lastSlope: number;
}

/** Gives a backbone its shape, with a share of the plateau's length left. */
export function shapeBackbone(b: RebarBackbone, { fy, fu, Es, Esh, esh, eult }: TensionTest, plateau: number): void {
  const ey = fy / Es;
  const onset = ey + plateau * (esh - ey);
  b.yieldStrain = Math.log1p(ey);
  b.modulus = (fy * (1 + ey)) / b.yieldStrain;
  b.hardeningStrain = Math.log1p(onset);
  b.hardeningStress = fy * (1 + onset);
  b.ultimateStrain = Math.log1p(eult);
  b.lastSlope = fu * (1 + eult);
  const length = b.ultimateStrain - b.hardeningStrain;
  b.strength = b.lastSlope * (1 - length);
  b.hardeningSlope = Esh * (1 + onset) ** 2 + b.hardeningStress - b.lastSlope;
  b.plateauSlope = (fy * (onset - ey)) / (b.hardeningStrain - b.yieldStrain);
  b.power = (b.hardeningSlope * length) / (b.strength - b.hardeningStress);
  const rise = first(onHardening(b, b.hardeningStrain + BLEND)) - b.hardeningStress;
  const left = 1 - rise / (b.strength - b.hardeningStress);
  b.blendSlope = b.hardeningSlope * left ** (1 - 1 / b.power);
  b.blendStart = b.hardeningStrain + BLEND - (2 * rise) / b.blendSlope;
}

/** The stress and the slope, as the two functions below also give them. */
export function onBackbone(b: Readonly<RebarBackbone>, strain: number): Pair {
  const inTension = onTensileSide(b, Math.abs(strain));
  return strain < 0 ? pair(-first(inTension), second(inTension)) : inTension;
}

function onTensileSide(b: Readonly<RebarBackbone>, strain: number): Pair {
  const { modulus, yieldStrain, plateauSlope, blendStart } = b;
  if (strain <= blendStart) {
    const x = strain / yieldStrain;
    const t = powerOfSize(x, KNEE);
    const secant = (modulus - plateauSlope) * transitionSecant(x, t, KNEE);
    return pair(strain * (plateauSlope + secant), plateauSlope + secant / (1 + t));
  }
  const end = b.hardeningStrain + BLEND;
  if (strain >= end) return onHardening(b, strain);
  const gain = ((b.blendSlope - plateauSlope) * (strain - blendStart)) / (end - blendStart);
  const onPlateau = (modulus - plateauSlope) * yieldStrain + plateauSlope * strain;
  return pair(onPlateau + 0.5 * gain * (strain - blendStart), plateauSlope + gain);
}

function onHardening(b: Readonly<RebarBackbone>, strain: number): Pair {
  const left = (b.ultimateStrain - strain) / (b.ultimateStrain - b.hardeningStrain);
  const share = left > 0 ? left ** (b.power - 1) : 0;
  const line = b.strength + b.lastSlope * (strain - b.hardeningStrain);
  return pair(line - (b.strength - b.hardeningStress) * share * left, b.lastSlope + b.hardeningSlope * share);
}
