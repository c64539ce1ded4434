import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { type Placement, Point, Uniaxial } from './uniaxial.js';

export interface SmoothSteel01Constants {
  Fy: number;
  E0: number;
  b: number;
  /** The part of Fy at which first loading leaves the elastic line. */
  gamma: number;
}

/**
 * Steel01 with each corner replaced by a circular arc, in axes scaled by the yield stress and strain (after Haukaas and
 * Der Kiureghian, 2006). The place on the arc follows from the stress still lacking to the bounding line ahead, so the
 * law needs no memory of reversals, and its stress is continuous in the whole history.
 */
export class SmoothSteel01 extends Uniaxial<SmoothSteel01Constants> {
  /** The hardening line's inclination, the arc's radius, and the gap to the line where the arc begins. */
  private incline = NaN;
  private radius = NaN;
  private firstGap = NaN;

  constructor(place: Placement, constants: SmoothSteel01Constants) {
    super(place, constants);
  }

  override derive(): void {
    const { Fy, E0, b, gamma } = this.constants;
    demand(Fy > 0 && E0 > 0, 'Fy and E0 must be positive');
    demand(b > -1 && b < 1, 'b must lie between -1 and 1');
    demand(gamma >= 0 && gamma < 1, 'gamma must be at least 0 and less than 1');
    this.incline = Math.atan(b);
    this.radius = ((1 - gamma) * Math.SQRT2) / Math.tan((Math.PI / 4 - this.incline) / 2);
    this.firstGap = (1 - gamma) * (1 - b);
  }

  update(): void {
    const { trial, committed, stride, incline, radius, firstGap } = this;
    const { Fy, E0, b } = this.constants;
    const gapPerVersine = radius / Math.cos(incline);
    for (let at = 0; at < trial.length; at += stride) {
      const step = trial[at + Point.Strain] - committed[at + Point.Strain];
      let stress = committed[at + Point.Stress] + E0 * step;
      let tangent = Math.abs(step) > Number.EPSILON ? E0 : committed[at + Point.Tangent];
      const sign = Math.sign(step);
      const bound = (strain: number): number => sign * (1 - b) * Fy + b * E0 * strain;
      const gap = (sign * (bound(committed[at + Point.Strain]) - committed[at + Point.Stress])) / Fy;
      const onArc = (Math.abs(step) * E0) / Fy - Math.max(0, gap - firstGap) / (1 - b);
      if (onArc > 0 && Math.abs(step) > Number.EPSILON) {
        const from = 2 * Math.asin(Math.sqrt(Math.max(0, Math.min(gap, firstGap)) / (2 * gapPerVersine)));
        const angle = Math.asin(Math.max(Math.sin(incline), Math.sin(from + incline) - onArc / radius));
        stress = bound(trial[at + Point.Strain]) - 2 * sign * Fy * gapPerVersine * Math.sin((angle - incline) / 2) ** 2;
        tangent = E0 * Math.tan(angle);
      }
      trial[at + Point.Stress] = stress;
      trial[at + Point.Tangent] = tangent;
    }
  }

  initialTangent(): number {
    return this.constants.E0;
  }

  protected override aliases(): Aliases {
    return { fy: 'Fy', sigmaY: 'Fy', E: 'E0' };
  }
}
