import { demand } from '../../../base/errors.js';
import { type GridAxis, type PlotGrid, runVisualisation } from '../../../reliability/analyses/visualisation.js';
import { diagnosticsReport, visualisationReport } from '../../../report/text/visualisation.js';
import { list, tryInt } from '../../../tcl/index.js';
import { choice, count, fixedReals, flag, numbers, type Parsed, text } from '../../../session/declare/index.js';
import { readNumbers, writeTextFile } from '../../../session/text-files.js';
import type { Study } from '../../../evaluation/study.js';
import { analysisCommand } from './analysis.js';

const args = [
  flag('-space', choice('space', ['X', 'Y', 'x', 'y'])),
  flag('-funSurf', choice('what', ['function', 'surface'])),
  flag('-coords1', fixedReals('axes', 4)),
  flag('-coords2', fixedReals('axes', 8)),
  flag('-file', text('cornerFile'), count('points')),
  flag('-dir', choice('directionKind', ['rv', 'file']), text('direction')),
  flag('-convResults', text('diagnosticsFile')),
] as const;

type Given = Parsed<typeof args>;

function layoutOf({ axes, cornerFile, points }: Given, study: Study): PlotGrid {
  if (axes) {
    const axis = ([tag, from, to, count]: number[]): GridAxis => ({
      variable: study.placeOf(tag),
      from,
      to,
      points: count,
    });
    return { axes: [axis(axes), axes.length > 4 ? axis(axes.slice(4)) : undefined] };
  }
  demand(cornerFile !== undefined && points !== undefined, 'give -coords1, -coords2 or -file');
  const all = readNumbers(study.session.interp, cornerFile);
  const n = study.variables.length;
  return {
    corners: Array.from({ length: Math.ceil(all.length / n) }, (_, k) => all.slice(k * n, (k + 1) * n)),
    points,
  };
}

function directionOf({ directionKind, direction }: Given, study: Study): number[] {
  demand(direction !== undefined, '-funSurf surface needs -dir');
  if (directionKind === 'file') return readNumbers(study.session.interp, direction);
  const tag = tryInt(direction);
  demand(tag !== undefined, `expected a random variable's tag after -dir rv, got "${direction}"`);
  const place = study.placeOf(tag);
  return study.variables.map((_, i) => Number(i === place));
}

export const runGFunVizAnalysis = analysisCommand('runGFunVizAnalysis', {
  summary: 'Tabulates the limit states, or the distance to their surface along a direction, for plotting.',
  details:
    'An axis is a variable, its two ends and a count of points; the other variables stay at the start point. -file holds ' +
    'the corners of a path. Y is standard normal space. -convResults gets g, the distance from the origin, the merit ' +
    'function and the convergence criteria at each point. Key: values, a list of rows.',
  args,
  run(given, study) {
    const { space = 'X', what, diagnosticsFile } = given;
    const result = runVisualisation(study.problem(), {
      ...study.searchOptions,
      space: space.toUpperCase() === 'Y' ? 'u' : 'x',
      layout: layoutOf(given, study),
      surface:
        what === 'surface' ? { direction: directionOf(given, study), rootFinder: study.toolbox.rootFinder } : undefined,
      diagnostics: diagnosticsFile !== undefined,
    });
    if (diagnosticsFile !== undefined)
      writeTextFile(study.session.interp, diagnosticsFile, diagnosticsReport(result.results));
    return result;
  },
  report: ({ result }) => visualisationReport(result.results),
  keys: ({ values }) => ({ values: list(values.map(numbers)) }),
});
