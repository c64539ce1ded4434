import { InputError } from '../../base/errors.js';
import { same } from '../../numerics/vector.js';
import { StepFailure } from '../analysis/failure.js';
import type { Integrator } from '../analysis/integrators/integrator.js';
import type { Domain } from '../domain/domain.js';
import type { Parameter } from '../domain/parameter.js';
import type { Element } from '../elements/element.js';
import type { Gauge } from '../gauges/gauge.js';
import type { Pattern } from '../loads/pattern.js';
import type { State } from '../state/store.js';
import { LinearisedFibers } from './fibers/linearised-fibers.js';
import { linearisableWithin, type LinearisedSection } from './fibers/linearised-section.js';
import { LoadBasis } from './load-basis.js';
import { adoptBirth, adoptLaunch, adoptMotion } from './outside-changes.js';
import { Layout, PackedState } from './packed-state.js';
import { copyOf, matches, save } from '../state/snapshot.js';
import type { Replay } from './replay.js';
import { Variant } from './variant.js';

/** Linearising the fibres costs about as much as running them for this many variants. */
const FEWEST_TO_LINEARISE = 3;

const NONE: readonly LinearisedSection[] = [];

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
  /** The model's converged state when the variants last followed it. */
  state: Float64Array;
  /** Room for another snapshot. */
  spare: Float64Array;
  /** The largest norm of the displacements so far. */
  extent = 0;
  /** Whether the latest step ended out of equilibrium. */
  unbalanced = false;
  private motion: Float64Array;
  private integrator: Integrator;
  private readonly elements: Set<Element>;
  private patterns: readonly Pattern[] = [];
  private gauges: readonly Gauge[] = [];
  private blocks: readonly State[];
  /** The variants by the tags of the elements that they reach. */
  private readonly alike = new Map<string, Variant[]>();
  private order: Variant[] | undefined;
  /** Those that the basis does not hold. */
  private others: readonly Variant[] | undefined;
  private mayFormBasis = true;
  /** The state of a variant without effect at the end of the latest step. */
  private idleState: PackedState | undefined;
  private readonly layouts = new Map<readonly LinearisedSection[], Layout>();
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
    this.blocks = domain.store.blocks();
    this.madeFor = domain.versions.topology;
    this.state = new Float64Array(domain.store.size);
    this.spare = new Float64Array(this.state.length);
    this.motion = new Float64Array(domain.motion.committed.length);
    this.integrator = integrator;
    this.elements = new Set(domain.elements.all());
    const linearised = commitsItsSolution(integrator) && count >= FEWEST_TO_LINEARISE ? domain.elements.all() : [];
    const sections = linearised.filter((element) => !this.isGauged(element)).flatMap(linearisableWithin);
    this.fibers = new LinearisedFibers(domain, sections, count);
    this.place(this.baseline, this.fibers.sections);
    this.startBaseline();
  }

  /** Starts a parameter's variant from the present state. */
  add(parameter: Parameter, scale: number): void {
    const { domain } = this;
    this.dissolveBasis();
    if (this.fibers.sections.length > 0 && this.byParameter.size >= this.fibers.width) this.endLinearisation();
    const variant = new Variant(parameter, this.byParameter.size);
    this.byParameter.set(parameter, variant);
    if (!domain.virgin && parameter.bindings.length > 0) {
      domain.monitor.warn(`sensitivities start at time ${domain.clock.reading}, and leave out the history before`);
    }
    variant.twins = this.gaugesElements ? undefined : this.fibers.twinsFor(parameter);
    this.join(variant, parameter);
    this.start(variant, scale);
  }

  /** Starts another run after a reset, unless the model or the parameters are no longer those that it was made for. */
  restart(wanted: ReadonlyMap<Parameter, number>, integrator: Integrator): boolean {
    const { domain, byParameter } = this;
    const fits =
      domain.virgin &&
      this.madeFor === domain.versions.topology &&
      !this.hasMoved() &&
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
    const layout = this.layoutOf(NONE);
    if (this.idleState?.layout !== layout) this.idleState = new PackedState(layout);
    this.idleState.take('trial');
    this.fibers.linearise();
    if (this.basis?.follow(replay) !== false) return;
    this.dissolveBasis();
    this.mayFormBasis = false;
  }

  /** Gives a variant the baseline's step, if its parameter has had no effect and still has none. */
  staysIdle(variant: Variant, time: number): boolean {
    if (!variant.isIdle) return false;
    const { factor, twins } = variant;
    if (factor) variant.isIdle = this.loadsActNow && variant.movedFactor(time) === factor.factorAt(time);
    else variant.isIdle = twins !== undefined && !this.fibers.enter(variant);
    if (variant.isIdle) variant.state.values.set(this.idleState!.values);
    return variant.isIdle;
  }

  /** Gives back its memory in the heap. */
  release(): void {
    this.basis?.release();
    this.fibers.release();
  }

  /** Makes a variant the store's committed and trial state. */
  enter(variant: Variant): void {
    variant.state.enter();
    if (variant !== this.baseline) this.fibers.enter(variant);
  }

  /** Takes the store's trial state as a variant's. */
  save(variant: Variant): void {
    variant.state.take('trial');
    if (variant !== this.baseline) this.fibers.save(variant);
  }

  /** The model has taken the step that the variants took. */
  committed(): void {
    this.fibers.commit();
    save(this.blocks, 'committed', this.state);
    this.motion.set(this.domain.motion.committed);
    this.noteVersions();
  }

  /** Takes in what a script has set or added since: the time, a displacement, an element, another integrator. */
  adoptChanges(integrator: Integrator): void {
    const redefined = this.noteVersions() || integrator !== this.integrator;
    const isExtended = this.inTurn().filter((variant) => variant.noteBindings()).length > 0;
    if (!redefined && !isExtended && this.isAsLeft()) return;
    const all = [this.baseline, ...this.inTurn()];
    this.dissolveBasis();
    if (isExtended || (redefined && !this.mayStayLinearised(integrator))) this.endLinearisation();
    if (redefined) this.tuneTwins();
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
    if (variant !== this.baseline) this.fibers.expand(variant, state, this.blocks);
    return state;
  }

  baselineState(): Float64Array {
    return this.baseline.state.unpack(new Float64Array(this.state.length));
  }

  /** Whether a step sees a load factor only at the time at which it ends, which is the same in all variants. */
  private get loadsActNow(): boolean {
    const { integrator, gauges } = this;
    const readsGround = gauges.some(({ signals }) => signals.some(({ reads }) => reads === 'ground'));
    return commitsItsSolution(integrator) && !integrator.findsLoad && !readsGround;
  }

  /** Whether a gauge may read the constants of an element, which twins leave as the model has them. */
  private get gaugesElements(): boolean {
    return this.domain.gauges.all().some(({ signals }) => signals.some(({ reads }) => reads === undefined));
  }

  private isAsLeft(): boolean {
    const { domain } = this;
    return (
      this.datums === domain.versions.datums &&
      this.patterns === domain.patterns.all() &&
      this.baseline.memory.length === this.integrator.memory.length &&
      same(domain.motion.committed, this.motion) &&
      !this.hasMoved() &&
      matches(this.blocks, 'committed', this.state)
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
    save(this.blocks, 'committed', this.state);
    this.motion.set(this.domain.motion.committed);
    [this.gauges, this.patterns] = [this.domain.gauges.all(), this.domain.patterns.all()];
    [this.extent, this.unbalanced] = [0, false];
    this.datums = this.domain.versions.datums;
    this.fibers.clear();
    this.baseline.begin(0);
    this.baseline.state.pack(this.state);
    this.noteVersions();
  }

  private start(variant: Variant, scale: number): void {
    const { domain } = this;
    variant.begin(scale);
    try {
      if (!domain.virgin) variant.state.pack(this.baselineState());
      else if (variant.twins) variant.state.take('committed');
      else this.takeVirginState(variant);
      variant.tuneTwins(domain);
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
      variant.state.take('committed');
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

  private hasMoved(): boolean {
    const blocks = this.domain.store.blocks();
    return blocks.length !== this.blocks.length || blocks.some((block, b) => block !== this.blocks[b]);
  }

  private tuneTwins(): void {
    for (const variant of this.inTurn()) {
      try {
        variant.tuneTwins(this.domain);
      } catch (error) {
        variant.failure ??= lossOf(error, this.domain);
      }
    }
    this.noteVersions();
  }

  private mayStayLinearised(integrator: Integrator): boolean {
    const { sections } = this.fibers;
    const twinned = this.inTurn().flatMap(({ twins }) => twins?.originals ?? []);
    return (
      sections.every(
        (section) => commitsItsSolution(integrator) && section.holds() && !this.isGauged(section.element),
      ) &&
      (twinned.length === 0 || (!this.gaugesElements && twinned.every(({ section }) => section.takesTwins())))
    );
  }

  /** From now on every variant runs every fibre. */
  private endLinearisation(): void {
    const baseline = this.baselineState();
    const layout = new Layout(this.blocks, []);
    for (const variant of [this.baseline, ...this.inTurn()]) {
      variant.state = new PackedState(layout).pack(this.stateOf(variant, baseline));
      variant.exposed = NONE;
      variant.twins = undefined;
      variant.isIdle = false;
    }
    this.fibers.release();
    this.fibers = new LinearisedFibers(this.domain, [], 0);
    this.madeFor = undefined;
    this.alike.clear();
    this.alike.set('', [...this.byParameter.values()]);
    this.layouts.clear();
  }

  /** A gauge reads the fibres themselves, which a linearised section leaves behind. */
  private isGauged(element: Element): boolean {
    return this.domain.gauges.all().some(({ signals }) => signals.some(({ fibersOf }) => fibersOf?.includes(element)));
  }

  private layoutOf(exposed: readonly LinearisedSection[]): Layout {
    const { blocks, layouts } = this;
    let layout = layouts.get(exposed);
    if (layout) return layout;
    const own = new Set(exposed);
    const omitted = this.fibers.sections.flatMap((section) => (own.has(section) ? [] : section.ranges(blocks)));
    layouts.set(exposed, (layout = new Layout(blocks, omitted)));
    return layout;
  }

  private place(variant: Variant, exposed: readonly LinearisedSection[]): void {
    variant.exposed = exposed;
    variant.state = new PackedState(this.layoutOf(exposed));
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
    const blocks = this.domain.store.blocks();
    const moved = this.hasMoved();
    if (!moved && matches(blocks, 'committed', this.state)) return;
    const [before, now] = [this.state, copyOf(blocks, 'committed')];
    const state = new Float64Array(Math.max(before.length, now.length));
    [this.blocks, this.state, this.spare] = [blocks, now, state.subarray(0, now.length)];
    if (moved) this.layouts.clear();
    for (const variant of all) {
      variant.state.unpack(state);
      for (let i = 0; i < now.length; i++) if (now[i] !== before[i]) state[i] = now[i];
      if (moved) variant.state = new PackedState(this.layoutOf(variant.exposed));
      variant.state.pack(state);
    }
  }
}
