import { demand } from '../../../base/errors.js';
import { closedSurfaceBounds } from '../../../reliability/analyses/closed-surface.js';
import { inverseForm } from '../../../reliability/analyses/inverse-form.js';
import { Surface } from '../../../reliability/search/surface.js';
import { entryReport } from '../../../report/text/entries.js';
import { closedSurfaceLines, inverseFormLines } from '../../../report/text/rare-events.js';
import { flag, int, numbers, real } from '../../../session/declare/index.js';
import { analysisCommand, doubles } from './analysis.js';
import { withDesignParameter } from '../../../evaluation/model/design-parameter.js';
import { onEach } from './shared.js';

const runInverseFORMAnalysis = analysisCommand('runInverseFORMAnalysis', {
  summary: 'Finds the value of a parameter at which FORM gives a target reliability index.',
  details:
    "The search begins at -start, or at the parameter's present value, which it has again afterwards. " +
    'Keys: value beta pf; per variable x and alpha.',
  args: [flag('-parameter', int('parameter')), flag('-targetBeta', real('targetBeta')), flag('-start', real('start'))],
  run({ parameter: tag, targetBeta, start: given }, study) {
    demand(tag !== undefined && targetBeta !== undefined, 'give -parameter and -targetBeta');
    return withDesignParameter(study.evaluation, tag, ({ initial, set }) => {
      const start = given ?? initial;
      demand(start !== undefined, `parameter ${tag} has no value yet; give -start`);
      const options = { targetBeta, start, search: study.searchOptions };
      return study.each((lsf) => ({ results: [inverseForm(study.family(lsf, set), 0, options)], warnings: [] }));
    });
  },
  report: entryReport('INVERSE FORM', inverseFormLines),
  keys: (entry, study) => ({
    ...doubles(entry, 'value', 'beta', 'pf'),
    x: study.byVariable(entry.x),
    alpha: study.byVariable(entry.alpha),
  }),
});

const runClosedSurfaceAnalysis = analysisCommand('runClosedSurfaceAnalysis', {
  summary:
    'Bounds the probability when the limit-state surface closes around the origin, as under a random load history.',
  details:
    'The bounds are the inscribed sphere and the tangent planes at the design point and opposite it; the second holds ' +
    'for a convex surface. Keys: beta; lower and upper, the bounds on pf; inside, those on the side of the origin; symmetric.',
  args: [],
  run: (_, study) => onEach(study, (problem) => closedSurfaceBounds(new Surface(problem, 0), study.searchOptions)),
  report: entryReport('CLOSED-SURFACE BOUNDS', closedSurfaceLines),
  keys: (entry) => ({
    ...doubles(entry, 'beta', 'lower', 'upper'),
    inside: numbers(entry.inside),
    symmetric: Number(entry.symmetric),
  }),
});

export const aroundFormCommands = [runInverseFORMAnalysis, runClosedSurfaceAnalysis];
