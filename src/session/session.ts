import { Interrupted } from '../base/errors.js';
import type { Host } from '../base/host.js';
import type { Monitor } from '../base/monitor.js';
import { Model } from '../fem/model.js';
import type { Recorder } from '../fem/recorders/recorder.js';
import { Journal } from '../fem/state/journal.js';
import { MemorySupply } from '../kernels/memory.js';
import { KernelThreads } from '../kernels/threads.js';
import { type Interp, toText, type Value, createInterp } from '../tcl/index.js';
import { confirmChannels, flushChannels, onFileAccess } from '../tcl/library/index.js';
import type { Catalogue } from './catalogue.js';
import type { CommandDeclaration, TypeDeclaration } from './declare/index.js';
import { ConsoleLog } from './console-log.js';
import { SandboxedHost } from './sandboxed-host.js';
import { CommandHistory } from './history.js';
import { StageLog } from './stage-log.js';
import { RecordedFiles } from './recorded-files.js';

/** State that a group of commands keeps for the whole session, beyond `wipe`. */
export interface SessionPart {
  /** Puts what it has written on disk. */
  flush?(): void;
  /** Throws if something could not be put on disk. */
  confirm?(): void;
  /** The session is over. */
  close?(): void;
}

/** The log refers to its model, so in a WeakMap it would keep each wiped model until a full collection. */
class LogOfModel {
  log: StageLog | undefined = undefined;
}

/** A Tcl interpreter with the OpenSees commands, and the model that they act on. */
export class Session {
  readonly host: Host;
  readonly log = new ConsoleLog();
  readonly sandbox: SandboxedHost;
  readonly interp: Interp;
  readonly journal = new Journal();
  readonly monitor: Monitor;
  readonly history = new CommandHistory(this);
  /** Types that a program has added, by their family's name. */
  readonly addedTypes = new Map<string, TypeDeclaration[]>();
  /** Whether a reliability analysis has failed, which makes the exit status 2. */
  analysisFailed = false;
  /** True while an analysis reruns the model. A failed step is then the analysis's to report. */
  rerunning = false;
  /** Each hears of every declared command, just before it runs. */
  readonly listeners: ((declaration: CommandDeclaration, values: readonly Value[]) => void)[] = [];
  readonly threads = new KernelThreads();
  private built: Model | undefined;
  private readonly memories: MemorySupply;
  private readonly parts = new Map<unknown, SessionPart>();

  /** Sessions that follow each other share `memories`, which sees to it that their old models do not pile up. */
  constructor(
    host: Host,
    readonly catalogue: Catalogue,
    memories?: MemorySupply,
  ) {
    this.memories = memories ?? new MemorySupply(this.threads);
    this.sandbox = new SandboxedHost(this.log.watch(host));
    this.host = this.sandbox.host;
    this.interp = createInterp(this.host);
    const { monitor } = this.interp;
    this.monitor = {
      warn: (message) => monitor.warn(message),
      notice: (message) => monitor.notice(message),
      poll() {
        if (Atomics.load(host.interrupt, 0) !== 0) throw new Interrupted();
      },
    };
    onFileAccess(this.interp, () => this.flush());
    for (const [name, declaration] of this.catalogue.byName) {
      this.interp.define(name, (values) => this.dispatch(declaration, values));
    }
  }

  /** It is made when first asked for, and `wipe` replaces it. */
  get model(): Model {
    return (this.built ??= this.newModel());
  }

  set model(model: Model) {
    this.built = model;
  }

  /** That of the present model. */
  get stageLog(): StageLog {
    const { model } = this;
    return (model.part(LogOfModel).log ??= new StageLog(model, this));
  }

  /** This session's one instance of a class, made when first asked for. */
  part<T extends object>(kind: new (session: Session) => T): T {
    let part = this.parts.get(kind);
    if (!part) this.parts.set(kind, (part = new kind(this)));
    return part as T;
  }

  /** Runs an action. If it throws, the model is as it was before, or as of the last converged step since. */
  attempt<T>(action: () => T): T {
    return this.journal.attempt(action);
  }

  /** Starts a new, empty model. */
  wipe(): void {
    this.closeRecorders();
    this.journal.set(this as Session, 'model', this.newModel());
  }

  /** Puts everything recorded so far on disk. */
  flush(): void {
    for (const recorder of this.recorders()) recorder.flush();
    for (const part of this.parts.values()) part.flush?.();
    this.log.flush();
  }

  /** Flushes, the script's own files too, and throws if anything could not be written since the last call. */
  confirmOutput(): void {
    this.flush();
    flushChannels(this.interp);
    for (const part of this.parts.values()) part.confirm?.();
    confirmChannels(this.interp);
  }

  close(): void {
    this.closeRecorders();
    for (const part of this.parts.values()) part.close?.();
    this.confirmOutput();
  }

  private newModel(): Model {
    return new Model(this.journal, this.monitor, this.memories.next());
  }

  private recorders(): Iterable<Recorder> {
    return this.built?.domain.recorders.all() ?? [];
  }

  private closeRecorders(): void {
    for (const recorder of this.recorders()) this.part(RecordedFiles).retire(recorder);
  }

  private dispatch(declaration: CommandDeclaration, given: readonly Value[]): Value {
    // OpenSees reads its arguments as text, so under tcl_precision it gets the rounded numbers.
    const values = this.interp.precision === 0 ? given : given.map(toText);
    for (const listener of this.listeners) listener(declaration, values);
    if (declaration.query) return declaration.run(values, this) ?? '';
    const run = (): Value | void => this.attempt(() => declaration.run(values, this));
    return this.history.perform(declaration, values, () => this.stageLog.perform(declaration, values, run)) ?? '';
  }
}
