import type { Fit } from '../../reliability/analyses/surface/polynomial.js';
import type { SurfaceResult } from '../../reliability/analyses/surface/response-surface.js';
import type { VariableDescription } from '../record.js';
import { field, wrapped } from './box.js';
import { columns, type Converged } from './entries.js';

/** `1`, `z3` or `z3*z5`, by the variables' tags. */
export function termName(
  { active }: Fit,
  factors: readonly number[],
  variables: readonly { readonly tag: number }[],
): string {
  return factors.map((i) => `z${variables[active[i]].tag}`).join('*') || '1';
}

function anovaLines({ anova }: Fit): string[] {
  const { regression, residual, total, rSquared, test, largestResidual } = anova;
  if (residual.dof === 0) return ['', 'The design is saturated: no residual is left to judge the fit by.'];
  const rows = Object.entries({ regression, residual, total }).map(([name, { sum, dof }]) => [
    name,
    String(dof),
    sum,
    sum / dof,
  ]);
  return [
    ...columns(['source', 'dof', 'sum of squares', 'mean square'], rows),
    '',
    field('R squared', rSquared.toFixed(7)),
    field('Largest residual', largestResidual),
    ...(test
      ? [
          field('Adjusted R squared', test.adjustedRSquared.toFixed(7)),
          field('F', test.F),
          field('p-value of F', test.pValue),
        ]
      : []),
  ];
}

export function surfaceLines(entry: Converged<SurfaceResult>, variables: readonly VariableDescription[]): string[] {
  const { fit, method, iterations = [], screened = [], trueG, cov } = entry;
  return [
    field(`Reliability index beta (${method} on the fit)`, entry.beta),
    field('Probability of failure pf', entry.pf),
    ...(cov === undefined ? [] : [field('Coefficient of variation (of the sampling)', cov)]),
    ...(method === 'FORM' ? [] : [field('First-order beta', entry.formBeta), field('First-order pf', entry.formPf)]),
    ...(trueG === undefined ? [] : [field('The limit state itself at the design point', trueG)]),
    ...(screened.length > 0 ? ['', ...wrapped(`Held at their means: ${screened.join(' ')}`)] : []),
    ...columns(
      ['fit', 'beta', 'move of the centre'],
      iterations.map(({ beta, fraction }, k) => [k + 1, beta, fraction]),
    ),
    ...columns(
      ['variable', 'x*', 'alpha', 'centre', 'step'],
      fit.active.map((variable, i) => [
        String(variables[variable].tag),
        entry.x[variable],
        entry.alpha[variable],
        fit.centre[i],
        fit.step[i],
      ]),
    ),
    ...anovaLines(fit),
    '',
    'The fit, in z = (x - centre)/step:',
    ...columns(
      ['term', 'coefficient'],
      fit.terms.map(({ factors, coefficient }) => [termName(fit, factors, variables), coefficient]),
    ),
  ];
}
