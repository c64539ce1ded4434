import { InputError } from '../../base/errors.js';
import { same } from '../../numerics/vector.js';
import type { Equations } from '../analysis/equations.js';
import { StepFailure } from '../analysis/failure.js';
import type { Integrator } from '../analysis/integrators/integrator.js';
import type { Domain } from '../domain/domain.js';
import type { Parameter } from '../domain/parameter.js';
import type { Element } from '../elements/element.js';
import type { Gauge } from '../gauges/gauge.js';
import type { Pattern } from '../loads/pattern.js';
import { Deviation } from './deviation.js';
import { LinearisedFibers } from './fibers/linearised-fibers.js';
import { linearisableWithin, type LinearisedSection } from './fibers/linearised-section.js';
import { LoadBasis } from './load-basis.js';
import { adoptBirth, adoptLaunch, adoptMotion } from './outside-changes.js';
import { Copy } from '../state/packed-state.js';
import type { Replay } from './replay.js';
import { NO_SECTIONS, StateCopies } from './state-copies.js';
import { Variant } from './variant.js';

/** Linearising the fibres costs about as much as running them for this many variants. */
const FEWEST_TO_LINEARISE = 3;
/** A Deviation costs a few steps, so it is worked out in this one after the last change. */
const STEPS_TO_DEVIATION = 3;
/** A basis that ends after this many steps is followed by another, of the members that have yet to act. */
const STEPS_TO_RENEW = 10;
/** The most entries of the equations' matrix, over all variants, at which each may have its own mass and damping. */
const MOST_OWN_ENTRIES = 4e6;

const LATE =
  'they were asked for after steps that cannot be taken again here; give the parameter its targets and say ' +
  '"sensitivityAlgorithm" before the first analyze';
const NEW_DATUM = 'a constraint or a damper was added to displaced nodes, and counts from where they were';

/** Says why a variant could not follow the model. Any other error is passed on. */
export function lossOf(error: unknown, domain: Domain): string {
  if (!(error instanceof StepFailure || error instanceof InputError)) throw error;
  return `they were lost in the step after time ${domain.clock.committedTime}: ${error.message}`;
}

/** A linearisation is of one state, and some integrators solve at one time within a step and commit at another. */
function commitsItsSolution({ transient, finish }: Integrator): boolean {
  return !transient || !finish;
}

/** The variants of a run, from its start to a reset, kept in line with what a script does between steps. */
export class Variants {
  readonly baseline = new Variant();
  readonly byParameter = new Map<Parameter, Variant>();
  fibers: LinearisedFibers;
  basis: LoadBasis | undefined = undefined;
  copies: StateCopies;
  /** The largest norm of the displacements so far. */
  extent = 0;
  /** Whether the latest step ended out of equilibrium. */
  unbalanced = false;
  private motion: Float64Array;
  private integrator: Integrator;
  private readonly elements: Set<Element>;
  private patterns: readonly Pattern[] = [];
  private gauges: readonly Gauge[] = [];
  /** The variants by the tags of the elements that they reach. */
  private readonly alike = new Map<string, Variant[]>();
  private order: Variant[] | undefined;
  /** Those that the basis does not hold. */
  private others: readonly Variant[] | undefined;
  private included: ReadonlyMap<Parameter, number> | undefined;
  private mayFormBasis = true;
  /** The version of the topology, for as long as its arrangement is the one that a new run would choose. */
  private madeFor: number | undefined;
  private topology = -1;
  private properties = -1;
  private datums = 0;

  constructor(
    private readonly domain: Domain,
    integrator: Integrator,
    count: number,
  ) {
    this.madeFor = domain.versions.topology;
    this.motion = new Float64Array(domain.motion.committed.length);
    this.integrator = integrator;
    this.elements = new Set(domain.elements.all());
    const linearised = commitsItsSolution(integrator) && count >= FEWEST_TO_LINEARISE ? domain.elements.all() : [];
    const sections = linearised.filter((element) => !this.isGauged(element)).flatMap(linearisableWithin);
    this.fibers = new LinearisedFibers(domain, sections, count);
    this.copies = new StateCopies(domain, this.fibers.sections);
    this.place(this.baseline, this.fibers.sections);
    this.startBaseline();
  }

  /** Starts the variants that it lacks from the present state. The map gives each parameter's scale. */
  include(wanted: ReadonlyMap<Parameter, number>): void {
    if (wanted === this.included) return;
    for (const [parameter, scale] of wanted) if (!this.byParameter.has(parameter)) this.add(parameter, scale);
    this.included = wanted;
  }

