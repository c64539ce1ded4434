// FORM, and the analyses that are built on a design point.
import type { DesignPointsSuccess } from '../../../reliability/analyses/design-points.js';
import type { DesignPoint, FormOutcome, FormSuccess } from '../../../reliability/analyses/form.js';
import type { InverseFormResult } from '../../../reliability/analyses/inverse-form.js';
import type { SormResult } from '../../../reliability/analyses/sorm.js';
import type { SurfaceResult } from '../../../reliability/analyses/surface/response-surface.js';
import { normalCdf } from '../../../numerics/special/normal.js';
import type { Analysis } from '../../json/format.js';
import { table } from '../blocks.js';
import type { Chart } from '../chart.js';
import { type Markup, markup } from '../markup.js';
import { convergedView, type Item, ranking, variableNames, view, type View } from './view.js';

export function importance({ gamma }: DesignPoint, analysis: Analysis): Chart {
  const label = 'γ, positive where a larger value is less safe';
  return ranking('Importance of the variables', label, variableNames(analysis), { values: gamma });
}

function searchHistory({ history }: FormOutcome): Item {
  const x = [...history.keys()];
  const size = history.reduce((most, { g }) => Math.max(most, Math.abs(g)), 0) || 1;
  return (
    history.length > 0 && {
      title: 'History of the search',
      x: { label: 'Step', whole: true },
      y: { label: 'Distance ‖u‖, and scaled g' },
      series: [
        { kind: 'marked', name: 'distance from the origin', x, y: history.map(({ distance }) => distance) },
        { kind: 'marked', name: 'g over its largest size', x, y: history.map(({ g }) => g / size) },
      ],
    }
  );
}

function pointTable(point: DesignPoint & Pick<FormSuccess, 'delta' | 'eta'>, analysis: Analysis): Markup {
  const vectors = Object.entries({
    'x*': point.x,
    'u*': point.u,
    α: point.alpha,
    γ: point.gamma,
    δ: point.delta,
    η: point.eta,
  });
  const given = vectors.flatMap(([name, values]) => (values ? { name, values } : []));
  const rows = variableNames(analysis).map((name, i) => {
    const { type, mean, stdv } = analysis.variables[i];
    return [name, type, mean, stdv, ...given.map(({ values }) => values[i])];
  });
  const head = ['Variable', 'Distribution', 'Mean', 'Stdv', ...given.map(({ name }) => name)];
  return markup`<div class="wide">${table(head, rows, 'Design point')}</div>`;
}

export function designPointList(points: readonly DesignPoint[]): Item {
  const rows = points.map(({ beta, pf }, i) => [i + 1, beta, pf]);
  return points.length > 1 && table(['Point', 'β', 'First-order pf'], rows, 'Design points');
}

export const searchViews: Readonly<Record<string, View>> = {
  runFORMAnalysis: view<FormOutcome | DesignPointsSuccess>('FORM', (entry, analysis) =>
    entry.status !== 'converged'
      ? [searchHistory(entry)]
      : [
          importance(entry, analysis),
          searchHistory(entry),
          pointTable(entry, analysis),
          'designPoints' in entry && designPointList(entry.designPoints),
        ],
  ),
  runSORMAnalysis: convergedView<SormResult>('SORM', ({ curvatures, formBeta, breitung, hohenbichler, tvedt }) => [
    table(
      ['Formula', 'pf'],
      Object.entries({ FORM: normalCdf(-formBeta), Breitung: breitung, Hohenbichler: hohenbichler, Tvedt: tvedt }),
      'Probability of failure',
    ),
    ranking(
      'Curvatures at the design point',
      'Curvature: a positive one lowers pf',
      curvatures.map((_, i) => `axis ${i + 1}`),
      { values: curvatures },
    ),
  ]),
  runInverseFORMAnalysis: view<InverseFormResult>('Inverse FORM', (entry, analysis) => [
    {
      title: 'Trials',
      x: { label: 'Value of the parameter' },
      y: { label: 'β' },
      series: [{ kind: 'points', x: entry.trials.map(({ value }) => value), y: entry.trials.map(({ beta }) => beta) }],
      rules: entry.status === 'converged' ? [{ axis: 'y', at: entry.beta, label: 'target' }] : [],
    },
    ...(entry.status === 'converged' ? [importance(entry, analysis), pointTable(entry, analysis)] : []),
  ]),
  runResponseSurfaceAnalysis: convergedView<SurfaceResult>('Response surface', (entry, analysis) => {
    const { iterations = [], fit } = entry;
    const { regression, residual, total } = fit.anova;
    const sums = Object.entries({ regression, residual, total }).map(([name, { sum, dof }]) => [name, sum, dof]);
    return [
      importance(entry, analysis),
      iterations.length > 1 && {
        title: 'History of the fits',
        x: { label: 'Fit', whole: true },
        y: { label: 'β' },
        series: [{ kind: 'marked', x: iterations.map((_, i) => i + 1), y: iterations.map(({ beta }) => beta) }],
      },
      table(['Source', 'Sum of squares', 'Degrees of freedom'], sums, 'Analysis of variance'),
      pointTable(entry, analysis),
    ];
  }),
};
