import { formatG } from '../../base/printf.js';
import type { SormResult } from '../../reliability/analyses/sorm.js';
import { box, failureLines, field } from './box.js';

function lines(entry: SormResult): string[] {
  if (entry.status !== 'converged') return ['', ...failureLines(entry)];
  return [
    '(Curvatures found from search algorithm.)',
    '',
    field('Number of principal curvatures used', entry.curvatures.length),
    field("Reliability index beta (impr. Breitung's formula):.. ", entry.beta),
    `Corresponding estimated probability of failure pf2:..${formatG(entry.pf, 5)}`,
  ];
}

export function sormReport(results: readonly SormResult[]): string {
  return results
    .map((entry) => box([`SORM ANALYSIS RESULTS, LIMIT-STATE FUNCTION NUMBER ${entry.tag}`, ...lines(entry)]))
    .join('');
}
