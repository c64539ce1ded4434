// The results of a run, as `--json` stores them and the library returns them. docs/results.md describes the format.
// These types are public: a key may be added, but never renamed, dropped or given another meaning.

/** What an analysis says of one limit-state function, or of whatever else it is about. */
export interface Entry {
  readonly tag: number;
  /** `converged`, or a word for what went wrong. */
  readonly status: string;
  /** How many times the model was run for it. */
  readonly evaluations: number;
  readonly warnings: readonly string[];
  /** Why it has no result. */
  readonly message?: string;
  readonly [key: string]: unknown;
}

/** The numbers are missing from an entry that has no result. Vectors are in the order of the analysis's variables. */
interface Probability extends Entry {
  readonly beta?: number;
  readonly pf?: number;
}

interface Moments extends Entry {
  readonly mean?: number;
  readonly stdv?: number;
}

interface FormEntry extends Probability {
  readonly x?: readonly number[];
  readonly u?: readonly number[];
  readonly alpha?: readonly number[];
  readonly gamma?: readonly number[];
  readonly delta?: readonly number[];
  readonly eta?: readonly number[];
}

interface SormEntry extends Probability {
  readonly breitung?: number;
  readonly hohenbichler?: number;
  readonly tvedt?: number;
  readonly curvatures?: readonly number[];
}

interface SamplingEntry extends Probability, Moments {
  readonly cov?: number;
  readonly samples?: number;
}

/** The entries whose keys have types, by the command that makes them. */
export interface EntryByCommand {
  runFORMAnalysis: FormEntry;
  runSORMAnalysis: SormEntry;
  runFOSMAnalysis: Moments & { readonly shares?: readonly number[] };
  runImportanceSamplingAnalysis: SamplingEntry;
  runSystemAnalysis: Probability & { readonly lower?: number; readonly upper?: number };
}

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

/** One run of an analysis command. */
export interface Analysis<E extends Entry = Entry> {
  /** The command's first name, which says what kind of result this is. */
  readonly command: string;
  readonly source?: { readonly file: string; readonly line: number };
  readonly seed: number;
  /** The command's arguments by their declared names, with the defaults filled in. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** The words of each tool's command, by its name. A tool at its default is missing. */
  readonly tools: Readonly<Record<string, string>>;
  readonly variables: readonly VariableDescription[];
  readonly limitStates: readonly { readonly tag: number; readonly expression: string }[];
  readonly results: readonly E[];
  /** What concerns all the entries, such as the correlations between them. */
  readonly overall: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
}

export interface RunDescription {
  /** What followed `tsees`. */
  readonly arguments: readonly string[];
  /** Every script file that was run, the main one first. */
  readonly scripts: readonly { readonly file: string; readonly sha256?: string }[];
  /** ISO 8601 */
  readonly started: string;
  readonly seconds: number;
  /** The exit status. */
  readonly status: number;
  /** What ended the run early, as it was shown. */
  readonly error?: string;
}

/** A structural model as it was when the script wiped it or ended. */
export interface ModelSummary {
  readonly nodes: number;
  readonly elements: number;
  /** The converged steps that the script itself took. */
  readonly steps: number;
  readonly time: number;
  /** Of the latest `eigen`. */
  readonly eigenvalues: readonly number[];
}

export interface RecorderSummary {
  /** Relative to the folder in which the run started. */
  readonly file: string;
  readonly type: string;
  readonly response: string;
  readonly format: string;
  readonly columns: readonly string[];
}

export interface Results {
  readonly format: 'tsees-results';
  readonly version: 1;
  readonly program: { readonly version: string; readonly node: string };
  readonly run: RunDescription;
  readonly models: readonly ModelSummary[];
  readonly recorders: readonly RecorderSummary[];
  readonly analyses: readonly Analysis[];
}
