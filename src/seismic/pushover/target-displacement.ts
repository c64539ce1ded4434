// The coefficient method: δt = C0·C1·C2·C3·Sa·g·(Te/2π)².
import { demand, InputError } from '../../base/errors.js';
import { bracketedRoot } from '../../numerics/roots.js';
import { clamp, type Curve, curveAt } from '../curve.js';
import { bilinearFit, type BilinearFit } from './bilinear-fit.js';

export interface Building {
  /** The elastic period. */
  readonly period: number;
  readonly c0: number;
  readonly weight?: number;
  readonly gravity: number;
  /** In g, by period. */
  sa(period: number): number;
}

/** What is known of the pushover. An elastic building has an infinite yield shear. */
export interface PushoverStrength {
  /** Ki/Ke */
  readonly stiffnessRatio: number;
  readonly yieldShear?: number;
  readonly postYieldRatio: number;
}

interface Coefficients {
  readonly c1: number;
  readonly c2: number;
  readonly c3: number;
}

/** `demandRatio` gives Sa·W/Vy, and is called only if it matters. */
export type CoefficientRule = (
  Te: number,
  demandRatio: () => number,
  c0: number,
  postYieldRatio: number,
) => Coefficients;

export interface TargetDisplacement extends Coefficients {
  readonly displacement: number;
  readonly effectivePeriod: number;
  readonly sa: number;
  readonly c0: number;
}

export function c0OfStoreys(storeys: number): number {
  return curveAt({ x: [1, 2, 3, 5, 10], y: [1, 1.2, 1.3, 1.4, 1.5] }, storeys);
}

/** `T0` is where the spectrum's plateau ends. */
export function fema273(T0: number, c2: number): CoefficientRule {
  return (Te, demandRatio, c0, alpha) => {
    const R = (): number => Math.max(1, demandRatio() / c0);
    return {
      c1: Te >= T0 ? 1 : (1 + ((R() - 1) * T0) / Te) / R(),
      c2,
      c3: alpha >= 0 ? 1 : 1 - (alpha * (R() - 1) ** 1.5) / Te,
    };
  };
}

export const SITE_FACTORS = { A: 130, B: 130, C: 90, D: 60, E: 60, F: 60 } as const;

/** `a` is the site's factor, and `cm` the effective mass factor. C2 applies only to a building that degrades. */
export function fema440(a: number, cm: number, degrades: boolean): CoefficientRule {
  return (Te, demandRatio) => {
    const excess = (): number => (Math.max(1, cm * demandRatio()) - 1) / clamp(Te, 0.2, 1);
    return {
      c1: Te > 1 ? 1 : 1 + excess() / (a * Math.max(Te, 0.2)),
      c2: Te > 0.7 || !degrades ? 1 : 1 + excess() ** 2 / 800,
      c3: 1,
    };
  };
}

export function targetDisplacement(
  rule: CoefficientRule,
  building: Building,
  strength: PushoverStrength,
): TargetDisplacement {
  const { c0, weight, gravity } = building;
  const { yieldShear } = strength;
  const Te = building.period * Math.sqrt(strength.stiffnessRatio);
  const sa = building.sa(Te);
  const demandRatio = (): number => {
    if (yieldShear === Infinity) return 0;
    demand(
      weight !== undefined && yieldShear !== undefined,
      `at a period of ${Te.toPrecision(4)} the coefficients depend on the weight and the yield shear; give both`,
    );
    return (sa * weight) / yieldShear;
  };
  const { c1, c2, c3 } = rule(Te, demandRatio, c0, strength.postYieldRatio);
  const displacement = c0 * c1 * c2 * c3 * sa * gravity * (Te / (2 * Math.PI)) ** 2;
  return { displacement, effectivePeriod: Te, sa, c0, c1, c2, c3 };
}

const ELASTIC: PushoverStrength = { stiffnessRatio: 1, yieldShear: Infinity, postYieldRatio: 1 };

/** The least displacement that is the target of the fit which ends there. There is no fit if it is still elastic. */
export function targetOnCurve(
  rule: CoefficientRule,
  building: Building,
  curve: Curve,
): TargetDisplacement & { fit?: BilinearFit } {
  const targetAt = (end: number): TargetDisplacement & { fit?: BilinearFit } => {
    const fit = bilinearFit(curve, end);
    const strength = fit ? { ...fit, stiffnessRatio: fit.initialStiffness / fit.effectiveStiffness } : ELASTIC;
    return { ...targetDisplacement(rule, building, strength), fit };
  };
  const gap = (end: number): number => targetAt(end).displacement - end;
  let before = { at: 0, value: targetAt(curve.x[1]).displacement };
  for (const at of curve.x.slice(1)) {
    const next = { at, value: gap(at) };
    if (next.value <= 0) return targetAt(bracketedRoot(gap, before, next, { width: 1e-13 * at }).at || at);
    before = next;
  }
  throw new InputError(
    `the target displacement, about ${(before.at + before.value).toPrecision(4)}, lies beyond the pushover, which ends at ${before.at.toPrecision(4)}; push further`,
  );
}
