import { demand } from '../../base/errors.js';
import { rootBetween } from '../../numerics/roots.js';
import { sum } from '../../numerics/vector.js';
import { type Curve, demandRising, curveAt } from '../curve.js';

export interface BilinearFit {
  readonly initialStiffness: number;
  /** The secant at 60% of the yield shear. */
  readonly effectiveStiffness: number;
  readonly yieldShear: number;
  readonly yieldDisplacement: number;
  /** The second slope over the first. */
  readonly postYieldRatio: number;
  /** Where the second line meets the curve. */
  readonly endDisplacement: number;
  readonly endShear: number;
}

/** A curve whose area exceeds that under its chord by less than this part is straight. */
const STRAIGHTNESS = 2e-3;

/** The push alone, from the origin and with positive signs. Earlier points without shear are of the gravity analysis. */
export function pushoverCurve({ x, y }: Curve): Curve {
  demand(x.length === y.length, `there are ${x.length} displacements for ${y.length} shears`);
  const peak = y.reduce((most, shear) => (Math.abs(shear) > Math.abs(most) ? shear : most), 0);
  demand(peak !== 0, 'the pushover has no shear');
  const start = y.findIndex((shear) => Math.abs(shear) > 1e-6 * Math.abs(peak));
  const origin = x[start - 1] ?? 0;
  const direction = Math.sign(x[x.length - 1] - origin);
  const curve = {
    x: [0, ...x.slice(start).map((u) => direction * (u - origin))],
    y: [0, ...y.slice(start).map((shear) => Math.sign(peak) * shear)],
  };
  demandRising(curve.x, 'displacements of a pushover');
  return curve;
}

function upTo(curve: Curve, end: number): Curve {
  const count = curve.x.findIndex((u) => u >= end);
  demand(
    end > 0 && count > 0,
    `the displacement ${end} lies outside the pushover, which ends at ${curve.x[curve.x.length - 1]}`,
  );
  return { x: [...curve.x.slice(0, count), end], y: [...curve.y.slice(0, count), curveAt(curve, end)] };
}

/**
 * FEMA 273's two lines, of the same area as a curve from `pushoverCurve` up to `end`. The yield shear is at most the
 * largest shear. There is no fit to a curve that is straight or stiffens.
 */
export function bilinearFit(whole: Curve, end = whole.x[whole.x.length - 1]): BilinearFit | undefined {
  const { x, y } = upTo(whole, end);
  const endShear = y[y.length - 1];
  const area = sum(x.slice(1).map((u, i) => ((u - x[i]) * (y[i] + y[i + 1])) / 2));
  if (area <= ((1 + STRAIGHTNESS) * endShear * end) / 2) return undefined;
  const peak = y.reduce((most, shear) => Math.max(most, shear));
  const yieldAt = (Vy: number): number => curveAt({ x: y, y: x }, 0.6 * Vy) / 0.6;
  const excess = (Vy: number): number => (Vy * end + endShear * (end - yieldAt(Vy))) / 2 - area;
  // The lowest root is wanted: a strongly hardening curve has another, where 0.6 Vy lies beyond its knee.
  const levels = [0, ...y.map((shear) => shear / 0.6).filter((Vy) => Vy > 0 && Vy < peak), peak].sort((a, b) => a - b);
  const above = levels.findIndex((Vy) => excess(Vy) >= 0);
  const yieldShear = above < 0 ? peak : rootBetween(excess, levels[Math.max(0, above - 1)], levels[above]);
  const yieldDisplacement = yieldAt(yieldShear);
  if (!(yieldShear > 0 && yieldDisplacement < end)) return undefined;
  const effectiveStiffness = yieldShear / yieldDisplacement;
  const postYieldRatio = (endShear - yieldShear) / (end - yieldDisplacement) / effectiveStiffness;
  return {
    initialStiffness: y[1] / x[1],
    effectiveStiffness,
    yieldShear,
    yieldDisplacement,
    postYieldRatio,
    endDisplacement: end,
    endShear,
  };
}
