import { InputError } from '../../base/errors.js';
import type { AnalysisFailure } from '../../fem/analysis/analysis.js';
import type { RayleighFactors } from '../../fem/domain/damping.js';
import type { Parameter } from '../../fem/domain/parameter.js';
import type { Model } from '../../fem/model.js';
import { Sensitivities } from '../../fem/sensitivity/sensitivities.js';
import { asTclError, formatLocation, type TclError, toText } from '../../tcl/index.js';
import type { Session } from '../../session/session.js';
import type { Evaluator, LoadedScript } from '../problem/evaluator.js';
import type { Inputs } from './inputs.js';
import type { CarriedVariables } from './carried-variables.js';
import { type Parts, modelParts, refuseLostVariables } from './lost-variables.js';
import { ScriptRecorders } from './recorders.js';
import { DesignPointRun } from '../stages/design-point-run.js';
import type { Scope } from './scope.js';
import { signCheck } from './sign-check.js';
import { Stages, RunAgain } from '../stages/stages.js';
import { RunTracker } from './run-tracker.js';

/** A point at which there is no value. */
export class PointFailure {
  constructor(readonly cause: string) {}
}

/** A run that carries derivatives. */
export interface Tracking {
  readonly parameters: readonly Parameter[];
  readonly scales: readonly number[];
}

interface Manner {
  readonly tracking?: Tracking;
  /** Whether the model stays as the run leaves it. */
  readonly keep?: boolean;
}

/** The first word of Tcl's `errorCode`: ARITH for a domain error, TCL for a name or a syntax that is wrong. */
export function errorClass(error: TclError): string {
  return toText(error.code).split(' ', 1)[0];
}

export function describeError({ location, message }: TclError): string {
  return location ? `${message} (${formatLocation(location)})` : message;
}

const FIXED_DAMPING =
  "the Rayleigh factors keep their values in each evaluation; to take them from each one's own modes, call eigen and " +
  "rayleigh in the evaluator's script";

function dampsWith({ domain }: Model, factors: RayleighFactors | undefined): boolean {
  return factors !== undefined && domain.rayleighAfterModes === factors && domain.clock.transient;
}

function unconvergedAt({ time, cause }: AnalysisFailure): string {
  return `the structure did not converge after time ${time}: ${cause}`;
}

/** Runs the model and the evaluator's script at one point after another, each time from the same start. */
export class Rerun {
  readonly tracker: RunTracker;
  /** Sees the model as each run leaves it, before that is undone. */
  afterRun: (() => void) | undefined = undefined;
  /** Whether the script of the latest run that carried derivatives read the variables' values. */
  scriptReadInputs = false;
  /** In that run, a constant that had another value than its variable's during a stage. */
  overridden: string | undefined = undefined;
  /** Undefined before the first run. */
  stages: Stages | undefined = undefined;
  /** Whether some point has had a value. After that, an error is blamed on its point and not on the script. */
  private proven = false;
  private disturbed = false;
  /** Whether a run was damped by factors that the script took from the modes at its own constants. */
  private keptRayleigh = false;
  /** The model as the evaluator first analysed it in this run. */
  private analysed: Parts | undefined;
  private readonly recorders: ScriptRecorders;
  private readonly wrongSign: (x: Float64Array) => string | undefined;

  constructor(
    private readonly session: Session,
    private readonly scope: Scope,
    private readonly inputs: Inputs,
    private readonly evaluator: Evaluator,
    readonly carried: CarriedVariables,
    private readonly readsResponse: boolean,
    public loaded: LoadedScript | undefined,
  ) {
    this.wrongSign = signCheck(inputs.links);
    this.recorders = new ScriptRecorders(session);
    this.tracker = new RunTracker(session, (declaration) => {
      this.stages?.hear(declaration);
      if (declaration.replay.stage === 'steps' || declaration.replay.stage === 'modes')
        this.analysed ??= modelParts(session.model);
    });
  }

  /**
   * What `read` gives after a run at x. An error that the script raises at this point but not at the medians, such as
   * one for a negative size, fails the point alone.
   */
  at<T>(x: Float64Array, read: () => T, tracking?: Tracking): T | PointFailure {
    try {
      return this.run(x, read, { tracking });
    } catch (thrown) {
      const error = asTclError(thrown);
      if (!error || errorClass(error) === 'TCL' || !(this.proven || this.worksAtMedians(read, tracking))) throw thrown;
      return new PointFailure(describeError(error));
    }
  }

  /** Runs once more with the recorders on, and leaves the model so. */
  leaveAt(x: Float64Array, read: () => unknown): void {
    this.tracker.needs.sensitivities = true;
    this.prepare().forgetTrial();
    this.run(x, read, { keep: true });
    this.inputs.keep();
    this.disturbed = false;
    this.session.flush();
  }

  /** Gives the model its constants back, and leaves it at the end of its stages. */
  close(): void {
    const { stages, disturbed, recorders } = this;
    [this.stages, this.disturbed] = [undefined, false];
    try {
      if (!disturbed || !stages) return;
      this.inputs.takeBack();
      stages.restore();
      stages.forgetTrial();
    } finally {
      if (stages) this.carried.close();
      recorders.close(this.tracker.sawAnalysis);
      if (stages && this.keptRayleigh && this.inputs.reachesStructure) this.session.monitor.notice(FIXED_DAMPING);
    }
  }

