import { formatE } from '../../base/printf.js';
import type { FormFailure } from '../../reliability/analyses/form.js';
import type { OrthogonalPlaneResult } from '../../reliability/analyses/sampling/orthogonal-plane.js';
import type { ProbabilityResult } from '../../reliability/analyses/sampling/probability.js';
import type { StatisticsAnalysis } from '../../reliability/analyses/sampling/statistics.js';
import { box, correlationBox, failureLines, field } from './box.js';

function samplingBox(tag: number, lines: readonly string[]): string {
  return box([`SAMPLING ANALYSIS RESULTS, LIMIT-STATE FUNCTION NUMBER   ${tag}`, '', ...lines]);
}

const WITHOUT_VALUE = 'Samples without a value';

function probabilityLines(entry: ProbabilityResult | FormFailure): string[] {
  if (entry.status === 'noFailures') return ['Failure did not occur, or zero response!'];
  if (entry.status !== 'converged') return failureLines(entry);
  const { unconverged } = entry;
  return [
    field('Reliability index beta', entry.beta),
    field('Estimated probability of failure pf_sim', entry.pf),
    field('Number of simulations', String(entry.samples)),
    field('Coefficient of variation (of pf)', entry.cov),
    ...(unconverged === 0
      ? []
      : [
          field(`${WITHOUT_VALUE}, counted as failures`, String(unconverged)),
          field('pf_sim with those samples counted as safe', entry.pfIfUnconvergedSafe),
        ]),
  ];
}

export function probabilityReport(results: readonly (ProbabilityResult | FormFailure)[]): string {
  return results.map((entry) => samplingBox(entry.tag, probabilityLines(entry))).join('');
}

export function statisticsReport({ results, correlations }: StatisticsAnalysis): string {
  const boxes = results.map((entry) => {
    if (entry.status !== 'converged') return samplingBox(entry.tag, failureLines(entry));
    const missing = entry.unconverged > 0 ? [field(`${WITHOUT_VALUE}, left out`, String(entry.unconverged))] : [];
    return samplingBox(entry.tag, [
      field('Estimated mean', entry.mean),
      field('Estimated standard deviation', entry.stdv),
      ...missing,
    ]);
  });
  const tags = results.map(({ tag }) => tag);
  return boxes.join('') + correlationBox(tags, correlations);
}

/** For each function: the estimate and its coefficient of variation as they developed, and then the counts. */
export function orthogonalPlaneReport(results: readonly OrthogonalPlaneResult[]): string {
  const lines = results.flatMap((entry) => {
    if (!('pf' in entry)) return [`No result for limit-state function ${entry.tag}: ${entry.message}`];
    return [
      ...entry.history.map(
        ({ estimate, stdError }) => `${formatE(estimate, 6)}     ${formatE(stdError / estimate, 6)} `,
      ),
      `numOfGFunEvaluations = ${entry.evaluations}    numOfSimulations = ${entry.samples} `,
    ];
  });
  return lines.map((line) => `${line}\n`).join('');
}

/** A line for each sample, with a column for each function. A missing value reads `nan`. */
export function valueRows(values: Float64Array, width: number): string {
  return Array.from(values, (g, i) => `${formatE(g, 6)}  ${(i + 1) % width === 0 ? '\n' : ''}`).join('');
}
