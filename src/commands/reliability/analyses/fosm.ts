import { demand } from '../../../base/errors.js';
import { runFosm } from '../../../reliability/analyses/fosm.js';
import { fosmReport } from '../../../report/text/fosm.js';
import { dict, double } from '../../../tcl/index.js';
import { flag, ints, positive, repeated, text } from '../../../session/declare/index.js';
import { analysisCommand, doubles } from './analysis.js';

export const runFOSMAnalysis = analysisCommand('runFOSMAnalysis', {
  summary: 'Estimates the mean and standard deviation of each limit state by linearising it at the means.',
  details:
    '-step takes central differences over that many standard deviations. ' +
    'Keys: mean stdv; per variable gradient and importance; share, of the variance, per group or else per variable.',
  aliases: ['runMVFOSMAnalysis'],
  args: [flag('-step', positive('step')), repeated('groups', '-group', text('name'), ints('variables'))],
  run({ step, groups: given }, study) {
    demand(new Set(given.map(({ name }) => name)).size === given.length, 'two groups have the same name');
    const groups = given.map(({ name, variables }) => ({ name, members: variables.map((tag) => study.placeOf(tag)) }));
    return runFosm(study.problem(), { gradient: study.searchOptions.gradient, step, groups });
  },
  report: fosmReport,
  keys: (entry, study) => ({
    ...doubles(entry, 'mean', 'stdv'),
    gradient: study.byVariable(entry.gradient),
    importance: study.byVariable(entry.importance),
    share:
      entry.groupShares.length > 0
        ? dict(entry.groupShares.map(({ name, share }) => [name, double(share)]))
        : study.byVariable(entry.shares),
  }),
});
