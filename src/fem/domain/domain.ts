import { InputError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { Arena } from '../../kernels/arena.js';
import type { Heap } from '../../kernels/memory.js';
import { commitAll, type Component, deriveAll, initialiseAll, type Site, walk } from '../component.js';
import type { Element } from '../elements/element.js';
import { ElementScratch } from '../elements/element-scratch.js';
import type { Gauge } from '../gauges/gauge.js';
import { Loading, LoadKind, type Pattern } from '../loads/pattern.js';
import type { Recorder } from '../recorders/recorder.js';
import { Clock } from '../state/clock.js';
import { Deferral } from '../state/deferral.js';
import type { Journal } from '../state/journal.js';
import { Memo } from '../state/memo.js';
import { Registry } from '../state/registry.js';
import { StateStore } from '../state/store.js';
import { Prescribed, type Tie, type TieRow } from './constraints.js';
import type { RayleighFactors, Region } from './damping.js';
import type { ModalDamping, Mode } from './modes.js';
import { type Kinematics, Motion } from './motion.js';
import { Node } from './node.js';
import { VirginState } from './virgin-state.js';

/** A value that a degree of freedom has at time zero. */
interface InitialCondition {
  readonly field: keyof Kinematics;
  readonly index: number;
  readonly value: number;
}

/** Beyond this count, the memory of an element's views matters more than the time to make them again. */
const MANY_ELEMENTS = 2000;

/** The structure, its loads and its state. */
export class Domain implements Site {
  readonly store: StateStore;
  readonly pool: Arena;
  readonly memo = new Memo();
  readonly clock: Clock;
  readonly deferral: Deferral;

  /** Each counts the changes of one kind, so that what was built from the model knows when it is stale. */
  readonly versions = { topology: 0, properties: 0, loads: 0, datums: 0 };
  /** Nodes, elements or constraints changed: equations must be numbered anew. */
  readonly topologyChanged = (): void => void this.versions.topology++;
  /** Constants, masses or damping changed: constant matrices must be assembled anew. */
  readonly propertiesChanged = (): void => void this.versions.properties++;
  readonly loadsChanged = (): void => void this.versions.loads++;
  /** A constraint or a damper has taken the present response for its zero, which sensitivities cannot follow. */
  readonly datumTaken = (): void => void this.versions.datums++;

  readonly nodes: Registry<Node>;
  readonly elements: Registry<Element>;
  readonly patterns: Registry<Pattern>;
  readonly recorders: Registry<Recorder>;
  readonly gauges: Registry<Gauge>;
  /** By their places in the domain's vectors. */
  readonly supports: Registry<Prescribed>;
  /** Supports and prescribed motions are tagged together, from 0 in the order of their making, as in OpenSees. */
  nextPrescribedTag = 0;
  ties: Tie[] = [];
  /** For the ties that joined a deformed model, how far each row was from holding. */
  readonly tieGaps = new Map<Tie, readonly number[]>();
  readonly regions: Registry<Region>;
  /** The factors that were last given to the whole model. */
  rayleigh: RayleighFactors | undefined = undefined;
  /** The latest factors that a script computed after it had found modes, and so most likely from them. */
  rayleighAfterModes: RayleighFactors | undefined = undefined;
  modalDamping: ModalDamping | undefined = undefined;
  /** The modes that were found last, lowest first. */
  modes: readonly Mode[] = [];
  /** What was set before the first step. A reset sets it again. */
  readonly initialConditions: InitialCondition[] = [];

  /** The recorders that record nothing for now. */
  private silent: ReadonlySet<Recorder> | undefined = undefined;
  /** Whether no step has been committed since the start or the last reset. */
  virgin = true;

  /** Whether a displacement was set or an element's load removed since the last step, which the elements have yet to see. */
  needsFullUpdate = false;

  private dofCount = 0;
  /** The version of the loads that `loading` and the elements hold, or -1. */
  private summedLoads = -1;
  private sizedMotion: Motion;
  private sizedLoading: Loading;
  private readonly scratches: ElementScratch[] = [];
  private readonly stale = new Set<Element>();
  private readonly virginState = new VirginState(this);
  /** The elements that joined after the first step, and that a reset puts there from the start. */
  readonly addedLater = new WeakSet<Element>();
  private attached = { version: -1, elements: new Map<Node, Element[]>() };
  private loaded = { version: -1, elements: [] as readonly Element[] };
  private settling = { version: -1, parts: [] as Component[] };

  constructor(
    readonly journal: Journal,
    readonly monitor: Monitor,
    readonly heap: Heap | undefined,
  ) {
    this.store = new StateStore(heap);
    this.pool = new Arena(heap);
    this.sizedMotion = new Motion(0, heap);
    this.sizedLoading = new Loading(0, heap);
    this.clock = new Clock(this.store);
    this.deferral = new Deferral(this.pool);
    this.nodes = new Registry('node', journal, this.topologyChanged);
    this.elements = new Registry('element', journal, this.topologyChanged);
    this.supports = new Registry('support', journal, this.topologyChanged);
    this.patterns = new Registry('load pattern', journal, this.loadsChanged);
    this.recorders = new Registry('recorder', journal);
    this.gauges = new Registry('gauge', journal, this.propertiesChanged);
    this.regions = new Registry('region', journal);
  }

  /** Do not keep it: it is replaced when nodes are added. */
  get motion(): Motion {
    if (this.sizedMotion.size !== this.dofCount) this.sizedMotion = this.sizedMotion.resized(this.dofCount);
    return this.sizedMotion;
  }

  /** The loads as last applied. Do not keep it: it is replaced when nodes are added. */
  get loading(): Loading {
    if (this.sizedLoading.size !== this.dofCount) this.sizedLoading = this.sizedLoading.resized(this.dofCount);
    return this.sizedLoading;
  }

  scratchFor(element: Element): ElementScratch {
    return (this.scratches[element.dofs.length] ??= new ElementScratch(element.dofs.length));
  }

  addNode(tag: number, coordinates: number[], ndf: number): Node {
    const node = new Node(tag, coordinates, ndf, this.dofCount);
    this.nodes.add(tag, node);
    this.dofCount += ndf;
    this.journal.record(() => {
      this.dofCount = node.offset;
      if (this.sizedMotion.size > this.dofCount) this.sizedMotion = this.motion;
    });
    return node;
  }

  /** Sets a converged displacement, velocity or acceleration. `dof` counts from 0. */
  setMotion(node: Node, dof: number, field: keyof Kinematics, value: number): void {
    const index = node.offset + dof;
    const before = this.motion[field][index];
    this.write(field, index, value);
    this.journal.record(() => this.write(field, index, before));
    if (this.virgin) this.journal.push(this.initialConditions, { field, index, value });
    else this.journal.onChange?.(() => () => this.write(field, index, value));
  }

  /** Makes a component, and arranges for its state to be given back if the change is undone. */
  place<T extends Component | undefined>(make: () => T): T {
    const { store, pool } = this;
    const [stateBefore, poolBefore] = [store.size, pool.size];
    const component = make();
    const [stateAfter, poolAfter] = [store.size, pool.size];
    this.journal.record(() => {
      if (store.size === stateAfter) store.truncate(stateBefore);
      if (pool.size === poolAfter) pool.rewind(poolBefore);
    });
    return component;
  }

  addElement(make: () => Element): Element {
    // Its tasks are bound when it is first derived, and are given back with it.
    return this.place(() => {
      const element = make();
      this.elements.add(element.tag, element);
      // Once it is undone its arrays belong to others, so it must not be derived again.
      this.journal.record(() => void this.stale.delete(element));
      this.journal.repeatable(() => this.join(element));
      if (this.elements.size > MANY_ELEMENTS) walk(element, (part) => part.dropViews());
      return element;
    });
  }

  /** It starts from the present state. */
  addGauge<G extends Gauge>(tag: number, make: () => G): G {
    const gauge = this.place(make);
    this.gauges.add(tag, gauge);
    this.journal.repeatable(() => {
      this.refresh();
      deriveAll(gauge);
      initialiseAll(gauge);
    });
    return gauge;
  }

  /** A degree of freedom for a support or a pattern to hold, with the next tag. */
  prescribe(node: Node, dof: number): Prescribed {
    const given = new Prescribed(this.nextPrescribedTag, node, dof);
    this.journal.set(this as Domain, 'nextPrescribedTag', given.tag + 1);
    return given;
  }

  /** Adds a constraint. It acts on the displacements from now on. */
  addTie(tie: Tie): void {
    this.journal.push(this.ties, tie, this.topologyChanged);
    this.journal.repeatable(() => this.noteGaps(tie));
  }

  private noteGaps(tie: Tie): void {
    if (this.virgin) return;
    const { u } = this.motion;
    const [retained, constrained] = [tie.retained.offset, tie.constrained.offset];
    const gap = ({ dof, terms }: TieRow): number =>
      terms.reduce((sum, [leader, factor]) => sum - factor * u[retained + leader], u[constrained + dof]);
    this.tieGaps.set(tie, tie.rows().map(gap));
    if (tie.rows().some((row) => gap(row) !== 0)) this.datumTaken();
  }

  elementsAt(node: Node): readonly Element[] {
    if (this.attached.version !== this.versions.topology) {
      const elements = new Map(this.nodes.all().map((each) => [each, [] as Element[]]));
      for (const element of this.elements.all())
        for (const end of new Set(element.nodes)) elements.get(end)?.push(element);
      this.attached = { version: this.versions.topology, elements };
    }
    return this.attached.elements.get(node) ?? [];
  }

  /** Notes that a constant of an element, or a coordinate of its nodes, has changed. See `refresh`. */
  invalidate(element: Element): void {
    this.stale.add(element);
    this.propertiesChanged();
  }

  /** The elements that an action invalidates. They are derived anew, as are any that were waiting. */
  reachOf(action: () => void): Element[] {
    this.rederive();
    action();
    const reached = [...this.stale];
    this.rederive();
    return reached;
  }

  /** The elements that wait for `refresh`. */
  get invalidated(): ReadonlySet<Element> {
    return this.stale;
  }

  /** Brings the elements whose constants changed up to date. They keep their history, if they have any. */
  refresh(): void {
    if (this.stale.size === 0) return;
    for (const element of this.stale) {
      this.derive(element);
      if (this.virgin) this.makeVirgin(element);
      else this.scratchFor(element).update(element, this.motion, true);
    }
    this.stale.clear();
  }

  /** Works out anew what follows from the changed constants, and leaves all state alone. */
  rederive(): void {
    if (this.stale.size === 0) return;
    for (const element of this.stale) this.derive(element);
    this.stale.clear();
  }

  /** Sums the patterns' loads at the clock's time. Forces stay as they are while no factor changes, as in an earthquake. */
  applyLoads(): void {
    const { loading } = this;
    const patterns = this.patterns.all();
    let changed = this.summedLoads === this.versions.loads ? 0 : LoadKind.Nodal | LoadKind.OnElements;
    loading.clearGround();
    for (let p = 0; p < patterns.length; p++) {
      patterns[p].apply(this.clock.time, loading);
      changed |= patterns[p].changedLoads;
    }
    if (changed === 0) return;
    loading.force.fill(0);
    for (const pattern of patterns) pattern.addNodalLoads?.(loading.force);
    if (!(changed & LoadKind.OnElements)) return;
    for (const element of this.loadedElements()) element.clearLoads();
    for (const pattern of patterns) pattern.addElementLoads?.();
    this.summedLoads = this.versions.loads;
  }

  loadedElements(): readonly Element[] {
    if (this.loaded.version !== this.versions.loads) {
      for (const element of this.loaded.elements) element.clearLoads();
      const elements = new Set(this.patterns.all().flatMap((pattern) => pattern.loadedElements()));
      if (this.loaded.elements.some((element) => !elements.has(element))) this.needsFullUpdate = true;
      this.loaded = { version: this.versions.loads, elements: [...elements] };
    }
    return this.loaded.elements;
  }

  /** A step is about to iterate. */
  beginIterations(): void {
    if (this.settling.version !== this.versions.topology) this.findParts();
    this.deferral.begin();
  }

  /** Lets the laws that act on a converged state do so. */
  settle(): void {
    if (this.settling.version !== this.versions.topology) this.findParts();
    const { parts } = this.settling;
    for (let p = 0; p < parts.length; p++) parts[p].settle?.();
    if (this.gauges.size > 0) for (const gauge of this.gauges.all()) gauge.settle();
  }

  /** Takes the trial state as converged. */
  commit(): void {
    this.settle();
    this.store.commit();
    this.motion.commit();
    this.virgin = this.needsFullUpdate = false;
    this.journal.seal();
  }

  /** Returns to the last converged state. */
  revert(): void {
    this.store.revert();
    this.motion.trial.set(this.motion.committed);
    this.applyLoads();
  }

  /** Returns to time zero and the virgin state of the present constants. */
  reset(): void {
    this.clock.set(0);
    this.motion.trial.fill(0);
    this.motion.committed.fill(0);
    this.motion.lastStep.fill(0);
    this.virgin = true;
    this.summedLoads = -1;
    for (const element of this.loadedElements()) element.clearLoads();
    for (const element of this.elements.all()) {
      if (!element.birth || !this.addedLater.has(element)) continue;
      this.invalidate(element);
      element.birth = undefined;
    }
    if (this.tieGaps.size > 0) this.topologyChanged();
    this.tieGaps.clear();
    this.rederive();
    this.virginState.restore();
    for (const pattern of this.patterns.all()) {
      initialiseAll(pattern);
      pattern.launch?.();
    }
    for (const { field, index, value } of this.initialConditions) this.write(field, index, value);
    this.applyLoads();
    for (const gauge of this.gauges.all()) initialiseAll(gauge);
    for (const recorder of this.recorders.all()) if (!this.silent?.has(recorder)) recorder.restart();
  }

  /** Runs an action that none of the present recorders sees. */
  silently<T>(action: () => T): T {
    const { silent } = this;
    this.silent = new Set(this.recorders.all());
    try {
      return action();
    } finally {
      this.silent = silent;
    }
  }

  record(): void {
    const recorders = this.recorders.all();
    for (let r = 0; r < recorders.length; r++) if (!this.silent?.has(recorders[r])) recorders[r].record();
  }

  /** Starts an element from the present displacements. */
  private join(element: Element): void {
    const { u } = this.sizedMotion;
    const moved = element.dofs.some((dof) => dof < u.length && u[dof] !== 0) && element.bornUnstrained;
    element.birth = moved ? Float64Array.from(element.dofs, (dof) => u[dof] ?? 0) : undefined;
    if (!this.virgin) this.addedLater.add(element);
    this.propertiesChanged();
    deriveAll(element);
    this.makeVirgin(element);
    if (!this.virgin && !element.bornUnstrained) this.scratchFor(element).update(element, this.motion, true);
  }

  /** Finds the components that act when a step has converged. */
  private findParts(): void {
    const parts: Component[] = [];
    for (const element of this.elements.all())
      walk(element, (part) => (part.settle ?? part.catchUp) && parts.push(part));
    this.settling = { version: this.versions.topology, parts: parts.filter((part) => part.settle) };
    this.deferral.follow(parts.flatMap((part) => part.catchUp?.() ?? []));
  }

  private write(field: keyof Kinematics, index: number, value: number): void {
    this.motion.write(field, index, value);
    if (field === 'u') this.needsFullUpdate = true;
  }

  private derive(element: Element): void {
    this.virginState.altered.add(element);
    // What a load does to an element may depend on the element's constants.
    if (this.loaded.elements.length > 0) this.summedLoads = -1;
    try {
      deriveAll(element);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`element ${element.tag}: ${error.message}`) : error;
    }
  }

  private makeVirgin(element: Element): void {
    initialiseAll(element);
    this.scratchFor(element).updateAtRest(element);
    commitAll(element);
  }
}