  private prepare(): Stages {
    if (this.stages) return this.stages;
    this.session.part(DesignPointRun).clear();
    return (this.stages = new Stages(this.session, this.readsResponse, this.loaded !== undefined));
  }

  private worksAtMedians(read: () => unknown, tracking?: Tracking): boolean {
    const medians = Float64Array.from(this.inputs.links, ({ variable }) => variable.distribution.quantile(0.5));
    return !(this.run(medians, read, { tracking }) instanceof PointFailure);
  }

  private run<T>(x: Float64Array, read: () => T, manner: Manner): T | PointFailure {
    // An analysis may go on after it has left the model at a point.
    if (!this.disturbed) this.stages = undefined;
    const stages = this.prepare();
    this.session.monitor.poll();
    const impossible = this.wrongSign(x);
    if (impossible !== undefined) return new PointFailure(impossible);
    for (;;) {
      const recording = this.tracker.needs.recorders ? 'alone' : manner.keep ? 'below' : 'silent';
      try {
        return this.recorders.during(recording, () =>
          this.isolated(manner, () => this.staged(stages, x, read, manner)),
        );
      } catch (thrown) {
        if (!(thrown instanceof RunAgain)) throw thrown;
      }
    }
  }

  /** Undoes whatever the action defines. */
  private isolated<T>({ tracking, keep }: Manner, action: () => T): T {
    const { session, tracker } = this;
    const { model, journal } = session;
    const sensitivities = model.part(Sensitivities);
    const mark = journal.open();
    let kept = false;
    this.disturbed = true;
    tracker.start();
    if (tracking) sensitivities.track(tracking.parameters, tracking.scales);
    else if (!tracker.needs.sensitivities) sensitivities.track([]);
    sensitivities.constantRayleigh = model.domain.rayleighAfterModes;
    const stopWatching = this.carried.guard();
    try {
      const result = action();
      this.afterRun?.();
      this.keptRayleigh ||= dampsWith(model, sensitivities.constantRayleigh);
      kept = keep === true;
      return result;
    } finally {
      stopWatching();
      tracker.stop();
      sensitivities.untrack();
      sensitivities.constantRayleigh = undefined;
      if (kept) journal.keep();
      else journal.undo(mark);
    }
  }

  /** Applies the variables and repeats the stages, before the evaluator's own part. */
  private staged<T>(stages: Stages, x: Float64Array, read: () => T, manner: Manner): T | PointFailure {
    const { session, inputs } = this;
    const noteOverride = (): void => void (this.overridden ??= inputs.overridden(x));
    let failure: AnalysisFailure | undefined;
    this.overridden = undefined;
    inputs.apply(x);
    try {
      failure = stages.begin(() => this.tracker.hooks?.atRest(), manner.tracking && noteOverride);
    } catch (error) {
      const fault = error instanceof InputError ? error : asTclError(error);
      if (fault) return new PointFailure(fault.message);
      throw error;
    }
    const stuck = failure && new PointFailure(`in an earlier stage, ${unconvergedAt(failure)}`);
    // Until the evaluator has run, the steps that failed may be no stage.
    if (stuck && stages.isDecided) return stuck;
    const compute = (): T | PointFailure => {
      let result: T | PointFailure;
      try {
        result = this.compute(x, read, manner);
      } catch (thrown) {
        if (asTclError(thrown) && stages.end(false) && stuck) return stuck;
        throw thrown;
      }
      return stages.end(!stuck && !(result instanceof PointFailure)) && stuck ? stuck : result;
    };
    return manner.keep ? session.part(DesignPointRun).keep(compute) : compute();
  }

  private compute<T>(x: Float64Array, read: () => T, { tracking }: Manner): T | PointFailure {
    const { session, inputs } = this;
    try {
      this.analysed = undefined;
      const before = this.proven ? undefined : modelParts(session.model);
      inputs.showParameters(false);
      x.forEach((value, i) => inputs.show(i, value));
      if (tracking || !this.proven) {
        const used = this.scope.detectReads(inputs.varyingNames, () => this.runScript());
        this.scriptReadInputs = used.size > 0;
        if (before && this.analysed)
          refuseLostVariables(inputs.links, before, this.analysed, used, this.tracker.commands);
      } else this.runScript();
      const failure = this.unconverged();
      if (failure) return failure;
      inputs.showParameters(true);
      const result = read();
      this.proven ||= !(result instanceof PointFailure);
      // A limit state may run an analysis itself.
      return this.unconverged() ?? result;
    } catch (thrown) {
      const error = asTclError(thrown);
      if (!error || errorClass(error) === 'TCL') throw thrown;
      const unconverged = this.unconverged();
      if (unconverged) return new PointFailure(`${unconverged.cause}; then: ${describeError(error)}`);
      if (errorClass(error) === 'ARITH') return new PointFailure(describeError(error));
      throw thrown;
    }
  }

  private runScript(): void {
    if (!this.loaded) return;
    const { interp } = this.session;
    const outer = interp.scriptFile;
    interp.scriptFile = this.loaded.file ?? outer;
    try {
      this.scope.run(this.loaded.script);
    } catch (thrown) {
      asTclError(thrown)?.callers.push({ context: "in the evaluator's script, run", location: interp.location() });
      throw thrown;
    } finally {
      interp.scriptFile = outer;
    }
  }

  private unconverged(): PointFailure | undefined {
    const { failure } = this.tracker;
    if (!failure || this.evaluator.allowFailure) return undefined;
    return new PointFailure(unconvergedAt(failure));
  }
}
