import { demand } from '../../../base/errors.js';
import { type ParametricRow, runParametric } from '../../../reliability/analyses/parametric.js';
import type { Tabulated } from '../../../reliability/analyses/sweep.js';
import { parametricReport } from '../../../report/text/sweeps.js';
import type { Value } from '../../../tcl/index.js';
import { count, flag, int, real } from '../../../session/declare/index.js';
import { withDesignParameter } from '../../../evaluation/model/design-parameter.js';
import { analysisCommand } from './analysis.js';
import { columnKeys } from './rows.js';

function keys(entry: Tabulated<ParametricRow>): Record<string, Value> {
  return columnKeys(entry, { values: 'value', beta: 'beta', pf: 'pf', density: 'density' });
}

export const runParametricReliabilityAnalysis = analysisCommand('runParametricReliabilityAnalysis', {
  summary: 'Runs FORM over a range of a parameter, which gives a fragility curve or the distribution of a response.',
  details:
    '-par is the tag of a parameter positioner, of a parameter, or k of par_k or par(k); it has its old value again ' +
    'afterwards. Keys, each a list over the values at which the search converged: values beta pf density.',
  aliases: ['runFragilityAnalysis'],
  args: [flag('-par', int('parameter')), flag('-range', real('from'), real('to')), flag('-numInt', count('intervals'))],
  run({ parameter: tag, from, to, intervals }, study) {
    demand(
      tag !== undefined && from !== undefined && to !== undefined && intervals !== undefined,
      'give -par, -range and -numInt',
    );
    return withDesignParameter(study.evaluation, tag, (parameter) =>
      study.each((lsf) => {
        const family = study.family(lsf, (value) => parameter.set(value));
        return runParametric(family, { ...study.searchOptions, from, to, intervals });
      }),
    );
  },
  report: ({ result }) => parametricReport(result.results),
  keys,
  lesserKeys: keys,
});
