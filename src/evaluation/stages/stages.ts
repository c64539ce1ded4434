import { InputError } from '../../base/errors.js';
import type { AnalysisFailure } from '../../fem/analysis/analysis.js';
import type { Model } from '../../fem/model.js';
import { SideEffectError } from '../../parallel/files.js';
import { formatLocation, toText } from '../../tcl/index.js';
import type { CommandDeclaration } from '../../session/declare/index.js';
import { findsModes, moves, type StageEntry, type StageLog } from '../../session/stage-log.js';
import type { Session } from '../../session/session.js';
import { replay, replayInPlace, rewind } from './replay.js';
import { EvaluatorLoading } from './trial-run.js';

/** How often one run may start over with other stages. */
const MOST_REVISIONS = 3;

/**
 * The stages are what the script analysed before the reliability analysis, such as gravity; each run repeats them. The
 * last of those steps may instead be a trial run of the evaluator's own loading, which must not be repeated. Only
 * running the evaluator tells which, so the first run starts from a guess and starts again if that was wrong.
 * docs/methods/reruns.md gives the rules.
 */
export class Stages {
  /** Whether the evaluator has shown which entries are stages. */
  isDecided = false;
  private readonly model: Model;
  private readonly log: StageLog;
  private readonly loading: EvaluatorLoading;
  /** The log's entries from this index on are a trial run. `kept` is the log without that run's steps. */
  private trial = 0;
  private kept: readonly StageEntry[] = [];
  private hasMotion = false;
  private hasModes = false;
  private readsModes: boolean;
  /** Whether the latest run has used the model, and whether any has. */
  private usesModel = false;
  private hasUsedModel = false;
  private repeated = false;
  /** Whether any run has taken the model from where the script left it. */
  private hasReset = false;
  private revisions = 0;

  /**
   * `readsResponse` says that the limit states read the model without a command, as `{u_3_1}` does. `isWanted` is the
   * first guess at whether the runs use the model at all.
   */
  constructor(
    private readonly session: Session,
    private readonly readsResponse: boolean,
    private isWanted: boolean,
  ) {
    ({ model: this.model, stageLog: this.log } = session);
    this.loading = new EvaluatorLoading(this.model);
    this.readsModes = this.model.domain.modalDamping !== undefined;
    this.isDecided = this.log.given === 'decided' || (!this.log.origin && !this.log.overflowed);
    this.cutAt(this.log.given ? this.log.entries.length : this.loading.trialIn(this.log.entries));
  }

  /** The entries that a run may have to repeat. */
  get entries(): readonly StageEntry[] {
    return this.hasMotion || this.hasModes || !this.isDecided ? this.kept : [];
  }

  /** The steps and the commands that the runs repeat, as text. */
  describe(): string[] {
    return (this.hasUsedModel && this.mustRepeat ? this.kept : []).flatMap((entry) => {
      if (entry.kind === 'change') return [];
      return entry.kind === 'steps'
        ? [`${entry.count} ${entry.dt}`]
        : [entry.declaration.name, ...entry.words.map(toText)];
    });
  }

  /** Whether each run finds the modes that its modal damping acts on. */
  get dampsOwnModes(): boolean {
    return this.repeated && this.hasModes && this.model.domain.modalDamping !== undefined;
  }

  /** Brings the model from its virgin state to the end of the stages. The journal must be open. */
  begin(atRest: () => void, beforeSteps?: () => void): AnalysisFailure | undefined {
    if (!this.isDecided) this.loading.restart();
    this.usesModel = false;
    this.repeated = this.isWanted && this.mustRepeat;
    if (this.mustRepeat && !this.isWanted) return undefined;
    this.hasReset = true;
    if (this.repeated) return this.repeat(atRest, beforeSteps);
    this.model.reset();
    atRest();
    return undefined;
  }

