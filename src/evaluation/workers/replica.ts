import type { FileSystem, Programs } from '../../base/host.js';
import { nodeFiles } from '../../base/node-files.js';
import { nodeHost } from '../../base/node-host.js';
import { systemError } from '../../base/system-error.js';
import { ReplicationError, type Replica } from '../../parallel/pool.js';
import { SideEffectError, type FileLog, replicaFiles } from '../../parallel/files.js';
import { serveRequests, type WorkerSetup } from '../../parallel/worker-thread.js';
import type { LimitState } from '../../reliability/limit-state.js';
import { asTclError, importState, type SourceLocation, toDouble } from '../../tcl/index.js';
import { Channels } from '../../tcl/library/channels/registry.js';
import { Workspace } from '../../tcl/library/paths/workspace.js';
import { Span } from '../../tcl/source.js';
import { fromPlain, importLocals } from '../../tcl/state.js';
import { findDesignParameter } from '../model/design-parameter.js';
import { Evaluation } from '../model/evaluation.js';
import { Inputs, Published } from '../model/inputs.js';
import { describeError } from '../model/rerun.js';
import { Scope } from '../model/scope.js';
import { ScriptLimitState } from '../model/script-limit-state.js';
import { MemorySupply } from '../../kernels/memory.js';
import { Session } from '../../session/session.js';
import { KEPT_POINT } from '../../session/recorded-command.js';
import type { PlainStages, PlainCommand, ReplicaPlan, BatchSetting } from './plan.js';
import {
  type ProbeRun,
  type SpeculativeRun,
  Speculator,
  type WarmStart,
  fromPlainAssignments,
} from '../model/speculation.js';
import type { Catalogue } from '../../session/catalogue.js';
import { ReferenceRuns } from '../gradients/reference-runs.js';
import { assignAll } from '../../tcl/variable-watch.js';

function refuse(): never {
  throw systemError('EPERM');
}

const noPrograms: Programs = { run: refuse, start: refuse };

function siteAt(location: SourceLocation | undefined): Span | undefined {
  return location && Span.of('', location.file, location.line);
}

/** Runs an action, and turns whatever the script did wrong into a refusal. */
function rebuilding(action: () => void): void {
  try {
    action();
  } catch (thrown) {
    const error = asTclError(thrown);
    if (!error && !(thrown instanceof SideEffectError)) throw thrown;
    throw new ReplicationError(
      `a worker could not rebuild the model: ${error ? describeError(error) : `it ${(thrown as Error).message}`}`,
    );
  }
}

function differenceBetween(ours: ProbeRun, theirs: ProbeRun): string | undefined {
  const { values, sideEffect } = ours.outcome;
  if (sideEffect) return `the evaluator ${sideEffect}`;
  if (!values) return "the evaluator fails on a worker's copy of the model";
  if (ours.fingerprint !== theirs.fingerprint) return "a worker's copy of the model has other constants";
  const isSame = values.every((value, i) => Object.is(value, theirs.outcome.values?.[i]));
  return isSame ? undefined : "a worker's copy of the model gives other digits";
}

/** A worker's own session, rebuilt from a plan. It has no console and no programs, and writes to no disk. */
export class ScriptReplica implements Replica<BatchSetting> {
  private readonly session: Session;
  private known: FileLog | undefined;
  private evaluation: Evaluation | undefined;
  private speculator: Speculator | undefined;
  private limitState: LimitState | undefined;
  private references: ReferenceRuns | undefined;
  private warmStart: WarmStart | undefined;
  private proven: number | undefined;

  /** Without a disk it sees only the files that the plan carries. */
  constructor(
    private readonly plan: ReplicaPlan,
    catalogue: Catalogue,
    disk: FileSystem | undefined,
    interrupt?: Int32Array,
    memories?: MemorySupply,
  ) {
    const files = replicaFiles(() => this.known, disk);
    this.session = new Session(
      nodeHost({ files, programs: noPrograms, interrupt, writeOutput() {}, writeError() {} }),
      catalogue,
      memories,
    );
    rebuilding(() => {
      this.rebuildModel();
      this.restoreScript();
    });
  }

