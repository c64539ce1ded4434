import { sum } from '../../numerics/vector.js';
import { curveAt, largestMagnitude, runningIntegral } from '../curve.js';

/** Accelerations at equal intervals from time 0, in any units. */
export interface Accelerogram {
  readonly dt: number;
  readonly values: readonly number[];
}

export interface RecordMeasures {
  readonly duration: number;
  readonly pga: number;
  /** From rest, with no baseline correction. */
  readonly pgv: number;
  readonly pgd: number;
  readonly rms: number;
  /** The time between 5% and 95% of the Arias intensity. */
  readonly significantDuration: number;
  readonly arias?: number;
}

/** `gravity` is g in the record's units. Without it there is no Arias intensity. */
export function recordMeasures({ dt, values }: Accelerogram, gravity?: number): RecordMeasures {
  const velocities = runningIntegral(values, dt);
  const squares = values.map((a) => a * a);
  const build = { x: runningIntegral(squares, dt), y: values.map((_, i) => i * dt) };
  const total = build.x[values.length - 1];
  return {
    duration: (values.length - 1) * dt,
    pga: largestMagnitude(values),
    pgv: largestMagnitude(velocities),
    pgd: largestMagnitude(runningIntegral(velocities, dt)),
    rms: Math.sqrt(sum(squares) / values.length),
    significantDuration: curveAt(build, 0.95 * total) - curveAt(build, 0.05 * total),
    arias: gravity === undefined ? undefined : (Math.PI * total) / (2 * gravity),
  };
}
