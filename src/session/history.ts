import { contentsIn, type FileLog } from '../parallel/files.js';
import type { Value, Interp } from '../tcl/index.js';
import { Workspace } from '../tcl/library/files/workspace.js';
import type { CommandTraits } from './replay.js';
import { PackedSteps, type Step, KEPT_POINT } from './recorded-command.js';
import type { Gate } from './sandboxed-host.js';
import type { Model } from '../fem/model.js';
import type { StageLog } from './stage-log.js';

/** Memory stays flat: a history that outgrows its model by this many words is dropped until the next `wipe`. */
const SPARE_WORDS = 500_000;
const WORDS_PER_PART = 200;
const BYTES_PER_WORD = 100;

function weightOf(step: Step): number {
  if (step instanceof PackedSteps) return step.weight;
  const { words, body, files } = step;
  const bytes = files ? contentsIn(files).reduce((sum, { length }) => sum + length, 0) : 0;
  const own = 4 + words.length + bytes / BYTES_PER_WORD;
  return body ? body.reduce((sum, inner) => sum + weightOf(inner), own) : own;
}

/** What the history needs of its session. */
interface Recorded {
  readonly gate: Gate;
  readonly interp: Interp;
  readonly model: Model;
  readonly stageLog: StageLog;
  readonly rerunning: boolean;
}

/** The commands from which a worker can build the session's model again. */
export class History {
  private readonly steps = new Map<string | Step, Step>();
  /** The last of the steps, if more can be packed into it. */
  private packing: PackedSteps | undefined;
  /** For the next step; most read no file. */
  private emptyLog: FileLog | undefined;
  private weight = 0;
  /** Counts the steps without a key. */
  private epoch = 0;
  private lost: 'model' | 'all' | undefined;
  /** The step whose command is running, and whether that is in its body. */
  private running: { readonly step: Step; inBody: boolean } | undefined;
  private repeatBody: (() => void) | undefined;

  constructor(private readonly session: Recorded) {}

  /** In order; undefined if there were too many to keep. */
  all(): Step[] | undefined {
    return this.snapshot()?.();
  }

  /** A function that gives the steps as they are now. It costs little until it is called. */
  snapshot(): (() => Step[]) | undefined {
    if (this.lost) return undefined;
    const steps = [...this.steps.values()];
    this.packing = undefined;
    return () => steps.flatMap((step) => (step instanceof PackedSteps ? step.unpack() : step));
  }

  /** Runs a command that is no query, and notes it if it succeeds. */
  perform<T>(declaration: CommandTraits, words: readonly Value[], run: () => T): T {
    const { session, running } = this;
    const { gate, interp } = session;
    const { kept = 'model', key, clears, stage } = declaration.replay;
    if (session.rerunning || running?.inBody === false) return run();
    const lifetime = typeof kept === 'string' ? kept : kept(words);
    // A motion defines the model only before the first step, as an initial condition.
    if (lifetime === 'never' || (stage === 'motion' && !session.model.domain.virgin)) return run();
    const step: Step = { name: declaration.name, words, site: interp.site };
    if (lifetime === 'problem') step.ofProblem = true;
    if (clears) step.clears = clears;
    if (stage && session.stageLog.redesigns(declaration)) step.redesigns = true;
    const outer = gate.log;
    const files: FileLog = (gate.log = this.emptyLog ?? new Map());
    this.emptyLog = undefined;
    this.running = { step, inBody: false };
    try {
      const result = run();
      if (files.size > 0) Object.assign(step, { files, directory: interp.part(Workspace).directory });
      if (running) running.step.body?.push(step);
      else this.add(step, typeof key === 'function' ? key(words) : key);
      if (!running && !session.stageLog.callsAgain(declaration)) session.stageLog.transcribe(step, weightOf(step));
      return result;
    } finally {
      this.running = running;
      gate.log = outer;
      if (files.size === 0) this.emptyLog = files;
    }
  }

  /** For the part of a command that runs the user's Tcl, such as a pattern's body. */
  body(run: () => void): void {
    const { running, session, repeatBody } = this;
    if (repeatBody) return repeatBody();
    if (!running || session.rerunning) return run();
    const { log } = session.gate;
    running.step.body = [];
    running.inBody = true;
    session.gate.log = undefined;
    try {
      run();
    } finally {
      running.inBody = false;
      session.gate.log = log;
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
    const step = { name: KEPT_POINT, words: x };
    this.add(step, `${KEPT_POINT} ${this.epoch}`);
    this.session.stageLog.transcribe(step, weightOf(step));
  }

  private add(step: Step, key: string | undefined): void {
    if (step.clears === 'model') return this.wipe();
    if (step.clears === 'problem') {
      this.drop((old) => old.outlived === true);
      if (this.lost === 'all') this.lost = 'model';
    }
    if (this.lost && !step.ofProblem) return;
    if (key === undefined) this.epoch++;
    else this.remove(key);
    this.append(step, key);
    this.weight += weightOf(step);
    const { nodes, elements } = this.session.model.domain;
    if (this.weight < SPARE_WORDS + WORDS_PER_PART * (nodes.size + elements.size)) return;
    this.lost = this.lost ? 'all' : 'model';
    this.drop((old) => this.lost === 'all' || !old.ofProblem);
  }

  private append(step: Step, key: string | undefined): void {
    if (key !== undefined || step.body || step.files || step.ofProblem) {
      this.steps.set(key ?? step, step);
      this.packing = undefined;
      return;
    }
    if (!this.packing) this.steps.set((this.packing = new PackedSteps()), this.packing);
    if (!this.packing.add(step, weightOf(step))) this.packing = undefined;
  }

  /** Only the reliability problem outlives `wipe`. */
  private wipe(): void {
    const all = [...this.steps.values()];
    const gone = new Set(all.slice(0, all.findLastIndex(({ clears }) => clears === 'problem') + 1));
    this.drop((step) => gone.has(step) || !step.ofProblem);
    for (const step of this.steps.values()) step.outlived = true;
    if (this.lost === 'model') this.lost = undefined;
  }

  private drop(isDropped: (step: Step) => boolean): void {
    for (const [key, step] of this.steps) if (isDropped(step)) this.remove(key);
  }

  private remove(key: string | Step): void {
    const step = this.steps.get(key);
    if (step) this.weight -= weightOf(step);
    if (step === this.packing) this.packing = undefined;
    this.steps.delete(key);
  }
}
