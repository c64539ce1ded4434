import { formatE } from '../../base/printf.js';
import type { Finding, Failed } from '../../reliability/analyses/result.js';
import type { SystemResult } from '../../reliability/analyses/system/index.js';
import { box, failureLines, field } from './box.js';

interface Solved extends SystemResult, Omit<Finding, 'status'> {
  readonly kind: 'allInSeries' | 'allInParallel' | 'cutsets';
  /** The oldest form of the command names none, and its report has only the bounds. */
  readonly method?: string;
  /** The value by integration, beside that of a method that approximates. */
  readonly pfMVN?: number;
}

export type SystemEntry = Solved | Failed<'formFailed'>;

function figures({ kind, method, pf, lower, upper }: Solved): Record<string, number> {
  if (kind === 'cutsets') {
    return {
      [`General probability failure estimate (${method ?? 'MVN'})`]: pf,
      'General upper probability bound': upper,
    };
  }
  if (method === undefined) return { 'Lower probability bound': lower, 'Upper probability bound': upper };
  const name = kind === 'allInSeries' ? 'Series' : 'Parallel';
  return {
    [`${name} probability failure estimate (${method})`]: pf,
    [`Lower ${name.toLowerCase()} probability bound`]: lower,
    [`Upper ${name.toLowerCase()} probability bound`]: upper,
  };
}

export function systemReport(entry: SystemEntry): string {
  const lines =
    entry.status === 'converged'
      ? Object.entries(figures(entry)).map(([label, value]) => field(label, formatE(value, 5)))
      : failureLines(entry);
  // Where the two agree, the report is OpenSees's, line for line.
  if (entry.status === 'converged' && formatE(entry.pfMVN ?? entry.pf, 5) !== formatE(entry.pf, 5))
    lines.push(field('For comparison, by integration (MVN)', formatE(entry.pfMVN ?? entry.pf, 5)));
  return box(['', 'SYSTEM ANALYSIS RESULTS', '', ...lines]);
}
