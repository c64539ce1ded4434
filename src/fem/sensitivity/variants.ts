import { InputError } from '../../base/errors.js';
import { StepFailure } from '../analysis/failure.js';
import type { Integrator } from '../analysis/integrators/integrator.js';
import type { Domain } from '../domain/domain.js';
import type { Parameter } from '../domain/parameter.js';
import type { Element } from '../elements/element.js';
import { LinearisedSection } from './linearised-section.js';
import { Shortcut } from './shortcut.js';
import { copyOf, save } from './snapshot.js';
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
  sections: LinearisedSection[];
  /** The model's converged state when the variants last followed it. */
  state: Float64Array;
  private motion: Float64Array;
  private integrator: Integrator;
  private readonly elements: Set<Element>;
  private versions = '';

  constructor(
    private readonly domain: Domain,
    integrator: Integrator,
  ) {
    this.state = copyOf(domain.store.blocks(), 'committed');
    this.motion = domain.motion.committed.slice();
    this.integrator = integrator;
    this.elements = new Set(domain.elements.all());
    const linearised = commitsItsSolution(integrator) ? domain.elements.all() : [];
    this.sections = linearised
      .flatMap((element) => LinearisedSection.within(element))
      .filter((section) => !this.isGauged(section));
    this.place(this.baseline, this.state);
    this.noteVersions();
  }

  /** Starts a parameter's variant from the present state. */
  add(parameter: Parameter, scale: number): void {
    const { domain } = this;
    const variant = new Variant(parameter, scale);
    this.byParameter.set(parameter, variant);
    this.place(variant, this.baseline.state);
    if (!domain.virgin && parameter.bindings.length > 0) {
      domain.monitor.warn(`sensitivities start at time ${domain.clock.reading}, and leave out the history before`);
    }
    const blocks = domain.store.blocks();
    const motion = domain.motion.committed.slice();
    variant.shiftConstants();
    const reached = [...domain.invalidated];
    variant.shortcut = new Shortcut(this.sections.filter(({ element }) => !reached.includes(element)));
    try {
      if (!domain.virgin) return;
      // The virgin state depends on the constants too.
      domain.refresh();
      save(blocks, 'committed', variant.state);
      variant.motion = domain.motion.committed.map((value, i) => value - motion[i]);
    } catch (error) {
      variant.failure = lossOf(error, domain);
    } finally {
      variant.restoreConstants();
      if (domain.virgin) domain.refresh();
      else domain.rederive();
      this.noteVersions();
    }
  }

  /** The model has taken the step that the variants took. */
  committed(): void {
    save(this.domain.store.blocks(), 'committed', this.state);
    this.motion.set(this.domain.motion.committed);
    this.noteVersions();
  }

  /** Takes in what a script has set or added since: the time, a displacement, an element, another integrator. */
  adoptChanges(integrator: Integrator): void {
    const all = [this.baseline, ...this.byParameter.values()];
    const redefined = this.noteVersions() || integrator !== this.integrator;
    if (redefined)
      this.sections = this.sections.filter(
        (section) => commitsItsSolution(integrator) && section.holds() && !this.isGauged(section),
      );
    for (const variant of this.byParameter.values()) {
      const extended = variant.noteBindings();
      if (extended || (redefined && variant.shortcut.sections.some((section) => !this.sections.includes(section)))) {
        this.expand(variant);
        variant.shortcut = new Shortcut();
      }
    }
    this.adoptState(all);
    this.adoptMotion(all);
    if (redefined) this.adoptBirths();
    if (integrator !== this.integrator || this.baseline.memory.length !== integrator.memory.length) {
      for (const variant of all) variant.memory = new Float64Array(integrator.memory.length);
    }
    this.integrator = integrator;
  }

  /** Makes a variant's state whole. */
  expand(variant: Variant): void {
    variant.shortcut.expand(variant.state, this.baseline.state, this.domain.store.blocks());
  }

  /** A gauge reads the fibres themselves, which a linearised section leaves behind. */
  private isGauged({ element }: LinearisedSection): boolean {
    return this.domain.gauges.all().some(({ signals }) => signals.some(({ fibersOf }) => fibersOf?.includes(element)));
  }

  private place(variant: Variant, state: Float64Array): void {
    variant.state = state.slice();
    variant.motion = new Float64Array(this.motion.length);
    variant.memory = new Float64Array(this.integrator.memory.length);
  }

  /** Whether the model's definition has changed since the last call. */
  noteVersions(): boolean {
    const before = this.versions;
    this.versions = `${this.domain.versions.topology} ${this.domain.versions.properties}`;
    return this.versions !== before;
  }

  /** What was set from outside does not depend on any parameter. */
  private adoptState(all: readonly Variant[]): void {
    const blocks = this.domain.store.blocks();
    const { size } = this.domain.store;
    if (size !== this.state.length) {
      const resized = (state: Float64Array): Float64Array => new Float64Array(size).map((_, i) => state[i] ?? NaN);
      this.state = resized(this.state);
      for (const variant of all) variant.state = resized(variant.state);
    }
    const { state } = this;
    let at = 0;
    for (const { committed } of blocks) {
      for (let i = 0; i < committed.length; i++, at++) {
        if (committed[i] === state[at]) continue;
        state[at] = committed[i];
        for (const variant of all) variant.state[at] = committed[i];
      }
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
