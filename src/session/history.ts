import { contentsIn, type FileLog } from '../parallel/files.js';
import { toText, type Value } from '../tcl/index.js';
import { Workspace } from '../tcl/library/files/workspace.js';
import type { CommandDeclaration } from './declare/index.js';
import type { Session } from './session.js';
import { PackedSteps, type Step, KEPT_POINT } from './recorded-command.js';

const names = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

/** These move the model, or only show it. What they leave beyond a reset is read from the model itself. */
const PASSING = names(`analyze reset initialize updateElementDomain eigen modalProperties responseSpectrumAnalysis
  loadConst setTime reactions record recorderValue computeGradients display prp vrp vup vpn viewWindow plane port projection
  fill recordSuite inputCheck printReliability transformUtoX transformXtoU numberer`);
const PASSING_GROUPS = /^(?:Printing|Reliability analyses|Help|Parallel)/;
/** Before the first step these are initial conditions. */
const MOTIONS = names('setNodeDisp setNodeVel setNodeAccel');
/** Each undoes all that the one before did. */
const SETTINGS = names(
  'system constraints test algorithm analysis wipeAnalysis sensitivityAlgorithm randomNumberGenerator',
);
const EVALUATORS = names('functionEvaluator gFunEvaluator');
const RELIABILITY_GROUPS = /^(?:Reliability|Random)/;
const RELIABILITY_OBJECTS = /^(?:randomVariable|performanceFunction|cutset)/i;

/** Whether a command is left out, kept until `wipe`, or kept beyond it. */
type Role = 'passing' | 'defining' | 'lasting';

function roleOf(name: string, group: string): Role {
  const isTool = group === 'Reliability tools' && !EVALUATORS.has(name) && !SETTINGS.has(name);
  if (isTool || PASSING.has(name) || /^run[A-Z]/.test(name) || PASSING_GROUPS.test(group)) return 'passing';
  return RELIABILITY_GROUPS.test(group) ? 'lasting' : 'defining';
}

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

/** Of the steps with one key, only the latest matters. */
function keyOf({ name, words }: Step): string | undefined {
  if (SETTINGS.has(name)) return name;
  if (EVALUATORS.has(name)) return 'evaluator';
  if (name === 'integrator' || name === 'updateParameter') return `${name} ${toText(words[0])}`;
  if (name !== 'setParameter') return undefined;
  return [name, ...words.map(toText)].join(' ').replace(/ -val(?:ue)? \S+/, '');
}

/** The commands from which a worker can build the session's model again. */
export class History {
  private readonly steps = new Map<string | Step, Step>();
  private readonly roles = new Map<string, Role>();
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

  constructor(private readonly session: Session) {}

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
  perform<T>(declaration: CommandDeclaration, words: readonly Value[], run: () => T): T {
    const { session, running } = this;
    const { gate, interp } = session;
    const { name } = declaration;
    if (session.rerunning || this.roleOf(name) === 'passing' || running?.inBody === false) return run();
    if ((MOTIONS.has(name) && !session.model.domain.virgin) || (name === 'performanceFunction' && words.length < 2))
      return run();
    const step: Step = { name, words, site: interp.site };
    if (declaration.stage && session.stageLog.redesigns(declaration)) step.redesigns = true;
    const outer = gate.log;
    const files: FileLog = (gate.log = this.emptyLog ?? new Map());
    this.emptyLog = undefined;
    this.running = { step, inBody: false };
    try {
      const result = run();
      if (files.size > 0) Object.assign(step, { files, directory: interp.part(Workspace).directory });
      if (running) running.step.body?.push(step);
      else this.add(step);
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

  private add(step: Step, key = keyOf(step)): void {
    if (step.name === 'wipe') return this.wipe();
    if (step.name === 'wipeReliability') {
      this.drop((old) => old.outlived === true);
      if (this.lost === 'all') this.lost = 'model';
    }
    if (this.lost && !this.isLasting(step)) return;
    if (key === undefined) this.epoch++;
    else this.remove(key);
    this.append(step, key);
    this.weight += weightOf(step);
    const { nodes, elements } = this.session.model.domain;
    if (this.weight < SPARE_WORDS + WORDS_PER_PART * (nodes.size + elements.size)) return;
    this.lost = this.lost ? 'all' : 'model';
    this.drop((old) => this.lost === 'all' || !this.isLasting(old));
  }

  private append(step: Step, key: string | undefined): void {
    if (key !== undefined || step.body || step.files || this.isLasting(step) || step.name === 'wipeReliability') {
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
    const gone = new Set(all.slice(0, all.findLastIndex(({ name }) => name === 'wipeReliability') + 1));
    this.drop((step) => gone.has(step) || !this.isLasting(step));
    for (const step of this.steps.values()) step.outlived = true;
    if (this.lost === 'model') this.lost = undefined;
  }

  private roleOf(name: string): Role {
    let role = this.roles.get(name);
    if (!role) this.roles.set(name, (role = roleOf(name, this.session.catalogue.titleOf(name) ?? '')));
    return role;
  }

  private isLasting({ name, words }: Step): boolean {
    return this.roleOf(name) === 'lasting' || (name === 'remove' && RELIABILITY_OBJECTS.test(toText(words[0])));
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