  private add(parameter: Parameter, scale: number): void {
    this.dissolveBasis();
    if (this.fibers.sections.length > 0 && this.byParameter.size >= this.fibers.width) this.endLinearisation();
    const variant = new Variant(parameter, this.byParameter.size);
    this.byParameter.set(parameter, variant);
    variant.twins = this.fibers.twinsFor(parameter);
    this.join(variant, parameter);
    this.start(variant, scale);
    if (!this.domain.virgin && parameter.bindings.length > 0) variant.failure = LATE;
  }

  /** Starts another run after a reset, unless the model or the parameters are no longer those that it was made for. */
  restart(wanted: ReadonlyMap<Parameter, number>, integrator: Integrator): boolean {
    const { domain, byParameter } = this;
    const fits =
      domain.virgin &&
      this.madeFor === domain.versions.topology &&
      !this.copies.isOutgrown &&
      integrator === this.integrator &&
      integrator.memory.length === this.baseline.memory.length &&
      wanted.size === byParameter.size &&
      [...wanted.keys()].every((parameter) => byParameter.get(parameter)?.noteBindings() === false) &&
      this.mayStayLinearised(integrator);
    if (!fits) return false;
    this.startBaseline();
    for (const [parameter, variant] of byParameter) this.start(variant, wanted.get(parameter) ?? 0);
    return true;
  }

  /** Those that reach the same elements come one after another, which saves deriving these in between. */
  inTurn(): readonly Variant[] {
    return (this.order ??= [...this.alike.values()].flat());
  }

  /** Those that take their own steps. */
  get apart(): readonly Variant[] {
    return (this.others ??= this.inTurn().filter((variant) => !this.basis?.has(variant)));
  }

  /** Before a step: puts the variants of load factors together, unless that has been tried since the last change. */
  formBasis(): void {
    if (!this.mayFormBasis || !this.loadsActNow || this.fibers.sections.length > 0) return;
    this.mayFormBasis = false;
    this.basis = LoadBasis.of(this.domain, this.baseline, this.inTurn());
    this.others = undefined;
  }

  /** Does the work that variants share, once the baseline has taken a step and while the store is as it left it. */
  followBaseline(replay: Replay): void {
    this.copies.idle.copy(Copy.FromTrial);
    this.fibers.linearise();
    const { basis } = this;
    if (!basis || basis.follow(replay)) return;
    this.dissolveBasis();
    this.mayFormBasis = basis.steps >= STEPS_TO_RENEW;
  }

  /** Gives a variant the baseline's step, if its parameter has had no effect and still has none. */
  staysIdle(variant: Variant, time: number): boolean {
    if (!variant.isIdle) return false;
    const { factor, twins } = variant;
    if (factor) variant.isIdle = this.loadsActNow && variant.movedFactor(time) === factor.factorAt(time);
    else variant.isIdle = twins !== undefined && !this.fibers.enter(variant);
    if (variant.isIdle) variant.state.values.set(this.copies.idle.values);
    return variant.isIdle;
  }

  /** Runs a step of a variant, with the constants as it needs them. */
  during<T>(variant: Variant, equations: Equations, step: () => T): T {
    if (variant.deviation && variant.deviation.equations !== equations) variant.dropDeviation();
    if (variant.movesConstants && ++variant.steadySteps === STEPS_TO_DEVIATION) {
      const dynamics = this.byParameter.size * equations.matrix.length <= MOST_OWN_ENTRIES;
      variant.deviation = Deviation.of(variant, equations, { dynamics, patch: !this.gaugesElements });
    }
    return variant.deviation ? variant.deviation.within(step) : variant.shifted(this.domain, 'step', step);
  }

  /** Gives back its memory in the heap. */
  release(): void {
    for (const variant of this.inTurn()) variant.dropDeviation();
    this.copies.release();
    this.basis?.release();
    this.fibers.release();
  }

  /** Makes a variant the store's committed and trial state. */
  enter(variant: Variant): void {
    variant.state.copy(Copy.ToBoth);
    if (variant !== this.baseline) this.fibers.enter(variant);
  }

  /** Takes the store's trial state as a variant's. */
  save(variant: Variant): void {
    variant.state.copy(Copy.FromTrial);
    if (variant !== this.baseline) this.fibers.save(variant);
  }

  /** The model has taken the step that the variants took. */
  committed(): void {
    this.fibers.commit();
    this.copies.model.copy(Copy.FromCommitted);
    this.motion.set(this.domain.motion.committed);
    this.noteVersions();
  }

