import { formatF } from '../../base/printf.js';
import type { ClosedSurfaceBounds } from '../../reliability/analyses/closed-surface.js';
import type { InverseFormResult } from '../../reliability/analyses/inverse-form.js';
import type { LearningEstimate } from '../../reliability/analyses/kriging/active-learning.js';
import type { AutomaticResult } from '../../reliability/analyses/rare/automatic.js';
import type { Estimate } from '../../reliability/analyses/rare/estimate.js';
import type { SubsetResult } from '../../reliability/analyses/rare/subset.js';
import { field, wrapped } from './box.js';
import { columns, type Converged } from './entries.js';

export function estimateLines({ beta, pf, cov, unconverged, pfIfUnconvergedSafe }: Estimate): string[] {
  const missing = [
    field('Points without a value, counted as failures', String(unconverged)),
    field('pf with those points counted as safe', pfIfUnconvergedSafe),
  ];
  return [
    field('Reliability index beta', beta),
    field('Probability of failure pf', pf),
    field('Coefficient of variation (of pf)', cov),
    ...(unconverged > 0 ? missing : []),
  ];
}

export function subsetLines(entry: Converged<SubsetResult>): string[] {
  const rows = entry.levels.map(({ threshold, probability, acceptance }, k) => [
    k + 1,
    threshold,
    probability,
    formatF(acceptance, 2),
  ]);
  return [...estimateLines(entry), ...columns(['level', 'threshold', 'P(g <= threshold)', 'accepted'], rows)];
}

export function learningLines(entry: LearningEstimate): string[] {
  return [...estimateLines(entry), field("The surrogate's part of that coefficient", entry.surrogateError)];
}

export function designPointLines(points: readonly { readonly beta: number; readonly pf: number }[]): string[] {
  return columns(
    ['design point', 'beta', 'first-order pf'],
    points.map(({ beta, pf }, k) => [k + 1, beta, pf]),
  );
}

export function automaticLines(entry: Converged<AutomaticResult>): string[] {
  const steps = entry.steps.flatMap((step, k) => wrapped(`${k + 1}. ${step}`));
  return [...estimateLines(entry), '', `Method: ${entry.method}`, '', ...steps, '', ...wrapped(entry.verdict)];
}

export function inverseFormLines({ value, beta, trials }: Converged<InverseFormResult>): string[] {
  return [
    field('Value of the parameter', value),
    field('Reliability index beta', beta),
    ...columns(
      ['trial', 'value', 'beta'],
      trials.map((trial, k) => [k + 1, trial.value, trial.beta]),
    ),
  ];
}

export function closedSurfaceLines({ beta, inside, lower, upper }: ClosedSurfaceBounds): string[] {
  return [
    field('Reliability index beta of the nearest point', beta),
    field('Probability inside, at least (sphere)', inside[0]),
    field('Probability inside, at most (planes)', inside[1]),
    field('Lower bound on pf', lower),
    field('Upper bound on pf', upper),
  ];
}
