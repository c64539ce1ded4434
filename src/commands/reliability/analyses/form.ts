import { designPointsOn, type DesignPointsSuccess } from '../../../reliability/analyses/design-points.js';
import { type DesignPoint, formOn, type FormSuccess } from '../../../reliability/analyses/form.js';
import { physicalStart } from '../../../reliability/search/index.js';
import { formReport } from '../../../report/text/form.js';
import { dict, double, list, type Value } from '../../../tcl/index.js';
import { count, flag, int, reals, repeated } from '../../../session/declare/index.js';
import type { Study } from '../../../evaluation/study.js';
import { analysisCommand, doubles } from './analysis.js';
import { leaveAtLast, remember, type Search, searchAll } from '../../../evaluation/latest-form.js';

/** The keys of a design point: beta, pf and g, and its vectors by variable. */
function designPointKeys(point: DesignPoint & Pick<FormSuccess, 'delta' | 'eta'>, study: Study): Record<string, Value> {
  const vectors = (['x', 'u', 'alpha', 'gamma', 'delta', 'eta'] as const).flatMap((key) => {
    const values = point[key];
    return values ? [[key, study.byVariable(values)] as const] : [];
  });
  return { ...doubles(point, 'beta', 'pf', 'g'), ...Object.fromEntries(vectors) };
}

function formKeys(entry: FormSuccess | DesignPointsSuccess, study: Study): Record<string, Value> {
  const keys = { ...designPointKeys(entry, study), steps: entry.history.length - 1 };
  if (!('designPoints' in entry)) return keys;
  const designPoints = list(entry.designPoints.map((point) => dict(Object.entries(designPointKeys(point, study)))));
  return { ...keys, designPoints, systemPf: double(entry.systemPf) };
}

export const runFORMAnalysis = analysisCommand('runFORMAnalysis', {
  summary: 'Finds the design point, beta and the first-order probability of failure of each limit state.',
  details:
    'Keys: beta pf g steps; per variable x u alpha gamma, and delta eta with -relSens 1. ' +
    'The model and its recorders are left at the last design point. ' +
    'Each -start is a list of values from which to search as well, and -designPoints picks more starts until it has ' +
    'found that many points or finds no more. The result is then that of the nearest, with the keys designPoints ' +
    'and systemPf, the probability beyond any of them.',
  args: [
    flag('-relSens', int('relSens', 0)),
    flag('-designPoints', count('designPoints')),
    repeated('starts', '-start', reals('x')),
  ],
  run({ relSens, designPoints, starts }, study) {
    const sensitivities = relSens !== 0;
    const several = { count: designPoints ?? 1, starts: starts.map(({ x }) => physicalStart(x)), seed: study.seed };
    const search: Search = (surface, options) =>
      designPoints === undefined && starts.length === 0
        ? formOn(surface, { ...options, sensitivities })
        : designPointsOn(surface, { ...options, ...several, sensitivities });
    remember(study, []);
    const found = searchAll(study, search);
    const results = leaveAtLast(study, found.results, found.results);
    remember(study, results);
    return { ...found, results };
  },
  report: formReport,
  keys: formKeys,
});
