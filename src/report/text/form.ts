import { formatE } from '../../base/printf.js';
import type { DesignPointsSuccess } from '../../reliability/analyses/design-points.js';
import type { DesignPoint, FormOutcome, FormSuccess } from '../../reliability/analyses/form.js';
import type { Findings } from '../../reliability/analyses/result.js';
import type { AnalysisRecord, VariableDescription } from '../record.js';
import { box, failureLines, field, fixed, scientific } from './box.js';

function variableRow(
  { tag }: VariableDescription,
  i: number,
  { x, u, alpha, gamma, delta, eta }: DesignPoint & Pick<FormSuccess, 'delta' | 'eta'>,
): string {
  const measures = [alpha[i], gamma[i], delta?.[i] ?? NaN, eta?.[i] ?? NaN];
  const columns = measures.map((value) => (Number.isFinite(value) ? fixed(value, 5, 7) : '    -   '));
  return `${String(tag).padEnd(3)} ${scientific(x[i], 3, 11)}${scientific(u[i], 3, 11)}${columns.join(' ')}`;
}

function furtherPoints(
  { designPoints, systemPf }: DesignPointsSuccess,
  variables: readonly VariableDescription[],
): string[] {
  const blocks = designPoints
    .slice(1)
    .flatMap((point, k) => [
      '',
      field(`Design point ${k + 2}, beta`, point.beta),
      ...variables.map((variable, i) => variableRow(variable, i, point)),
    ]);
  return [
    ...blocks,
    '',
    field('Number of design points', designPoints.length),
    field('Probability beyond any of them', formatE(systemPf, 5)),
  ];
}

function formBox(entry: FormOutcome, variables: readonly VariableDescription[]): string {
  const head = [`FORM ANALYSIS RESULTS, LIMIT-STATE FUNCTION NUMBER ${entry.tag}`, ''];
  if (entry.status !== 'converged') return box([...head, ...failureLines(entry, 'No convergence!')]);
  return box([
    ...head,
    field('Limit-state function value at start point', entry.history[0].g),
    field('Limit-state function value at end point', entry.g),
    field('Number of steps', String(entry.history.length - 1)),
    field('Number of g-function evaluations', String(entry.evaluations)),
    field('Reliability index beta', entry.beta),
    field('FO approx. probability of failure, pf1', formatE(entry.pf, 5)),
    '',
    '# rvtag   x*          u*         alpha    gamma    delta    eta',
    ...variables.map((variable, i) => variableRow(variable, i, entry)),
    ...('designPoints' in entry ? furtherPoints(entry as DesignPointsSuccess, variables) : []),
  ]);
}

export function formReport({ result, variables }: AnalysisRecord<Findings<FormOutcome>>): string {
  return result.results.map((entry) => formBox(entry, variables)).join('');
}
