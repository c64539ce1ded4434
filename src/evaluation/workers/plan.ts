// What a worker is sent, as plain data.
import type { AnalysisKind } from '../../fem/analysis/analysis.js';
import type { Mode } from '../../fem/domain/modes.js';
import { ReplicationError } from '../../parallel/pool.js';
import type { FileLog } from '../../parallel/files.js';
import { exportState, type ScriptState, type SourceLocation } from '../../tcl/index.js';
import { Channels } from '../../tcl/library/channels/registry.js';
import { Workspace } from '../../tcl/library/paths/workspace.js';
import { allVariables, exportLocals, type Locals, type PlainValue, toPlain } from '../../tcl/state.js';
import type { Evaluation } from '../model/evaluation.js';
import { Published } from '../model/inputs.js';
import type { RecordedCommand } from '../../session/recorded-command.js';
import type { StageEntry, Transcript } from '../../session/stage-log.js';
import { type PlainAssignment, type ProbeRun, toPlainAssignments, type Centre } from '../model/speculation.js';

export interface PlainCommand extends Omit<RecordedCommand, 'words' | 'site' | 'body'> {
  readonly words: readonly PlainValue[];
  readonly location?: SourceLocation;
  readonly body?: readonly PlainCommand[];
}

/**
 * What earlier analyses left in the model that `reset` does not undo. Workers do not repeat those analyses, so they are
 * sent it.
 */
export interface HeldState {
  /** The load factors that `loadConst` holds, by pattern. */
  readonly factors: readonly (readonly [pattern: number, factor: number | undefined])[];
  readonly modes: readonly Mode[];
  readonly kind: AnalysisKind | undefined;
}

/**
 * One item of the stages: a command, or a number of steps. A command that is `onlyNoted` is not run while the worker
 * builds its model, but in each run.
 */
export type StageLine =
  | { readonly step: PlainCommand; readonly onlyNoted?: boolean }
  | { readonly count: number; readonly dt: number; readonly location?: SourceLocation };

export interface PlainStages {
  readonly lines: readonly StageLine[];
  /** Those that the last `eigen` found. */
  readonly modes: readonly Mode[];
  readonly isDecided: boolean;
}

/** All that it takes to rebuild a session as one analysis found it. */
export interface ReplicaPlan {
  readonly steps: readonly PlainCommand[];
  readonly frozen: HeldState;
  /** If there are any, `steps` and `frozen` are the model's before them. */
  readonly stages?: PlainStages;
  readonly state: ScriptState;
  /** Of the proc that started the analysis, if the evaluator runs there. */
  readonly locals?: Locals;
  readonly published: readonly string[];
  /** The values with which each run starts, for the variables that limit states read. See CarriedVariables. */
  readonly starts: readonly PlainAssignment[];
  readonly channels: readonly string[];
  readonly directory: string;
  readonly scripts: ReadonlyMap<string, string>;
  readonly scriptFile: string;
  readonly location?: SourceLocation;
  readonly strict: boolean;
  /** The files that the evaluator is known to read, for workers without our disk. */
  readonly files?: FileLog;
}

/** What a worker is told with each batch, because it may have changed since the plan was made. */
export interface BatchSetting {
  readonly tags: readonly number[];
  readonly script?: { readonly script: PlainValue; readonly file?: string };
  /** The values of design parameters, by tag. */
  readonly variations: ReadonlyMap<number, number>;
  /** Every variable that has changed since the plan was made. */
  readonly variables: readonly PlainAssignment[];
  readonly probe: ProbeRun;
  /** The probe's number. A worker repeats each probe once. */
  readonly serial: number;
  /** That of the batch's warm start, if it has one. */
  readonly centre?: Centre;
}

function plainCommand({ words, site, body, ...rest }: RecordedCommand): PlainCommand {
  return { ...rest, words: words.map(toPlain), location: site?.location, body: body?.map(plainCommand) };
}

const TOO_LONG = 'the model has been changed too often to be rebuilt from its commands';

function stageLines({ since }: Transcript, entries: readonly StageEntry[]): StageLine[] {
  const repeated = new Set(entries);
  return since.flatMap((line): StageLine[] => {
    if (!('kind' in line)) return [{ step: plainCommand(line) }];
    if (!repeated.has(line)) return [];
    if (line.kind === 'steps') return [{ count: line.count, dt: line.dt, location: line.site?.location }];
    const { declaration, words, site } = line;
    if (declaration.replay.stage === 'material') return [];
    return [
      {
        step: plainCommand({ name: declaration.name, words, site }),
        onlyNoted: declaration.replay.stage !== 'setting',
      },
    ];
  });
}

function modelPlan({ session, rerun }: Evaluation): Pick<ReplicaPlan, 'steps' | 'frozen' | 'stages'> {
  const { domain, analysis } = session.model;
  const { origin, transcript } = session.stageLog;
  const { entries = [], isDecided = true } = rerun.stages ?? {};
  if (origin && (entries.length > 0 || !isDecided)) {
    if (!transcript) throw new ReplicationError(TOO_LONG);
    const factors = [...origin.held].map(([{ tag }, heldAt]) => [tag, heldAt] as const);
    return {
      steps: transcript.before().map(plainCommand),
      frozen: { factors, modes: origin.modes, kind: origin.settings.kind },
      stages: { lines: stageLines(transcript, entries), modes: domain.modes, isDecided },
    };
  }
  const steps = session.history.all();
  if (!steps) throw new ReplicationError(TOO_LONG);
  const factors = domain.patterns.all().map(({ tag, heldAt }) => [tag, heldAt] as const);
  return { steps: steps.map(plainCommand), frozen: { factors, modes: domain.modes, kind: analysis.settings.kind } };
}

/** The variables that `withholds` picks are sent empty. Throws a ReplicationError if no worker could follow the plan. */
export function planOf(
  evaluation: Evaluation,
  files: FileLog | undefined,
  withholds: (name: string) => boolean,
): ReplicaPlan {
  const { session, scope } = evaluation;
  const { interp } = session;
  for (const [name, { traces }] of allVariables(interp, scope.local)) {
    if (traces?.some(({ script }) => script !== undefined))
      throw new ReplicationError(`the variable ${name} has a trace`);
  }
  const state = exportState(interp);
  const { directory, scripts } = interp.part(Workspace);
  return {
    ...modelPlan(evaluation),
    state: { ...state, values: state.values.map(([name, value]) => [name, withholds(name) ? '' : value]) },
    locals: scope.local ? exportLocals(interp) : undefined,
    published: [...session.part(Published).names],
    starts: toPlainAssignments([...evaluation.rerun.carried.starts].filter(([name]) => !/^(?:::)?env\(/.test(name))),
    channels: [...interp.part(Channels).open.keys()],
    ...{ directory, scripts, files },
    scriptFile: interp.scriptFile,
    location: interp.location(),
    strict: interp.strict,
  };
}