  /** The evaluator or a limit state is about to run a command. Throws RunAgain if other stages must come first. */
  hear(declaration: CommandDeclaration): void {
    const { session, log, loading } = this;
    const {
      query,
      pure,
      replay: { stage, reads },
    } = declaration;
    const readsModes = reads === 'modes';
    if (!log.origin && !log.overflowed) return;
    const isOwn = session.model === this.model;
    if (!this.isDecided) {
      // Only the main thread has the steps that may be a trial run.
      if (log.given && stage === 'steps') throw new SideEffectError('analyses the model at some points only');
      loading.hear(stage, session.interp.site, session.model);
    }
    if (!isOwn || !((stage !== undefined && stage !== 'setting') || readsModes || (query && !pure))) return;
    if (log.overflowed) throw new InputError(TOO_MANY);
    this.usesModel = true;
    const lackedModes = readsModes && !this.readsModes && this.hasModes;
    this.readsModes ||= readsModes;
    this.isWanted = true;
    if (lackedModes || (!this.repeated && this.mustRepeat)) throw new RunAgain();
    if (stage === 'steps' && !this.isDecided && loading.isComplete) this.revise((trial) => trial > this.trial);
  }

  /**
   * A run has ended, with a value if it is `sound`. Throws RunAgain if it should have had other stages. Returns whether
   * it depended on them.
   */
  end(sound: boolean): boolean {
    this.usesModel ||= this.readsResponse && this.session.model === this.model;
    this.hasUsedModel ||= this.usesModel;
    if (this.usesModel && !this.isWanted) {
      this.isWanted = true;
      if (this.mustRepeat) throw new RunAgain();
    }
    if (!this.isDecided && !this.log.given && this.usesModel) this.revise((trial) => trial !== this.trial);
    this.revisions = 0;
    if (!sound) return this.usesModel;
    this.isWanted = this.hasUsedModel;
    this.isDecided ||= this.loading.hasAnalysed;
    return this.usesModel;
  }

  /** Leaves the model at the end of the stages, which is at rest if there are none. */
  restore(): void {
    const { model, session } = this;
    // Runs that never touched the model say nothing of a trial run.
    if (!this.hasReset || (!this.isDecided && !this.hasUsedModel)) this.cutAt(this.log.entries.length);
    if (!this.hasReset) return model.domain.refresh();
    model.domain.silently(() =>
      this.mustRepeat ? replayInPlace(session, this.kept, { findsModes: this.readsModes }) : model.reset(),
    );
  }

  /** The model no longer shows the trial run, so the log forgets it. */
  forgetTrial(): void {
    const { log, trial } = this;
    const first = log.entries.at(trial);
    if (first?.kind === 'steps' && this.hasUsedModel && !this.loading.stepsAt(first.site)) {
      const location = first.site?.location;
      this.session.monitor.notice(
        `the analysis${location ? ` at ${formatLocation(location)}` : ''} is taken for a trial run of the same loading, ` +
          'and is not repeated; loadConst or setTime after it would make it a stage',
      );
    }
    if (first) log.dropMotion(trial);
    this.cutAt(log.entries.length);
  }

  private get mustRepeat(): boolean {
    return this.hasMotion || (this.hasModes && this.readsModes);
  }

  private repeat(atRest: () => void, beforeSteps?: () => void): AnalysisFailure | undefined {
    const { kept, log } = this;
    const options = { findsModes: this.readsModes, beforeSteps };
    const redos = rewind(this.model, log.origin!, kept, options);
    atRest();
    return replay(this.session, kept, redos, options);
  }

  private revise(isWrong: (trial: number) => boolean): void {
    const trial = this.loading.trialIn(this.log.entries);
    if (!isWrong(trial) || this.revisions >= MOST_REVISIONS) return;
    this.revisions++;
    this.cutAt(trial);
    throw new RunAgain();
  }

  private cutAt(trial: number): void {
    this.trial = trial;
    this.kept = this.log.entries.filter((entry, i) => i < trial || !moves(entry));
    this.hasMotion = this.kept.some(moves);
    this.hasModes = this.kept.some(findsModes);
  }
}

const TOO_MANY =
  'the script has changed the model or its analysis too often between steps for them to be repeated; ' +
  'say "reset" if they were a trial run, or put them in the evaluator\'s script';

/**
 * Aborts a run so that it starts again, when it turns out to need recorders, sensitivities or other stages. Tcl's
 * `catch` does not stop it.
 */
export class RunAgain extends Error {}
