import { Arena } from '../../../kernels/arena.js';
import { same } from '../../../numerics/vector.js';
import { revertAll } from '../../component.js';
import type { Domain } from '../../domain/domain.js';
import type { Element } from '../../elements/element.js';
import { Copy } from '../../state/packed-state.js';
import type { Equations } from '../equations.js';

/** The most numbers that all the steps' copies may hold. */
const ROOM = 1 << 22;

/** One step's first trial, and the motion with which the step ended. */
interface ReferenceState {
  readonly motion: Float64Array;
  readonly state: Float64Array;
  readonly arena: Arena;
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
 * The states of the reference run. Until a variable has an effect, as a yield stress has none before its member
 * yields, a perturbed run's nodes move exactly as the reference run's did. The elements that the variable does not change then
 * need no update, and are copied. That changes no digit.
 */
export class ReferenceStates {
  private readonly states: ReferenceState[] = [];
  private count = 0;
  private recorded: Domain | undefined;
  /** The domain and its versions at the start of the present run, for as long as that repeats the reference run's. */
  private run: { readonly domain: Domain; readonly topology: number; readonly properties: number } | undefined;

  /** A run begins. The reference run replaces all that is kept. */
  start(domain: Domain, records: boolean): void {
    const { topology, properties } = domain.versions;
    if (records && domain !== this.recorded) this.release();
    if (records) [this.recorded, this.count] = [domain, 0];
    this.run = domain === this.recorded ? { domain, topology, properties } : undefined;
  }

  /** Notes the next step's first trial, to which the elements have been updated. */
  noteFirstTrial({ domain }: Equations): void {
    const { store, motion, clock } = domain;
    if (!this.isUnchanged(domain) || (this.count + 1) * (store.size + 6 * motion.size) > ROOM) this.run = undefined;
    if (!this.run) return;
    if (!this.fits(this.states[this.count], domain)) {
      const [first, end] = [motion.trial.slice(), motion.trial.slice()];
      this.states[this.count]?.arena.release();
      const arena = new Arena(domain.heap);
      this.states[this.count] = {
        motion: first,
        end,
        state: arena.reals(store.size),
        arena,
        time: 0,
        dt: 0,
        loaded: 0,
      };
    }
    const kept = this.states[this.count++];
    kept.motion.set(motion.trial);
    [kept.time, kept.dt, kept.loaded] = [clock.time, clock.dt, domain.loadedElements().length];
    store.copy(Copy.FromTrial, kept.state);
  }

  /** Notes the end of the step last noted. */
  close({ domain }: Equations): void {
    if (this.run) this.states[this.count - 1].end.set(domain.motion.trial);
  }

  /** Brings the elements to a step's first trial if the run has come the same way, and says whether it has. */
  restore(equations: Equations, step: number, differing: readonly number[] | undefined): boolean {
    const { domain, elements } = equations;
    if (!differing || !this.run || !this.repeats(domain, step)) {
      this.run = undefined;
      return false;
    }
    domain.store.copy(Copy.ToTrial, this.states[step].state);
    // What is not an element has its state in the same store.
    for (const gauge of domain.gauges.all()) revertAll(gauge);
    domain.applyLoads();
    for (const e of differing) recompute(equations, elements[e]);
    for (const element of domain.loadedElements()) recompute(equations, element);
    return true;
  }

  release(): void {
    for (const { arena } of this.states.splice(0)) arena.release();
    this.count = 0;
  }

  private repeats(domain: Domain, step: number): boolean {
    const { motion, clock } = domain;
    const kept = this.states[step];
    if (step >= this.count || !this.isUnchanged(domain) || !this.fits(kept, domain)) return false;
    if (step > 0 && !same(motion.committed, this.states[step - 1].end)) return false;
    if (domain.loadedElements().length !== kept.loaded) return false;
    return clock.time === kept.time && clock.dt === kept.dt && same(motion.trial, kept.motion);
  }

  /** Whether the run's script has left the model's constants alone. */
  private isUnchanged(domain: Domain): boolean {
    const { topology, properties } = domain.versions;
    return this.run?.domain === domain && topology === this.run.topology && properties === this.run.properties;
  }

  private fits(kept: ReferenceState | undefined, { store, motion }: Domain): boolean {
    return kept?.state.length === store.size && kept.motion.length === motion.trial.length;
  }
}
