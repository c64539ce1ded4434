// What a worker is sent, as plain data.
import type { AnalysisKind } from '../../fem/analysis/analysis.js';
import type { Mode } from '../../fem/domain/modes.js';
import { Refusal } from '../../parallel/crew.js';
import type { FileLog } from '../../parallel/files.js';
import { exportState, type ScriptState, type SourceLocation } from '../../tcl/index.js';
import { Channels } from '../../tcl/library/channels/registry.js';
import { Workspace } from '../../tcl/library/files/workspace.js';
import { allVariables, exportLocals, type Locals, type PlainValue, toPlain } from '../../tcl/state.js';
import type { Evaluation } from '../reliability/evaluation/evaluation.js';
import { Published } from '../reliability/evaluation/inputs.js';
import type { Step } from './history.js';
import type { PlainAssignment, Probe } from './trials.js';

export interface PlainStep extends Omit<Step, 'words' | 'site' | 'body'> {
  readonly words: readonly PlainValue[];
  readonly location?: SourceLocation;
  readonly body?: readonly PlainStep[];
}

/** What earlier analyses left that a reset does not undo. */
export interface Frozen {
  /** The load factors that `loadConst` holds, by pattern. */
  readonly factors: readonly (readonly [pattern: number, factor: number | undefined])[];
  readonly modes: readonly Mode[];
  readonly kind: AnalysisKind | undefined;
}

/** All that it takes to rebuild a session as one analysis found it. */
export interface Plan {
  readonly steps: readonly PlainStep[];
  readonly frozen: Frozen;
  readonly state: ScriptState;
  /** Of the proc that started the analysis, if the evaluator runs there. */
  readonly locals?: Locals;
  readonly published: readonly string[];
  readonly channels: readonly string[];
  readonly directory: string;
  readonly scripts: ReadonlyMap<string, string>;
  readonly scriptFile: string;
  readonly location?: SourceLocation;
  readonly strict: boolean;
  /** The files that the evaluator is known to read, for workers without our disk. */
  readonly files?: FileLog;
}

/** What an analysis may change from one batch to the next. */
export interface Setting {
  readonly tags: readonly number[];
  readonly script?: { readonly script: PlainValue; readonly file?: string };
  /** The values of design parameters, by tag. */
  readonly variations: ReadonlyMap<number, number>;
  /** Every variable that has changed since the plan was made. */
  readonly variables: readonly PlainAssignment[];
  readonly probe: Probe;
  /** Tells probes apart. */
  readonly serial: number;
  /** The point that all of the batch are close to, if their runs are to follow its run, and a number of its own. */
  readonly centre?: { readonly x: Float64Array; readonly serial: number };
}

export function plainStep({ words, site, body, ...rest }: Step): PlainStep {
  return { ...rest, words: words.map(toPlain), location: site?.location, body: body?.map(plainStep) };
}

/** The variables that `withholds` picks are sent empty. Throws a Refusal if no worker could follow the plan. */
export function planOf(
  { session, scope }: Evaluation,
  files: FileLog | undefined,
  withholds: (name: string) => boolean,
): Plan {
  const { interp, model } = session;
  const steps = session.history.all();
  if (!steps) throw new Refusal('the model has been changed too often to be rebuilt from its commands');
  for (const [name, { traces }] of allVariables(interp, scope.local)) {
    if (traces?.some(({ script }) => script !== undefined)) throw new Refusal(`the variable ${name} has a trace`);
  }
  const state = exportState(interp);
  const { directory, scripts } = interp.part(Workspace);
  return {
    steps: steps.map(plainStep),
    frozen: {
      factors: model.domain.patterns.all().map(({ tag, heldAt }) => [tag, heldAt]),
      modes: model.domain.modes,
      kind: model.analysis.settings.kind,
    },
    state: { ...state, values: state.values.map(([name, value]) => [name, withholds(name) ? '' : value]) },
    locals: scope.local ? exportLocals(interp) : undefined,
    published: [...session.part(Published).names],
    channels: [...interp.part(Channels).open.keys()],
    ...{ directory, scripts, files },
    scriptFile: interp.scriptFile,
    location: interp.location(),
    strict: interp.strict,
  };
}
