import { InputError } from '../../base/errors.js';
import { StepFailure } from '../analysis/failure.js';
import type { Integrator } from '../analysis/integrators/integrator.js';
import type { Site } from '../component.js';
import type { Domain } from '../domain/domain.js';
import type { Parameter } from '../domain/parameter.js';
import type { Element } from '../elements/element.js';
import { scratchSite } from '../scratch-site.js';
import type { State } from '../state/store.js';
import { LinearisedFibers } from './linearised-fibers.js';
import { LinearisedSection } from './linearised-section.js';
import { Layout, PackedState } from './packed-state.js';
import { copyOf, matches, save } from './snapshot.js';
import { Twins } from './twins.js';
import { Variant } from './variant.js';

/** Says why a variant could not follow the model. Any other error is passed on. */
export function lossOf(error: unknown, domain: Domain): string {
  if (!(error instanceof StepFailure || error instanceof InputError)) throw error;
  return `they were lost in the step after time ${domain.clock.committedTime}: ${error.message}`;
}

/** A linearisation is of one state, and some integrators solve at one time within a step and commit at another. */
function commitsItsSolution({ transient, finish }: Integrator): boolean {
  return !transient || !finish;
}

/** The variants of one run, from its start to a reset, kept in line with what a script does between steps. */
export class Variants {
  readonly baseline = new Variant();
  readonly byParameter = new Map<Parameter, Variant>();
  fibers: LinearisedFibers;
  /** The model's converged state when the variants last followed it. */
  state: Float64Array;
  /** Room for another snapshot. */
  spare: Float64Array;
  private motion: Float64Array;
  private integrator: Integrator;
  private readonly elements: Set<Element>;
  private blocks: readonly State[];
  /** The variants by the tags of the elements that they reach. */
  private readonly alike = new Map<string, Variant[]>();
  private order: Variant[] | undefined;
  private readonly twinSite: Site;
  private readonly layouts = new Map<readonly LinearisedSection[], Layout>();
  private topology = -1;
  private properties = -1;

  constructor(
    private readonly domain: Domain,
    integrator: Integrator,
  ) {
    this.blocks = domain.store.blocks();
    this.state = copyOf(this.blocks, 'committed');
    this.spare = new Float64Array(this.state.length);
    this.motion = domain.motion.committed.slice();
    this.integrator = integrator;
    this.twinSite = scratchSite(domain.monitor);
    this.elements = new Set(domain.elements.all());
    const linearised = commitsItsSolution(integrator) ? domain.elements.all() : [];
    this.fibers = new LinearisedFibers(
      linearised.flatMap((element) => LinearisedSection.within(element)).filter((section) => !this.isGauged(section)),
    );
    this.place(this.baseline, this.fibers.sections);
    this.baseline.state.pack(this.state);
    this.noteVersions();
  }

  /** Starts a parameter's variant from the present state. */
  add(parameter: Parameter, scale: number): void {
    const { domain } = this;
    const variant = new Variant(parameter, scale);
    this.byParameter.set(parameter, variant);
    if (!domain.virgin && parameter.bindings.length > 0) {
      domain.monitor.warn(`sensitivities start at time ${domain.clock.reading}, and leave out the history before`);
    }
    this.order = undefined;
    variant.twins = domain.gauges.size > 0 ? undefined : Twins.of(parameter, this.fibers.sectionWith, this.twinSite);
    try {
      if (variant.twins) this.startTwinned(variant, variant.twins);
      else this.start(variant);
    } catch (error) {
      variant.failure = lossOf(error, domain);
    }
    this.noteVersions();
  }

  /** Those that reach the same elements come one after another, which saves deriving these in between. */
  inTurn(): readonly Variant[] {
    return (this.order ??= [...this.alike.values()].flat());
  }

  /** Makes a variant the store's committed and trial state. */
  enter(variant: Variant): void {
    variant.state.enter();
    if (variant !== this.baseline) this.fibers.enter(variant);
  }

  /** Takes the store's trial state as a variant's. */
  save(variant: Variant): void {
    variant.state.take('trial');
    if (variant !== this.baseline) this.fibers.save(variant.fiberChanges);
  }

  /** The model has taken the step that the variants took. */
  committed(): void {
    this.twinSite.store.commit();
    save(this.blocks, 'committed', this.state);
    this.motion.set(this.domain.motion.committed);
    this.noteVersions();
  }

