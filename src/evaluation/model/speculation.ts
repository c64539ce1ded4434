// A speculative run evaluates a point before the points ahead of it are done, as a worker does. It starts from the same
// Tcl variables as every other and leaves no mark, and its outcome lists what it read, wrote and printed. Committing
// the outcomes in order, each only if nothing that it read has changed since, gives what a serial run gives.
import type { PointOutcome } from '../../parallel/pool.js';
import { SideEffectError, type FileLog, FileNotSent } from '../../parallel/files.js';
import type { LimitState } from '../../reliability/limit-state.js';
import { asTclError, Exit, type Value } from '../../tcl/index.js';
import { Channels } from '../../tcl/library/channels/registry.js';
import { Workspace } from '../../tcl/library/paths/workspace.js';
import { fromPlain, type PlainValue, toPlain } from '../../tcl/state.js';
import { assignAll, type Assignment, VariableWatch } from '../../tcl/variable-watch.js';
import type { Evaluation } from './evaluation.js';
import { READINGS } from './expression.js';
import { Published } from './inputs.js';
import type { Session } from '../../session/session.js';
import { fingerprint } from './fingerprint.js';
import type { FileEvent, RunUsage, ConsoleMessage } from '../../session/sandboxed-host.js';

export const OUTER_FILE = 'uses a file that was opened outside it';

export type PlainAssignment = Assignment<PlainValue>;

export interface SpeculativeRun extends PointOutcome, RunUsage {
  /**
   * Undefined if the run was stopped or raised an error. The point is then run again serially, which also reports the
   * error in the right place.
   */
  readonly values?: readonly number[];
  readonly failure?: string;
  /** The side effect at which the run was stopped, such as "writes to a file". */
  readonly sideEffect?: string;
  /** Whether it was stopped because it needed a file that was not sent to its machine. */
  readonly lacksFile?: boolean;
  readonly writes: readonly PlainAssignment[];
  readonly printed: readonly ConsoleMessage[];
}

/** A run on the main thread that each worker must reproduce, to show that its copy of the model is right. */
export interface ProbeRun {
  readonly x: Float64Array;
  readonly outcome: SpeculativeRun;
  readonly fingerprint: number;
}

/** A probe, with the variables and files that it had as inputs. Checkpoints identify a model by these. */
export interface TracedProbe {
  readonly probe: ProbeRun;
  /** Tcl's variables before the run. */
  readonly variables: ReadonlyMap<string, Value>;
  readonly files: FileLog;
}

/** A point that all of a batch are close to. The serial number tells it from the analysis's other centres. */
export interface Centre {
  readonly x: Float64Array;
  readonly serial: number;
}

/** A quicker way to evaluate the points around a centre. */
export interface WarmStart {
  readonly centre: Centre;
  /** Gives the limit state to use. The first call runs the model, so a speculator that is open must be handed in. */
  prepare(open?: Speculator): LimitState;
}

export function toPlainAssignments(assignments: Iterable<Assignment>): PlainAssignment[] {
  return Array.from(assignments, ([name, value]) => [name, value === undefined ? undefined : toPlain(value)]);
}

export function fromPlainAssignments(assignments: readonly PlainAssignment[]): Assignment[] {
  return assignments.map(([name, value]) => [name, value === undefined ? undefined : fromPlain(value)]);
}

/** Lets a speculative run's effects take place. */
export function commit({ interp, host, sandbox }: Session, outcome: SpeculativeRun): void {
  const { writes, printed } = outcome;
  sandbox.observer?.hearRun(outcome);
  assignAll(interp, fromPlainAssignments(writes));
  for (const [kind, text] of printed) {
    if (kind === 'output') host.writeOutput(text);
    else if (kind === 'error') host.writeError(text);
    else interp.remark(text);
  }
}

/** A test for the Tcl variables that the analysis sets before every run, such as `xrv(1)`. They carry nothing over. */
export function inputsOf(session: Session): (name: string) => boolean {
  const { names } = session.part(Published);
  const own = new Set(['errorInfo', 'errorCode', 'xrv', 'par', READINGS]);
  return (fullName) => {
    const name = fullName.startsWith('::') ? fullName.slice(2) : fullName;
    return names.has(name) || own.has(name) || name.startsWith(`${READINGS}(`);
  };
}

