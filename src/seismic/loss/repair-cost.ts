// Repair costs after Koduru. Each model error ε multiplies its quantity by 1 + ε, and never makes it negative.
import { demand } from '../../base/errors.js';
import { sum } from '../../numerics/vector.js';
import { clamp, type Curve, curveAt } from '../curve.js';

function withError(value: number, error: number): number {
  return value * Math.max(0, 1 + error);
}

/** The part of a member's replacement cost that a damage index costs. */
function repairRatio(damage: number): number {
  return (1 + Math.sin(Math.PI * (clamp(damage, 0, 1) - 0.5))) / 2;
}

export function structuralLoss(
  damages: readonly number[],
  costs: readonly number[],
  damageError: number,
  costError: number,
): number {
  demand(
    costs.length === 1 || costs.length === damages.length,
    `there are ${costs.length} costs for ${damages.length} damage indices`,
  );
  demand(
    [...damages, ...costs].every((value) => value >= 0),
    'damage indices and costs cannot be negative',
  );
  return withError(
    sum(damages.map((damage, i) => repairRatio(withError(damage, damageError)) * (costs[i] ?? costs[0]))),
    costError,
  );
}

export interface ComponentCategory {
  /** The part that is damaged, by the peak drift ratio of a storey or the peak acceleration of a floor in g. */
  readonly ratios: Curve;
  /** The cost of a unit, by the quantity damaged. */
  readonly unitCosts: Curve;
}

const DRIFTS = [0.0015, 0.005, 0.01, 0.02];

/** Tables 6.6 and 6.7, in Canadian dollars and m². The partitions' second cost is printed as 861, and taken as 86.1. */
export const componentCategories = {
  glazing: { ratios: { x: DRIFTS, y: [0, 0.3, 0.8, 1] }, unitCosts: { x: [9.29, 92.9], y: [861, 753] } },
  partitions: { ratios: { x: DRIFTS, y: [0, 0.1, 0.3, 1] }, unitCosts: { x: [46.45, 2322.58], y: [129, 86.1] } },
  equipment: {
    ratios: { x: [0.07, 0.08, 0.18, 0.5, 1.2, 1.4], y: [0, 0.01, 0.1, 0.45, 0.6, 1] },
    unitCosts: { x: [92.9, 1858.06], y: [32, 27] },
  },
} as const satisfies Record<string, ComponentCategory>;

/** `demands` and `quantities` have one number per storey. */
export function nonstructuralLoss(
  { ratios, unitCosts }: ComponentCategory,
  demands: readonly number[],
  quantities: readonly number[],
  quantityError: number,
  costError: number,
): number {
  demand(
    quantities.length === 1 || quantities.length === demands.length,
    `there are ${quantities.length} quantities for ${demands.length} storeys`,
  );
  demand(
    [...quantities, ...unitCosts.y].every((value) => value >= 0),
    'quantities and costs cannot be negative',
  );
  demand(
    ratios.y.every((ratio) => ratio >= 0 && ratio <= 1),
    'a damage ratio must lie between 0 and 1',
  );
  const byStorey = demands.map((peak, i) => curveAt(ratios, Math.abs(peak)) * (quantities[i] ?? quantities[0]));
  const damaged = withError(sum(byStorey), quantityError);
  return withError(damaged * curveAt(unitCosts, damaged), costError);
}
