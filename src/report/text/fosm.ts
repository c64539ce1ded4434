import { formatF } from '../../base/printf.js';
import type { FosmAnalysis, FosmSuccess } from '../../reliability/analyses/fosm.js';
import type { AnalysisRecord, VariableDescription } from '../record.js';
import { box, correlationBox, failureLines, field, scientific } from './box.js';

function lines(
  { mean, stdv, importance, groupShares }: FosmSuccess,
  variables: readonly VariableDescription[],
): string[] {
  const shares = groupShares.map(({ name, share }) =>
    field(`Share of variance, ${name.slice(0, 30)}`, formatF(share, 5)),
  );
  return [
    field('Estimated mean', mean),
    field('Estimated standard deviation', stdv),
    '',
    '    Rvtag        Importance measure (dgdx*stdv)',
    ...variables.map(({ tag }, i) => `     ${String(tag).padEnd(16)} ${scientific(importance[i], 3, 11)}`),
    ...(shares.length > 0 ? ['', ...shares] : []),
  ];
}

export function fosmReport({ result: { results, correlations }, variables }: AnalysisRecord<FosmAnalysis>): string {
  const boxes = results.map((entry) =>
    box([
      `FOSM ANALYSIS RESULTS, LIMIT-STATE FUNCTION NUMBER   ${entry.tag}`,
      '',
      ...(entry.status === 'converged' ? lines(entry, variables) : failureLines(entry)),
    ]),
  );
  const tags = results.map(({ tag }) => tag);
  return boxes.join('') + correlationBox(tags, correlations);
}