function forbid(effect: string): () => never {
  return () => {
    throw new SideEffectError(effect);
  };
}

/** Makes speculative runs. Nothing else may run in the session until it is closed. */
export class Speculator {
  private readonly session: Session;
  private readonly watch: VariableWatch;

  constructor(private readonly evaluation: Evaluation) {
    const session = (this.session = evaluation.session);
    session.flush();
    this.watch = new VariableWatch(session.interp, inputsOf(session), evaluation.scope.local);
  }

  /** The variables on which each speculative run starts. */
  variables(): Map<string, Value> {
    return this.watch.values();
  }

  /** `inTurn` says that the outcome is sure to be committed. The run may then define procs, which cannot be undone. */
  run(limitState: LimitState, x: Float64Array, inTurn = false): SpeculativeRun {
    const printed: ConsoleMessage[] = [];
    const recorded: string[] = [];
    const { sandbox } = this.session;
    const heard: FileEvent[] = (sandbox.heard = []);
    let ending: Partial<SpeculativeRun>;
    try {
      const { values, failures } = this.guarded(printed, recorded, inTurn, () => limitState.evaluate(x));
      ending = { values: Array.from(values), failure: failures.get(0) };
    } catch (thrown) {
      if (thrown instanceof SideEffectError)
        ending = { sideEffect: thrown.message, lacksFile: thrown instanceof FileNotSent };
      else if (thrown instanceof Exit || asTclError(thrown)) ending = {};
      else {
        this.watch.takeBack();
        throw thrown;
      }
    } finally {
      sandbox.heard = undefined;
    }
    if (heard.length > 0) ending = { ...ending, files: heard.filter(([, path]) => !sandbox.recorded.has(path)) };
    const { reads, writes, reshaped } = this.watch.takeBack();
    return {
      ...ending,
      final: reshaped || !ending.values,
      reads,
      writes: toPlainAssignments(writes),
      printed,
      recorded,
    };
  }

  probe(limitState: LimitState, x: Float64Array, inTurn = false): ProbeRun {
    const { rerun } = this.evaluation;
    let hash = 0;
    rerun.afterRun = () => (hash = fingerprint(this.session.model));
    try {
      return { x: x.slice(), outcome: this.run(limitState, x, inTurn), fingerprint: hash };
    } finally {
      rerun.afterRun = undefined;
    }
  }

  close(): void {
    this.watch.close();
  }

  private guarded<T>(printed: ConsoleMessage[], recorded: string[], inTurn: boolean, action: () => T): T {
    const { interp, sandbox } = this.session;
    const workspace = interp.part(Workspace);
    const { directory } = workspace;
    const channels = interp.part(Channels);
    const before = channels.open.size > 3 ? new Set(channels.open.keys()) : undefined;
    const isOlder = (name: string): boolean =>
      !name.startsWith('std') && (channels.reserved.has(name) || before?.has(name) === true);
    sandbox.held = printed;
    sandbox.opened = recorded;
    interp.commands.beforeChange = inTurn ? undefined : forbid('defines or removes a command');
    interp.effectGuard = {
      hearRemark: (line) => printed.push(['remark', line]),
      beforeRandom: forbid('draws on rand()'),
      beforeTrace: forbid('puts a trace on a variable'),
      beforeChannel(name) {
        if (isOlder(name)) throw new SideEffectError(OUTER_FILE);
      },
    };
    try {
      const result = action();
      if (workspace.directory !== directory) throw new SideEffectError('changes the current folder');
      return result;
    } finally {
      sandbox.held = sandbox.opened = interp.effectGuard = interp.commands.beforeChange = undefined;
      workspace.directory = directory;
      // These were opened for reading, from memory.
      for (const name of channels.open.keys())
        if (!name.startsWith('std') && !isOlder(name)) channels.open.delete(name);
    }
  }
}

/** Runs a probe, and records the variables and files that it uses. */
export function traceProbe(
  evaluation: Evaluation,
  limitState: LimitState,
  x: Float64Array,
  inTurn = true,
): TracedProbe {
  const { sandbox } = evaluation.session;
  const speculator = new Speculator(evaluation);
  const files: FileLog = (sandbox.log = new Map());
  try {
    return { variables: speculator.variables(), probe: speculator.probe(limitState, x, inTurn), files };
  } finally {
    sandbox.log = undefined;
    speculator.close();
  }
}