  /** Takes in what a script has set or added since: the time, a displacement, an element, another integrator. */
  adoptChanges(integrator: Integrator): void {
    const redefined = this.noteVersions() || integrator !== this.integrator;
    let isExtended = false;
    for (const variant of this.inTurn()) {
      if (!variant.noteBindings()) continue;
      isExtended = true;
      variant.failure ??= LATE;
    }
    if (!redefined && !isExtended && this.isAsLeft()) return;
    const all = [this.baseline, ...this.inTurn()];
    this.dissolveBasis();
    if (isExtended || (redefined && !this.mayStayLinearised(integrator))) this.endLinearisation();
    if (this.datums !== this.domain.versions.datums) {
      this.datums = this.domain.versions.datums;
      for (const variant of this.inTurn()) if (variant.isDisplaced) variant.failure ??= NEW_DATUM;
    }
    this.adoptState(all);
    const { elements, motion } = this.domain;
    if (!same(motion.committed, this.motion)) adoptMotion(all, this.motion, (this.motion = motion.committed.slice()));
    for (const element of redefined ? elements.all() : []) {
      if (!this.elements.has(element)) adoptBirth(this.inTurn(), element);
      this.elements.add(element);
    }
    if (this.patterns !== this.domain.patterns.all()) this.adoptPatterns();
    if (integrator !== this.integrator || this.baseline.memory.length !== integrator.memory.length) {
      for (const variant of all) variant.memory = new Float64Array(integrator.memory.length);
    }
    this.integrator = integrator;
    if (redefined || isExtended) this.followConstants();
  }

  /** The gauges that have been added since the last call. */
  takeNewGauges(): Gauge[] {
    const [before, now] = [this.gauges, this.domain.gauges.all()];
    this.gauges = now;
    return before === now ? [] : now.filter((gauge) => !before.includes(gauge));
  }

  /** A snapshot of the whole store in a variant. */
  stateOf(variant: Variant, baseline = this.baselineState()): Float64Array {
    const state = variant.state.unpack(baseline.slice());
    if (variant !== this.baseline) this.fibers.expand(variant, state, this.copies.blocks);
    return state;
  }

  baselineState(): Float64Array {
    return this.baseline.state.values.slice();
  }

  /** Whether a step sees a load factor only at the time at which it ends, which is the same in all variants. */
  private get loadsActNow(): boolean {
    const { integrator, gauges } = this;
    const readsGround = gauges.some(({ signals }) => signals.some(({ reads }) => reads === 'ground'));
    return commitsItsSolution(integrator) && !integrator.findsLoad && !readsGround;
  }

  /** Whether a gauge may read the constants of an element. */
  private get gaugesElements(): boolean {
    return this.domain.gauges.all().some(({ signals }) => signals.some(({ reads }) => reads === undefined));
  }

  private get keepsState(): boolean {
    return !this.copies.isOutgrown && this.copies.model.copy(Copy.Compare);
  }

  private isAsLeft(): boolean {
    const { domain } = this;
    return (
      this.datums === domain.versions.datums &&
      this.patterns === domain.patterns.all() &&
      this.baseline.memory.length === this.integrator.memory.length &&
      same(domain.motion.committed, this.motion) &&
      this.keepsState
    );
  }

  private dissolveBasis(): void {
    this.basis?.dissolve();
    this.basis = this.others = undefined;
    this.mayFormBasis = true;
  }

  /** Gives a variant its place among those that reach the same elements. */
  private join(variant: Variant, { bindings }: Parameter): void {
    const { domain, fibers } = this;
    if (!variant.twins) for (const binding of bindings) binding.changed();
    const { invalidated } = domain;
    const reach = [...invalidated].map(({ tag }) => tag).join();
    const alike = this.alike.get(reach) ?? [];
    this.place(variant, alike[0]?.exposed ?? fibers.sections.filter(({ element }) => invalidated.has(element)));
    this.alike.set(reach, alike);
    alike.push(variant);
    this.order = this.others = undefined;
    domain.rederive();
  }

  private startBaseline(): void {
    this.dissolveBasis();
    this.copies.model.copy(Copy.FromCommitted);
    this.motion.set(this.domain.motion.committed);
    [this.gauges, this.patterns] = [this.domain.gauges.all(), this.domain.patterns.all()];
    [this.extent, this.unbalanced] = [0, false];
    this.datums = this.domain.versions.datums;
    this.fibers.clear();
    this.baseline.begin(0);
    this.baseline.state.copy(Copy.FromCommitted);
    this.noteVersions();
  }

