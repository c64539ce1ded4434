import type { StructuralAnalysis, AnalysisFailure } from '../../fem/analysis/analysis.js';
import type { Value } from '../../tcl/index.js';
import { onFileAccess } from '../../tcl/library/index.js';
import type { CommandDeclaration } from '../../session/declare/index.js';
import type { Session } from '../../session/session.js';
import { RunAgain } from '../stages/stages.js';

/** Lets a caller take part in the steps of a run. */
export interface RunHooks {
  /** The model has its constants, and is at rest. */
  atRest(): void;
  /** Called around each command of the run, with the analysis that would take the next step. */
  attach(analysis: StructuralAnalysis): void;
  detach(analysis: StructuralAnalysis): void;
}

/** The tracker of the run in progress. */
class ActiveTracker {
  tracker: RunTracker | undefined = undefined;

  constructor(session: Session) {
    session.listeners.push((declaration, values) => this.tracker?.hearCommand(declaration, values));
    onFileAccess(session.interp, (path) => this.tracker?.hearFile(path));
  }
}

/**
 * Observes the commands that a run calls and the files that it reads. From these it learns whether the run failed to
 * converge, whether it needs recorders, and whether it can be differentiated directly.
 */
export class RunTracker {
  /** Recorders and sensitivities cost time, and are off until something reads them. */
  readonly needs = { recorders: false, sensitivities: false };
  /** What was used since `start` or `forgetUses`. */
  readonly commands = new Set<CommandDeclaration>();
  usedFiles = false;
  ranProgram = false;
  /** The paths that `eleResponse` was asked for. */
  readonly responses: (readonly Value[])[] = [];
  /** Whether any run has analysed the model. */
  sawAnalysis = false;
  hooks: RunHooks | undefined;
  private analysis: StructuralAnalysis | undefined;
  private wantsSolutionsOnly = false;
  private abandoned: AnalysisFailure | undefined;
  /** The files of recorders that the run may have closed. */
  private readonly recorded = new Set<string | undefined>();

  constructor(
    private readonly session: Session,
    private readonly onCommand: (declaration: CommandDeclaration) => void,
  ) {}

  /**
   * The failed `analyze` that the run ended with or gave up on, if any. One that was retried with success does not
   * count.
   */
  get failure(): AnalysisFailure | undefined {
    return this.abandoned ?? this.session.model.analysis.failure;
  }

  start(): void {
    this.abandoned = undefined;
    this.recorded.clear();
    this.forgetUses();
    this.session.part(ActiveTracker).tracker = this;
    this.session.rerunning = true;
    this.wantsSolutionsOnly = true;
    this.follow(this.session.model.analysis);
  }

  /** Forgets what was used so far. */
  forgetUses(): void {
    this.commands.clear();
    this.responses.length = 0;
    this.usedFiles = this.ranProgram = false;
  }

  stop(): void {
    this.session.part(ActiveTracker).tracker = undefined;
    this.session.rerunning = false;
    this.follow(undefined);
  }

  hearCommand(declaration: CommandDeclaration, values: readonly Value[]): void {
    const { stage, reads, movesOn } = declaration.replay;
    const { analysis, domain } = this.session.model;
    this.commands.add(declaration);
    this.onCommand(declaration);
    this.wantsSolutionsOnly &&= reads !== 'iterations';
    this.follow(analysis);
    this.sawAnalysis ||= stage === 'steps';
    if (movesOn) this.abandoned ??= analysis.failure;
    // The command may close recorders, whose files the run can still read.
    if (!declaration.query && !stage) for (const { path } of domain.recorders.all()) this.recorded.add(path);
    if (declaration.name === 'eleResponse') this.responses.push(values);
    if (reads === 'recorders' || reads === 'sensitivities') this.need(reads);
  }

  /** Without a path, a program is about to run, which may read any file. */
  hearFile(path: string | undefined): void {
    this.usedFiles = true;
    this.ranProgram ||= path === undefined;
    const paths = [...this.recorded, ...this.session.model.domain.recorders.all().map((recorder) => recorder.path)];
    if (path === undefined ? paths.length > 0 : paths.includes(path)) this.need('recorders');
  }

  private follow(analysis: StructuralAnalysis | undefined): void {
    const before = this.analysis;
    if (before) {
      before.wantsSolutionsOnly = false;
      this.hooks?.detach(before);
    }
    this.analysis = analysis;
    if (!analysis) return;
    analysis.wantsSolutionsOnly = this.wantsSolutionsOnly;
    this.hooks?.attach(analysis);
  }

  private need(what: keyof RunTracker['needs']): void {
    if (this.needs[what]) return;
    this.needs[what] = true;
    throw new RunAgain();
  }
}