  /** Takes in what a script has set or added since: the time, a displacement, an element, another integrator. */
  adoptChanges(integrator: Integrator): void {
    const all = [this.baseline, ...this.inTurn()];
    const redefined = this.noteVersions() || integrator !== this.integrator;
    const extended = all.filter((variant) => variant.noteBindings());
    if (extended.length > 0 || (redefined && !this.mayStayLinearised(integrator))) this.endLinearisation(all);
    if (redefined) this.tuneTwins();
    this.adoptState(all);
    this.adoptMotion(all);
    if (redefined) this.adoptBirths();
    if (integrator !== this.integrator || this.baseline.memory.length !== integrator.memory.length) {
      for (const variant of all) variant.memory = new Float64Array(integrator.memory.length);
    }
    this.integrator = integrator;
  }

  /** A snapshot of the whole store in a variant. */
  stateOf(variant: Variant, baseline = this.baselineState()): Float64Array {
    const state = variant.state.unpack(baseline.slice());
    this.fibers.expand(variant, state, this.blocks);
    return state;
  }

  baselineState(): Float64Array {
    return this.baseline.state.unpack(new Float64Array(this.state.length));
  }

  /** Gives a variant its place among those that reach the same elements, which are now invalidated. */
  private join(variant: Variant): void {
    const { invalidated } = this.domain;
    const reach = [...invalidated].map(({ tag }) => tag).join();
    const alike = this.alike.get(reach) ?? [];
    this.place(variant, alike[0]?.exposed ?? this.fibers.sections.filter(({ element }) => invalidated.has(element)));
    this.alike.set(reach, alike);
    alike.push(variant);
  }

  private start(variant: Variant): void {
    const { domain } = this;
    const motion = domain.motion.committed.slice();
    variant.shiftConstants();
    try {
      this.join(variant);
      if (!domain.virgin) return void variant.state.pack(this.baselineState());
      // The virgin state depends on the constants too.
      domain.refresh();
      variant.state.take('committed');
      variant.motion = domain.motion.committed.map((value, i) => value - motion[i]);
    } finally {
      variant.restoreConstants();
      if (domain.virgin) domain.refresh();
      else domain.rederive();
    }
  }

  private startTwinned(variant: Variant, twins: Twins): void {
    const { domain } = this;
    this.join(variant);
    if (domain.virgin) variant.state.take('committed');
    else variant.state.pack(this.baselineState());
    variant.tuneTwins(domain);
    twins.start(domain.virgin);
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
    const twinned = this.inTurn().flatMap(({ twins }) => twins?.bySection ?? []);
    return (
      this.fibers.sections.every(
        (section) => commitsItsSolution(integrator) && section.holds() && !this.isGauged(section),
      ) && twinned.every(({ section }) => section.takesTwins() && this.domain.gauges.size === 0)
    );
  }

  /** From now on every variant runs every fibre. */
  private endLinearisation(all: readonly Variant[]): void {
    const [baseline, none] = [this.baselineState(), new LinearisedFibers([])];
    const layout = new Layout(this.blocks, []);
    for (const variant of all) {
      variant.state = new PackedState(layout).pack(this.stateOf(variant, baseline));
      variant.exposed = none.sections;
      variant.twins = undefined;
      variant.fiberChanges = new Float64Array(0);
    }
    this.fibers = none;
    this.layouts.clear();
  }

  /** A gauge reads the fibres themselves, which a linearised section leaves behind. */
  private isGauged({ element }: LinearisedSection): boolean {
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
    variant.fiberChanges = new Float64Array(this.fibers.size);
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

  /** What was set from outside does not depend on any parameter. */
  private adoptState(all: readonly Variant[]): void {
    const blocks = this.domain.store.blocks();
    const moved = blocks.length !== this.blocks.length || blocks.some((block, b) => block !== this.blocks[b]);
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

  private adoptMotion(all: readonly Variant[]): void {
    const [now, before] = [this.domain.motion.committed, this.motion];
    if (now.length === before.length && now.every((value, i) => value === before[i])) return;
    const [size, sizeBefore] = [now.length / 3, before.length / 3];
    const placeBefore = (i: number): number =>
      i % size < sizeBefore ? Math.floor(i / size) * sizeBefore + (i % size) : -1;
    for (const variant of all) {
      const gap = variant.motion;
      variant.motion = now.map((value, i) => (value === before[placeBefore(i)] ? gap[placeBefore(i)] : 0));
    }
    this.motion = now.slice();
  }

  /** An element that joined a deformed model is unstrained at each variant's own displacements. */
  private adoptBirths(): void {
    for (const element of this.domain.elements.all()) {
      if (this.elements.has(element)) continue;
      this.elements.add(element);
      if (!element.birth) continue;
      for (const { births, motion } of this.byParameter.values()) {
        births.push({ element, birth: element.birth, shift: Float64Array.from(element.dofs, (dof) => motion[dof]) });
      }
    }
  }
}