  private start(variant: Variant, scale: number): void {
    const { domain } = this;
    variant.begin(scale);
    try {
      this.tune(variant);
      if (!domain.virgin) variant.state.pack(this.baseline.state.values);
      else if (variant.movesConstants) this.takeVirginState(variant);
      else variant.state.copy(Copy.FromCommitted);
      variant.twins?.start(domain.virgin);
    } catch (error) {
      variant.failure = lossOf(error, domain);
    }
    this.noteVersions();
  }

  /** The virgin state depends on the constants too. */
  private takeVirginState(variant: Variant): void {
    const { domain, motion } = this;
    variant.shiftConstants();
    try {
      domain.refresh();
      variant.state.copy(Copy.FromCommitted);
      for (let i = 0; i < motion.length; i++) variant.motion[i] = domain.motion.committed[i] - motion[i];
    } finally {
      variant.restoreConstants();
      domain.refresh();
    }
  }

  private adoptPatterns(): void {
    const { domain, patterns: before } = this;
    this.patterns = domain.patterns.all();
    for (const pattern of this.patterns)
      if (pattern.launch && !before.includes(pattern)) adoptLaunch(this.inTurn(), pattern, domain);
    this.noteVersions();
  }

  /** Brings all variants into line with the model's present constants, gauges and integrator. */
  private followConstants(): void {
    for (const variant of this.inTurn()) {
      try {
        variant.dropDeviation();
        this.tune(variant);
      } catch (error) {
        variant.failure ??= lossOf(error, this.domain);
      }
    }
  }

  private tune(variant: Variant): void {
    const { twins } = variant;
    variant.tuneTwins();
    variant.movesConstants = !twins;
    if (!twins || twins.keepsStiffness) return;
    variant.isIdle = false;
    variant.movesConstants =
      this.integrator.transient ||
      this.gaugesElements ||
      twins.originals.some(({ section }) => section.showsInitialStiffness);
  }

  private mayStayLinearised(integrator: Integrator): boolean {
    return this.fibers.sections.every(
      (section) => commitsItsSolution(integrator) && section.holds() && !this.isGauged(section.element),
    );
  }

  /** From now on every variant runs every fibre. */
  private endLinearisation(): void {
    const { domain, copies: old } = this;
    const baseline = this.baselineState();
    const copies = new StateCopies(domain, NO_SECTIONS, old.blocks);
    copies.model.pack(old.model.values);
    for (const variant of [this.baseline, ...this.inTurn()]) {
      variant.state = copies.newState(NO_SECTIONS).pack(this.stateOf(variant, baseline));
      variant.exposed = NO_SECTIONS;
      variant.twins = undefined;
      variant.isIdle = false;
    }
    old.release();
    this.fibers.release();
    [this.copies, this.fibers] = [copies, new LinearisedFibers(domain, [], 0)];
    this.madeFor = undefined;
    this.alike.clear();
    this.alike.set('', [...this.byParameter.values()]);
    this.followConstants();
  }

  /** A gauge reads the fibres themselves, which a linearised section leaves behind. */
  private isGauged(element: Element): boolean {
    return this.domain.gauges.all().some(({ signals }) => signals.some(({ fibersOf }) => fibersOf?.includes(element)));
  }

  private place(variant: Variant, exposed: readonly LinearisedSection[]): void {
    variant.exposed = exposed;
    variant.state = this.copies.newState(exposed);
    variant.motion = new Float64Array(this.motion.length);
    variant.memory = new Float64Array(this.integrator.memory.length);
  }

  /** Whether the model's definition has changed since the last call. */
  noteVersions(): boolean {
    const { topology, properties } = this.domain.versions;
    const changed = topology !== this.topology || properties !== this.properties;
    [this.topology, this.properties] = [topology, properties];
    return changed;
  }

  /** Gives the variants the model's state wherever it was set from outside. */
  private adoptState(all: readonly Variant[]): void {
    if (this.keepsState) return;
    const old = this.copies;
    const before = old.model.values.slice();
    const copies = (this.copies = old.isOutgrown ? new StateCopies(this.domain, this.fibers.sections) : old);
    copies.model.copy(Copy.FromCommitted);
    const now = copies.model.values;
    const state = new Float64Array(Math.max(before.length, now.length));
    for (const variant of all) {
      variant.state.unpack(state);
      for (let i = 0; i < now.length; i++) if (now[i] !== before[i]) state[i] = now[i];
      if (copies !== old) variant.state = copies.newState(variant.exposed);
      variant.state.pack(state);
    }
    if (copies !== old) old.release();
  }
}