  prepare(setting: BatchSetting): void {
    const { session } = this;
    const { tags, script, variations, variables, probe, serial, centre } = setting;
    this.speculator?.close();
    rebuilding(() => {
      assignAll(session.interp, fromPlainAssignments(variables));
      const loaded = script && { ...script, script: fromPlain(script.script) };
      const evaluation = (this.evaluation ??= new Evaluation(session, loaded));
      if (serial !== this.proven) {
        evaluation.rerun.carried.starts = new Map(fromPlainAssignments(this.plan.starts));
        evaluation.rerun.loaded = loaded;
        for (const [tag, value] of variations) findDesignParameter(evaluation, tag).set(value);
      }
      const speculator = (this.speculator = new Speculator(evaluation));
      const limitState = (this.limitState = new ScriptLimitState(evaluation, tags));
      const difference =
        serial === this.proven ? undefined : differenceBetween(speculator.probe(limitState, probe.x), probe);
      if (difference) throw new ReplicationError(difference);
      this.proven = serial;
      if (!centre) return;
      this.references ??= new ReferenceRuns(evaluation);
      if (this.warmStart?.centre.serial !== centre.serial) this.warmStart = this.references.from(limitState, centre);
      this.limitState = this.warmStart.prepare(speculator);
    });
  }

  evaluate(point: Float64Array): SpeculativeRun {
    return (this.speculator as Speculator).run(this.limitState as LimitState, point);
  }

  private rebuildModel(): void {
    const { session, plan } = this;
    const { domain, analysis } = session.model;
    for (const [name, path] of plan.scripts) session.interp.part(Workspace).scripts.set(name, path);
    domain.modes = plan.frozen.modes;
    // A positioner that outlived `wipe` refers to the model that came after it.
    const waits = ({ name, outlived }: PlainCommand): boolean =>
      outlived === true && session.catalogue.find(name)?.replay.needsModel === true;
    for (const step of plan.steps) if (!waits(step)) this.repeat(step);
    for (const [tag, factor] of plan.frozen.factors) {
      const pattern = domain.patterns.find(tag);
      if (pattern) pattern.heldAt = factor;
    }
    domain.loadsChanged();
    analysis.settings.kind = plan.frozen.kind;
    if (plan.stages) this.noteStages(plan.stages);
    for (const step of plan.steps) if (waits(step)) this.repeat(step);
  }

  /** Defines what the stages defined, and analyses nothing: each run does that. */
  private noteStages({ lines, modes, isDecided }: PlainStages): void {
    const { stageLog, model } = this.session;
    stageLog.open();
    stageLog.given = isDecided ? 'decided' : 'guessed';
    model.domain.modes = modes;
    for (const line of lines) {
      if ('step' in line) this.repeat(line.step, line.onlyNoted);
      else {
        stageLog.addSteps(line.count, line.dt, siteAt(line.location));
        model.domain.virgin = false;
      }
    }
  }

  private repeat(step: PlainCommand, onlyNoted = false): void {
    const { session } = this;
    const { name, words, location, body = [], files, directory } = step;
    if (name === KEPT_POINT) return this.keepPoint(step);
    const declaration = session.catalogue.find(name);
    if (!declaration) throw new ReplicationError(`workers do not have the command ${name}`);
    if (directory !== undefined) session.interp.part(Workspace).directory = directory;
    session.interp.site = siteAt(location);
    this.known = files;
    session.stageLog.isStudied = step.redesigns === true;
    const values = words.map(fromPlain);
    const run = (): unknown => onlyNoted || session.attempt(() => declaration.run(values, session));
    session.history.repeat(
      () => session.stageLog.perform(declaration, values, run),
      () => body.forEach((inner) => this.repeat(inner)),
    );
  }

  private keepPoint({ words }: PlainCommand): void {
    const { session } = this;
    const inputs = new Inputs(session, new Scope(session.interp, []), {});
    inputs.apply(Float64Array.from(words, (word) => toDouble(fromPlain(word))));
    session.model.domain.refresh();
  }

  private restoreScript(): void {
    const { session, plan } = this;
    const { interp } = session;
    const published = session.part(Published).names;
    importState(interp, plan.state);
    if (plan.locals) importLocals(interp, plan.locals);
    published.clear();
    for (const name of plan.published) published.add(name);
    for (const name of plan.channels) interp.part(Channels).reserved.add(name);
    interp.part(Workspace).directory = plan.directory;
    Object.assign(interp, { scriptFile: plan.scriptFile, strict: plan.strict, site: siteAt(plan.location), depth: 1 });
    this.known = plan.files;
  }
}

/** Makes the present thread a worker. */
export function serve(setup: WorkerSetup, catalogue: Catalogue): void {
  const memories = new MemorySupply();
  serveRequests(
    setup,
    (plan) =>
      new ScriptReplica(
        plan as ReplicaPlan,
        catalogue,
        setup.confined ? undefined : nodeFiles,
        setup.interrupt,
        memories,
      ),
  );
}
