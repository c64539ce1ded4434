import type { AnalysisSettings, StepObserver } from '../fem/analysis/analysis.js';
import type { Mode } from '../fem/domain/modes.js';
import type { Pattern } from '../fem/loads/pattern.js';
import type { Model } from '../fem/model.js';
import type { Reversal } from '../fem/state/journal.js';
import type { Value, Interp } from '../tcl/index.js';
import type { Span } from '../tcl/source.js';
import type { CommandTraits, StageRole } from './replay.js';
import type { RecordedCommand } from './recorded-command.js';

/** What tells the steps of one stage from those of another. */
export interface LoadCase {
  readonly transient: boolean;
  /** Those that `loadConst` does not hold. */
  readonly patterns: readonly Pattern[];
  /** The counts of elements, supports and ties. */
  readonly structure: string;
}

export function loadCaseOf({ domain, analysis }: Model): LoadCase {
  return {
    transient: analysis.integrator.transient,
    patterns: domain.patterns.all().filter(({ heldAt }) => heldAt === undefined),
    structure: [domain.elements.size, domain.supports.size, domain.ties.length].join(),
  };
}

/** Steps of one length that converged one after another. */
export interface StepsEntry {
  readonly kind: 'steps';
  count: number;
  readonly dt: number;
  readonly loadCase: LoadCase;
  readonly site: Span | undefined;
}

/** A command that has a `stage` role. */
export interface CommandEntry {
  readonly kind: 'command';
  readonly declaration: CommandTraits;
  readonly words: readonly Value[];
  readonly site: Span | undefined;
}

/**
 * A journalled change to the structure or its loads. `redone` is false if repeating a step or a command makes it again
 * anyway.
 */
interface ChangeEntry {
  readonly kind: 'change';
  readonly reverse: Reversal;
  readonly redone: boolean;
}

export type StageEntry = StepsEntry | CommandEntry | ChangeEntry;

/** The model's settings before the first entry, which undoing the journal's changes does not restore. */
export interface StageOrigin {
  readonly settings: AnalysisSettings;
  readonly modes: readonly Mode[];
  readonly held: ReadonlyMap<Pattern, number | undefined>;
}

/**
 * The stages in a form that can be sent to a worker: the history up to the first step, and the commands and steps
 * since.
 */
export interface Transcript {
  readonly before: () => RecordedCommand[];
  readonly since: (RecordedCommand | StepsEntry | CommandEntry)[];
  weight: number;
}

/** What the log needs of its session. */
interface Logged {
  readonly interp: Interp;
  readonly rerunning: boolean;
  readonly history: { snapshot(): (() => RecordedCommand[]) | undefined };
}

/** Memory stays flat: a longer log is dropped until the next `reset`. */
const MOST_ENTRIES = 300_000;
const MOST_WORDS = 500_000;

/**
 * All that a script has done to a model since it left its virgin state, so that an evaluation can do it again with
 * other constants. docs/methods/reruns.md gives the method.
 */
export class StageLog implements StepObserver {
  /** Undefined while nothing has been analysed. */
  origin: StageOrigin | undefined = undefined;
  entries: StageEntry[] = [];
  transcript: Transcript | undefined = undefined;
  overflowed = false;
  /** Whether the script has held the loads at the latest design point, which makes that run a stage. */
  confirmed = false;
  /**
   * Set on a worker, whose log was sent without the trial run. It says whether the main thread was sure of where that
   * began.
   */
  given: 'decided' | 'guessed' | undefined = undefined;
  /** Whether a reliability analysis or a suite of records has come since the last step. */
  isStudied = false;
  private paused = false;
  /** The entries of the run that left the model at a design point, until the script holds its loads. */
  private provisional: { readonly start: number; readonly end: number } | undefined;
  private site: Span | undefined;
  private listening = false;
  private notesRun = false;
  private dt = 0;

  constructor(
    private readonly model: Model,
    private readonly session: Logged,
  ) {
    model.analysis.observers.push(this);
  }

  /** Whether its entries lead to the model's present state, and all are the script's own. */
  get isSettled(): boolean {
    return this.origin !== undefined && !this.provisional;
  }

  /** Runs a command that is no query, and notes what it does. */
  perform<T>(declaration: CommandTraits, words: readonly Value[], run: () => T): T {
    if (this.paused || (this.session.rerunning && !this.notesRun)) return run();
    const { journal, domain } = this.model;
    const role = this.roleOf(declaration);
    if (role === 'reset') this.clear();
    else if (domain.virgin && (role === 'steps' || role === 'modes' || role === 'time')) this.open();
    if (!this.origin || this.redesigns(declaration)) return run();
    const { entries } = this;
    const { site } = this.session.interp;
    const { onChange } = journal;
    const { listening, site: outerSite } = this;
    const redone = role === undefined || role === 'material';
    const start = entries.length;
    journal.onChange = (reverse) => {
      if (!this.paused && (redone || role === 'steps')) this.entries.push({ kind: 'change', reverse, redone });
    };
    this.listening = true;
    this.site = site;
    try {
      const result = run();
      if (role !== undefined && role !== 'steps') this.add({ kind: 'command', declaration, words, site });
      if (role === 'hold') this.confirm();
      return result;
    } catch (error) {
      // The journal has undone the command, but for the steps that converged.
      if (!entries.slice(start).some(({ kind }) => kind === 'steps')) entries.length = Math.min(start, entries.length);
      throw error;
    } finally {
      journal.onChange = onChange;
      this.listening = listening;
      this.site = outerSite;
      if (entries.length > MOST_ENTRIES) this.overflow();
    }
  }

