// The reports that are tables of FORM results: over a parameter, and over time.
import { formatE, formatF } from '../../base/printf.js';
import type { Accumulated, OutCrossingResult, OutCrossingRow } from '../../reliability/analyses/out-crossing.js';
import type { ParametricRow } from '../../reliability/analyses/parametric.js';
import type { Tabulated } from '../../reliability/analyses/sweep.js';
import { box, field, fixed, scientific } from './box.js';

function parametricRow(row: ParametricRow): string {
  const [pf, density] =
    row.status === 'converged' ? [row.pf, row.density].map((x) => formatE(x, 3)) : ['--failed--', '--failed--'];
  return ` ${formatE(row.value, 3).padEnd(20)}${pf.padEnd(24)}${density}`;
}

export function parametricReport(results: readonly Tabulated<ParametricRow>[]): string {
  const boxes = results.map(({ tag, rows }) =>
    box([
      `FORM ANALYSIS RESULTS, LIMIT-STATE FUNCTION NUMBER ${tag}`,
      '',
      '',
      '                  Failure probability     Estimated probability',
      '  Parameter       estimate (fragility)     density function',
      '   value               (CDF)                    (PDF)',
      ...rows.map(parametricRow),
    ]),
  );
  return boxes.join('');
}

function crossingRow(row: OutCrossingRow): string {
  const time = formatF(row.time, 2).padEnd(9);
  if (row.status !== 'converged') return `${time} The search did not converge.`;
  return (
    time +
    fixed(row.beta, 7, 11) +
    scientific(row.pf, 4, 16) +
    scientific(row.rate, 5, 13) +
    scientific(row.duration, 3, 10)
  );
}

function accumulatedLines({ totalTime, meanCrossings, pf, occupancyMean, occupancyVariance }: Accumulated): string[] {
  return [
    '',
    '',
    'ACCUMULATED RESULTS:',
    '',
    field('Total time T', formatF(totalTime, 5)),
    field('Upper bound to probability of excursion during T:... ', formatE(meanCrossings, 5)),
    field('Approximation to true failure probability:.......... ', formatE(pf, 5)),
    field('Mean occupancy time', formatE(occupancyMean, 5)),
    field('Variance of occupancy time', formatE(occupancyVariance, 5)),
  ];
}

export function outCrossingReport(results: readonly OutCrossingResult[]): string {
  const boxes = results.map(({ tag, rows, accumulated }) =>
    box([
      `OUT-CROSSING RESULTS, LIMIT-STATE FUNCTION NUMBER      ${tag}`,
      '',
      '       Reliability    Estimated         Mean         Duration',
      '         index         failure       out-crossing    of single',
      'Time      beta        probability       rate         excursion',
      '',
      ...rows.map(crossingRow),
      ...(accumulated ? accumulatedLines(accumulated) : []),
    ]),
  );
  return boxes.join('');
}
