import type { Analysis, Entry } from '../reliability/analyses/result.js';

export interface VariableDescription {
  readonly tag: number;
  /** What `-name` called it. */
  readonly name?: string;
  readonly type: string;
  readonly parameters: readonly number[];
  readonly mean: number;
  readonly stdv: number;
  /** The constants of the model that take its value. */
  readonly boundTo: readonly string[];
}

/** One run of an analysis, with what it takes to understand and to repeat it. It is plain data. */
export interface AnalysisRecord<Result extends Analysis<Entry> = Analysis<Entry>> {
  /** The command's first name, which says what kind of result this is. */
  readonly command: string;
  readonly source?: { readonly file: string; readonly line: number };
  /** The command's arguments by their declared names, with the defaults filled in. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** The words of each tool's command, by its name. A tool at its default is missing. */
  readonly tools: Readonly<Record<string, string>>;
  readonly seed: number;
  readonly variables: readonly VariableDescription[];
  readonly limitStates: readonly { readonly tag: number; readonly expression: string }[];
  readonly result: Result;
}