  /** Whether what the command changes holds for the earlier stages too. */
  redesigns({ replay: { stage } }: CommandTraits): boolean {
    return stage === 'constant' && this.isStudied;
  }

  /** Whether a rerun calls the command again. */
  callsAgain(declaration: CommandTraits): boolean {
    const role = this.roleOf(declaration);
    return role !== undefined && role !== 'material';
  }

  /** Adds to the transcript. The history calls this for the commands that have no entry of their own. */
  transcribe(line: Transcript['since'][number], weight: number): void {
    const { transcript } = this;
    if (!transcript) return;
    transcript.since.push(line);
    if ((transcript.weight += weight) > MOST_WORDS) this.transcript = undefined;
  }

  converged(_step: unknown, dt: number): void {
    this.dt = dt;
  }

  committed(): void {
    if (this.listening && !this.paused && this.origin) this.addSteps(1, this.dt, this.site);
  }

  /** Takes the model's present settings as those with which each rerun starts. */
  open(): void {
    if (this.origin || this.overflowed) return;
    const { domain, analysis } = this.model;
    const held = new Map(domain.patterns.all().map((pattern) => [pattern, pattern.heldAt]));
    this.origin = { settings: { ...analysis.settings }, modes: domain.modes, held };
    const before = this.session.history.snapshot();
    this.transcript = before && { before, since: [], weight: 0 };
  }

  addSteps(count: number, dt: number, site: Span | undefined): void {
    const last = this.entries.at(-1);
    this.isStudied = false;
    const before = last?.kind === 'steps' && this.entries.length !== this.provisional?.end ? last : undefined;
    if (before?.dt === dt) before.count += count;
    else if (this.entries.length >= MOST_ENTRIES) this.overflow();
    else this.add({ kind: 'steps', count, dt, loadCase: before?.loadCase ?? loadCaseOf(this.model), site });
  }

  /** Runs a reliability analysis or a suite of records. */
  studying<T>(run: () => T): T {
    try {
      return this.pausing(run);
    } finally {
      this.isStudied = true;
    }
  }

  /** Runs an action whose changes to the model are not the script's. */
  pausing<T>(run: () => T): T {
    const { paused } = this;
    this.paused = true;
    try {
      return run();
    } finally {
      this.paused = paused;
    }
  }

  /** Notes the run that leaves the model at a design point, although the log is paused. */
  provisionally<T>(run: () => T): T {
    const start = this.entries.length;
    [this.paused, this.notesRun, this.confirmed] = [false, true, false];
    try {
      return run();
    } finally {
      [this.paused, this.notesRun] = [true, false];
      this.provisional = { start, end: this.entries.length };
    }
  }

  /** Makes that run a stage. */
  confirm(): void {
    if (this.provisional) [this.provisional, this.confirmed] = [undefined, true];
  }

  /** That run has been undone. What the script has defined since then stays. */
  dropProvisional(): void {
    if (!this.provisional) return;
    const { start, end } = this.provisional;
    const own = this.entries.splice(start, end - start);
    this.provisional = undefined;
    this.dropMotion(start);
    // A later change may be to something that the run defined, which a rewind would otherwise bring back.
    if (this.entries.slice(start).some(({ kind }) => kind === 'change'))
      this.entries = this.entries.toSpliced(
        start,
        0,
        ...own.flatMap((entry) => (entry.kind === 'change' ? [{ ...entry, redone: false }] : [])),
      );
  }

  /** Forgets the steps from an entry on, and what was set between them. Definitions and settings stay. */
  dropMotion(start: number): void {
    this.entries = this.entries.filter((entry, i) => i < start || !moves(entry));
    if (!this.entries.some((entry) => moves(entry) || findsModes(entry))) this.clear();
  }

  /**
   * Undefined for a command whose changes the journal repeats. Before the first step, `setNodeDisp` and the like are
   * such commands.
   */
  private roleOf({ replay: { stage } }: CommandTraits): StageRole | undefined {
    return stage === 'constant' || (stage === 'motion' && this.model.domain.virgin) ? undefined : stage;
  }

  private add(entry: StepsEntry | CommandEntry): void {
    this.entries.push(entry);
    if (!this.notesRun) this.transcribe(entry, 8);
  }

  private clear(): void {
    this.origin = this.provisional = this.transcript = undefined;
    this.entries = [];
    this.overflowed = this.confirmed = this.isStudied = false;
  }

  private overflow(): void {
    this.clear();
    this.overflowed = true;
  }
}

/** Whether an entry changes the response, and not the definition. */
export function moves(entry: StageEntry): boolean {
  if (entry.kind !== 'command') return entry.kind === 'steps';
  const { stage } = entry.declaration.replay;
  return stage === 'time' || stage === 'hold' || stage === 'motion';
}

export function findsModes(entry: StageEntry): boolean {
  return entry.kind === 'command' && entry.declaration.replay.stage === 'modes';
}
