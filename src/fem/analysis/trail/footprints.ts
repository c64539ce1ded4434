import { same } from '../../../numerics/vector.js';
import { revertAll } from '../../component.js';
import type { Domain } from '../../domain/domain.js';
import type { Element } from '../../elements/element.js';
import { load, save } from '../../state/snapshot.js';
import type { Equations } from '../equations.js';

/** The most numbers that all the steps' copies may hold. */
const ROOM = 1 << 22;

/** One step's first trial, and the motion with which the step ended. */
interface Footprint {
  readonly motion: Float64Array;
  readonly state: Float64Array;
  readonly end: Float64Array;
  time: number;
  dt: number;
  /** The count of elements with loads. */
  loaded: number;
}

function recompute(equations: Equations, element: Element): void {
  revertAll(element);
  equations.updateOne(element);
}

/**
 * The states of the surveyor's run. Until a variable has an effect, as a yield stress has none before its member
 * yields, a follower's nodes move exactly as the surveyor's did. The elements that the variable does not change then
 * need no update, and are copied. That changes no digit.
 */
export class Footprints {
  private readonly prints: Footprint[] = [];
  private count = 0;
  private surveyed: Domain | undefined;
  /** The domain and its versions at the start of the present run, for as long as that repeats the surveyor's. */
  private run: { readonly domain: Domain; readonly topology: number; readonly properties: number } | undefined;

  /** A run begins. The surveyor's replaces all footprints. */
  start(domain: Domain, surveys: boolean): void {
    const { topology, properties } = domain.versions;
    if (surveys) [this.surveyed, this.count] = [domain, 0];
    this.run = domain === this.surveyed ? { domain, topology, properties } : undefined;
  }

  /** Notes the next step's first trial, to which the elements have been updated. */
  leave({ domain }: Equations): void {
    const { store, motion, clock } = domain;
    if (!this.isUnchanged(domain) || (this.count + 1) * (store.size + 6 * motion.size) > ROOM) this.run = undefined;
    if (!this.run) return;
    if (!this.fits(this.prints[this.count], domain)) {
      const [first, end] = [motion.trial.slice(), motion.trial.slice()];
      this.prints[this.count] = { motion: first, end, state: new Float64Array(store.size), time: 0, dt: 0, loaded: 0 };
    }
    const print = this.prints[this.count++];
    print.motion.set(motion.trial);
    [print.time, print.dt, print.loaded] = [clock.time, clock.dt, domain.loadedElements().length];
    save(store.blocks(), 'trial', print.state);
  }

  /** Notes the end of the step last left. */
  close({ domain }: Equations): void {
    if (this.run) this.prints[this.count - 1].end.set(domain.motion.trial);
  }

  /** Brings the elements to a step's first trial if the run has come the same way, and says whether it has. */
  retrace(equations: Equations, step: number, differing: readonly number[] | undefined): boolean {
    const { domain, elements } = equations;
    if (!differing || !this.run || !this.repeats(domain, step)) {
      this.run = undefined;
      return false;
    }
    load(this.prints[step].state, domain.store.blocks(), 'trial');
    // What is not an element has its state in the same store.
    for (const gauge of domain.gauges.all()) revertAll(gauge);
    domain.applyLoads();
    for (const e of differing) recompute(equations, elements[e]);
    for (const element of domain.loadedElements()) recompute(equations, element);
    return true;
  }

  private repeats(domain: Domain, step: number): boolean {
    const { motion, clock } = domain;
    const print = this.prints[step];
    if (step >= this.count || !this.isUnchanged(domain) || !this.fits(print, domain)) return false;
    if (step > 0 && !same(motion.committed, this.prints[step - 1].end)) return false;
    if (domain.loadedElements().length !== print.loaded) return false;
    return clock.time === print.time && clock.dt === print.dt && same(motion.trial, print.motion);
  }

  /** Whether the run's script has left the model's constants alone. */
  private isUnchanged(domain: Domain): boolean {
    const { topology, properties } = domain.versions;
    return this.run?.domain === domain && topology === this.run.topology && properties === this.run.properties;
  }

  private fits(print: Footprint | undefined, { store, motion }: Domain): boolean {
    return print?.state.length === store.size && print.motion.length === motion.trial.length;
  }
}
