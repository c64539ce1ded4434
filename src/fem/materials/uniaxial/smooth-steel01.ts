import { demand } from '../../../base/errors.js';
import { defineLaw } from './law.js';
import type { PointState } from './point.js';

export interface SmoothSteel01Constants {
  readonly Fy: number;
  readonly E0: number;
  readonly b: number;
  /** The part of Fy at which first loading leaves the elastic line. */
  readonly gamma: number;
}

interface Constants extends SmoothSteel01Constants {
  /** The hardening line's inclination, and the arc's radius. */
  readonly incline: number;
  readonly radius: number;
  /** The gap in stress to that line where the arc begins, and the gap for each unit of the versine of the angle left. */
  readonly firstGap: number;
  readonly gapPerVersine: number;
}

function derive(given: SmoothSteel01Constants): Constants {
  const { Fy, E0, b, gamma } = given;
  demand(Fy > 0 && E0 > 0, 'Fy and E0 must be positive');
  demand(b > -1 && b < 1, 'b must lie between -1 and 1');
  demand(gamma >= 0 && gamma < 1, 'gamma must be at least 0 and less than 1');
  const incline = Math.atan(b);
  const radius = ((1 - gamma) * Math.SQRT2) / Math.tan((Math.PI / 4 - incline) / 2);
  return { ...given, incline, radius, firstGap: (1 - gamma) * (1 - b), gapPerVersine: radius / Math.cos(incline) };
}

function advance(c: Constants, s: PointState, strain: number): void {
  const { Fy, E0, b, incline, radius, firstGap, gapPerVersine } = c;
  const step = strain - s.strain;
  const moves = Math.abs(step) > Number.EPSILON;
  const sign = Math.sign(step);
  const intercept = sign * (1 - b) * Fy;
  const gap = (sign * (intercept + b * E0 * s.strain - s.stress)) / Fy;
  const onArc = (Math.abs(step) * E0) / Fy - Math.max(0, gap - firstGap) / (1 - b);
  s.stress += E0 * step;
  if (moves) s.tangent = E0;
  if (onArc > 0 && moves) {
    const from = 2 * Math.asin(Math.sqrt(Math.max(0, Math.min(gap, firstGap)) / (2 * gapPerVersine)));
    const angle = Math.asin(Math.max(Math.sin(incline), Math.sin(from + incline) - onArc / radius));
    const sine = Math.sin((angle - incline) / 2);
    s.stress = intercept + b * E0 * strain - 2 * sign * Fy * gapPerVersine * (sine * sine);
    s.tangent = E0 * Math.tan(angle);
  }
}

/**
 * Steel01 with each corner replaced by a circular arc, in axes scaled by the yield stress and strain (after Haukaas and
 * Der Kiureghian, 2006). The place on the arc follows from the stress still lacking to the bounding line ahead, so the
 * law needs no memory of reversals, and its stress is continuous in the whole history.
 */
export const SmoothSteel01 = defineLaw('SmoothSteel01', {
  derive,
  initialTangent: (c) => c.E0,
  advance,
  aliases: { fy: 'Fy', sigmaY: 'Fy', E: 'E0' },
});
