import { demand } from '../../../base/errors.js';
import { type Pair, pair } from '../../../kernels/subset.js';

/** Tsai's curve through a peak. */
interface TsaiCurve {
  readonly peakStrain: number;
  readonly modulus: number;
  /** The modulus over the secant to the peak, and the exponent. */
  readonly n: number;
  readonly r: number;
}

/** That curve up to `straight` times the peak's strain, and then its tangent, down to no stress at `endStrain`. */
export interface TsaiEnvelope extends TsaiCurve {
  readonly straight: number;
  readonly lastSlope: number;
  readonly endStrain: number;
}

export function tsaiEnvelope(
  strain: number,
  stress: number,
  modulus: number,
  r: number,
  straight: number,
): TsaiEnvelope {
  const curve = { peakStrain: strain, modulus, n: (modulus * strain) / stress, r };
  const { first: lastStress, second: lastSlope } = onCurve(curve, straight);
  const endStrain = strain * straight - lastStress / lastSlope;
  demand(lastSlope < 0 && endStrain / strain > straight, 'its envelope does not fall beyond the peak');
  return { ...curve, straight, lastSlope, endStrain };
}

/** The stress and the slope. */
export function onTsaiEnvelope(envelope: TsaiEnvelope, strain: number): Pair {
  const { peakStrain, straight, lastSlope, endStrain } = envelope;
  const x = strain / peakStrain;
  if (x < straight) return onCurve(envelope, x);
  const slope = x > endStrain / peakStrain ? 0 : lastSlope;
  return pair(slope * (strain - endStrain), slope);
}

function onCurve({ peakStrain, modulus, n, r }: TsaiCurve, x: number): Pair {
  const power = x ** r;
  const bend = r === 1 ? x * Math.log(x === 0 ? 1 : x) - x : (power - r * x) / (r - 1);
  const D = 1 + n * x + bend;
  return pair((modulus * peakStrain * x) / D, (modulus * (1 - power)) / (D * D));
}
