// The common frame of the reports that OpenSees does not have: a box for each limit state.
import { formatG } from '../../base/printf.js';
import type { Findings, Finding } from '../../reliability/analyses/result.js';
import type { AnalysisRecord, VariableDescription } from '../record.js';
import { box, failureLines, field, wrapped } from './box.js';
import { textTable } from './table.js';

export type Converged<Result> = Extract<Result, { status: 'converged' }>;

/** Makes a report from the lines of a converged entry. The title, the cost, failures and warnings are added. */
export function entryReport<Result extends Finding>(
  title: string,
  linesOf: (entry: Converged<Result>, variables: readonly VariableDescription[]) => string[],
): (record: AnalysisRecord<Findings<Result>>) => string {
  return ({ result, variables }) =>
    result.results
      .map((entry) =>
        box([
          `${title}, LIMIT-STATE FUNCTION NUMBER ${entry.tag}`,
          '',
          field('Evaluations of the limit state', String(entry.evaluations)),
          ...(entry.status === 'converged' ? linesOf(entry as Converged<Result>, variables) : failureLines(entry)),
          ...entry.warnings.flatMap((warning) => ['', ...wrapped(`Warning: ${warning}`)]),
        ]),
      )
      .join('');
}

/** A table after a blank line, with its first column to the left; nothing if there are no rows. */
export function columns(
  head: readonly string[],
  rows: readonly (readonly (string | number | undefined)[])[],
): string[] {
  const cell = (value: string | number | undefined): string =>
    typeof value === 'number' ? formatG(value, 5) : (value ?? '-');
  return rows.length === 0 ? [] : ['', ...textTable([head, ...rows.map((row) => row.map(cell))], [0])];
}
