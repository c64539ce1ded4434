import { contentsIn, type FileLog } from '../parallel/files.js';
import type { Value, Interp } from '../tcl/index.js';
import { Workspace } from '../tcl/library/paths/workspace.js';
import type { CommandTraits } from './replay.js';
import { PackedCommands, type RecordedCommand, KEPT_POINT } from './recorded-command.js';
import type { SandboxedHost } from './sandboxed-host.js';
import type { Model } from '../fem/model.js';
import type { StageLog } from './stage-log.js';

/** To bound memory, a history that outgrows its model by this many words is dropped until the next `wipe`. */
const SPARE_WORDS = 500_000;
const WORDS_PER_PART = 200;
const BYTES_PER_WORD = 100;

function weightOf(command: RecordedCommand): number {
  if (command instanceof PackedCommands) return command.weight;
  const { words, body, files } = command;
  const bytes = files ? contentsIn(files).reduce((sum, { length }) => sum + length, 0) : 0;
  const own = 4 + words.length + bytes / BYTES_PER_WORD;
  return body ? body.reduce((sum, inner) => sum + weightOf(inner), own) : own;
}

/** What the history needs of its session. */
interface Recorded {
  readonly sandbox: SandboxedHost;
  readonly interp: Interp;
  readonly model: Model;
  readonly stageLog: StageLog;
  readonly rerunning: boolean;
}

/** The commands from which a worker can build the session's model again. */
export class CommandHistory {
  private readonly commands = new Map<string | RecordedCommand, RecordedCommand>();
  /** The last of the commands, if more can be packed into it. */
  private packing: PackedCommands | undefined;
  /** An empty log that the next command can reuse, since most read no file. */
  private emptyLog: FileLog | undefined;
  private weight = 0;
  /** Counts the commands without a key. A kept point replaces an earlier one only if none of those came between. */
  private epoch = 0;
  private lost: 'model' | 'all' | undefined;
  /** The command that is running, and whether that is in its body. */
  private running: { readonly command: RecordedCommand; inBody: boolean } | undefined;
  private repeatBody: (() => void) | undefined;

  constructor(private readonly session: Recorded) {}

  /** In order; undefined if there were too many to keep. */
  all(): RecordedCommand[] | undefined {
    return this.snapshot()?.();
  }

  /** A function that gives the commands as they are now. It costs little until it is called. */
  snapshot(): (() => RecordedCommand[]) | undefined {
    if (this.lost) return undefined;
    const commands = [...this.commands.values()];
    this.packing = undefined;
    return () => commands.flatMap((command) => (command instanceof PackedCommands ? command.unpack() : command));
  }

  /** Runs a command that is no query, and notes it if it succeeds. */
  perform<T>(declaration: CommandTraits, words: readonly Value[], run: () => T): T {
    const { session, running } = this;
    const { sandbox, interp } = session;
    const { kept = 'model', key, clears, stage } = declaration.replay;
    if (session.rerunning || running?.inBody === false) return run();
    const lifetime = typeof kept === 'string' ? kept : kept(words);
    // A motion defines the model only before the first step, as an initial condition.
    if (lifetime === 'never' || (stage === 'motion' && !session.model.domain.virgin)) return run();
    const command: RecordedCommand = { name: declaration.name, words, site: interp.site };
    if (lifetime === 'problem') command.ofProblem = true;
    if (clears) command.clears = clears;
    if (stage && session.stageLog.redesigns(declaration)) command.redesigns = true;
    const outer = sandbox.log;
    const files: FileLog = (sandbox.log = this.emptyLog ?? new Map());
    this.emptyLog = undefined;
    this.running = { command, inBody: false };
    try {
      const result = run();
      if (files.size > 0) Object.assign(command, { files, directory: interp.part(Workspace).directory });
      if (running) running.command.body?.push(command);
      else this.add(command, typeof key === 'function' ? key(words) : key);
      if (!running && !session.stageLog.callsAgain(declaration))
        session.stageLog.transcribe(command, weightOf(command));
      return result;
    } finally {
      this.running = running;
      sandbox.log = outer;
      if (files.size === 0) this.emptyLog = files;
    }
  }

  /** For the part of a command that runs the user's Tcl, such as a pattern's body. */
  body(run: () => void): void {
    const { running, session, repeatBody } = this;
    if (repeatBody) return repeatBody();
    if (!running || session.rerunning) return run();
    const { log } = session.sandbox;
    running.command.body = [];
    running.inBody = true;
    session.sandbox.log = undefined;
    try {
      run();
    } finally {
      running.inBody = false;
      session.sandbox.log = log;
    }
  }

  /** Runs a command, with `repeatBody` in place of its body. */
  repeat(run: () => void, repeatBody: () => void): void {
    const outer = this.repeatBody;
    this.repeatBody = repeatBody;
    try {
      run();
    } finally {
      this.repeatBody = outer;
    }
  }

  keepPoint(x: readonly Value[]): void {
    const command = { name: KEPT_POINT, words: x };
    this.add(command, `${KEPT_POINT} ${this.epoch}`);
    this.session.stageLog.transcribe(command, weightOf(command));
  }

  private add(command: RecordedCommand, key: string | undefined): void {
    if (command.clears === 'model') return this.wipe();
    if (command.clears === 'problem') {
      this.drop((old) => old.outlived === true);
      if (this.lost === 'all') this.lost = 'model';
    }
    if (this.lost && !command.ofProblem) return;
    if (key === undefined) this.epoch++;
    else this.remove(key);
    this.append(command, key);
    this.weight += weightOf(command);
    const { nodes, elements } = this.session.model.domain;
    if (this.weight < SPARE_WORDS + WORDS_PER_PART * (nodes.size + elements.size)) return;
    this.lost = this.lost ? 'all' : 'model';
    this.drop((old) => this.lost === 'all' || !old.ofProblem);
  }

  private append(command: RecordedCommand, key: string | undefined): void {
    if (key !== undefined || command.body || command.files || command.ofProblem) {
      this.commands.set(key ?? command, command);
      this.packing = undefined;
      return;
    }
    if (!this.packing) this.commands.set((this.packing = new PackedCommands()), this.packing);
    if (!this.packing.add(command, weightOf(command))) this.packing = undefined;
  }

  /** Only the reliability problem outlives `wipe`. */
  private wipe(): void {
    const all = [...this.commands.values()];
    const gone = new Set(all.slice(0, all.findLastIndex(({ clears }) => clears === 'problem') + 1));
    this.drop((command) => gone.has(command) || !command.ofProblem);
    for (const command of this.commands.values()) command.outlived = true;
    if (this.lost === 'model') this.lost = undefined;
  }

  private drop(isDropped: (command: RecordedCommand) => boolean): void {
    for (const [key, command] of this.commands) if (isDropped(command)) this.remove(key);
  }

  private remove(key: string | RecordedCommand): void {
    const command = this.commands.get(key);
    if (command) this.weight -= weightOf(command);
    if (command === this.packing) this.packing = undefined;
    this.commands.delete(key);
  }
}
