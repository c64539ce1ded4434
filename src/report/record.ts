import type { Findings, Finding } from '../reliability/analyses/result.js';
import type { Analysis as Stored } from './json/format.js';

export type { VariableDescription } from './json/format.js';

/** One run of an analysis, with what it takes to understand and to repeat it. It is plain data. */
export interface AnalysisRecord<Result extends Findings<Finding> = Findings<Finding>> extends Omit<
  Stored,
  'results' | 'overall' | 'warnings'
> {
  readonly result: Result;
}
