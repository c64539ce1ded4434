import { demand } from '../../base/errors.js';
import { curveOfPairs, demandRising, curveAt } from '../curve.js';

/** The envelope q(t) by which a filtered process is multiplied. */
export type Modulation = (t: number) => number;

export function constantModulation(amplitude = 1): Modulation {
  return () => amplitude;
}

/** a·tᵇ·exp(−ct) */
export function gammaModulation(a: number, b: number, c: number): Modulation {
  demand(b >= 0, `the exponent b must not be negative, got ${b}`);
  return (t) => (t < 0 ? 0 : a * t ** b * Math.exp(-c * t));
}

/** Rises from t1 to t2, and falls from t3 to t4. */
export function trapezoidalModulation(t1: number, t2: number, t3: number, t4: number, amplitude = 1): Modulation {
  demand(t1 <= t2 && t2 <= t3 && t3 <= t4, `the four times must not decrease, got ${t1} ${t2} ${t3} ${t4}`);
  return (t) => {
    if (t < t1 || t > t4) return 0;
    if (t < t2) return (amplitude * (t - t1)) / (t2 - t1);
    return t <= t3 ? amplitude : (amplitude * (t4 - t)) / (t4 - t3);
  };
}

/** Koo's envelope. Its constants are fixed, as in OpenSees, so it is continuous only for t1 = 5 and t2 = 10. */
export function kooModulation(t1: number, t2: number): Modulation {
  demand(t1 <= t2, `t2 must not be less than t1, got ${t1} and ${t2}`);
  return (t) => (t < t1 ? (t * t) / 25 : t < t2 ? 1 : Math.exp(-(t - 10) / 2));
}

/** Rises from zero at time 0 to its amplitude at `peak`, and falls to zero at `end`. */
export function triangularModulation(amplitude: number, peak: number, end: number): Modulation {
  demand(peak >= 0 && peak <= end, `the peak must lie between time 0 and the end, got ${peak} and ${end}`);
  return trapezoidalModulation(0, peak, peak, end, amplitude);
}

/** Linear between the points t₁ q₁ t₂ q₂ …, and zero outside them. */
export function piecewiseModulation(numbers: readonly number[]): Modulation {
  const points = curveOfPairs(numbers, 'a time and an amplitude');
  demandRising(points.x, 'times');
  return (t) => (t < points.x[0] || t > points.x[points.x.length - 1] ? 0 : curveAt(points, t));
}
