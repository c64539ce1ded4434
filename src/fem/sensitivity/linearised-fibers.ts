import { type Component, walk } from '../component.js';
import type { State } from '../state/store.js';
import { type LinearisedSection, NO_TWINS, Shared } from './linearised-section.js';
import { placeOf } from '../state/snapshot.js';
import type { Variant } from './variant.js';

/** Some of the fibres, each with a factor. */
class FiberList {
  count = 0;
  readonly fibers: Int32Array;
  readonly factors: Float64Array;

  constructor(room: number) {
    this.fibers = new Int32Array(room);
    this.factors = new Float64Array(room);
  }

  add(fiber: number, factor: number): void {
    this.fibers[this.count] = fiber;
    this.factors[this.count++] = factor;
  }
}

/**
 * The fibres of all linearised sections. What a variant changes in them is `size` numbers: each section's two
 * deformations, and then each fibre's history. The history of a fibre that follows its strain (see HistoryRates) is
 * written only when it stops doing so, so that a fibre on its envelope or in an open crack costs a variant nothing.
 */
export class LinearisedFibers {
  readonly size: number;
  private readonly firstHistory: number;
  /** Each section's `Shared` numbers. */
  private readonly shared: Float64Array;
  private readonly byLaw = new Map<Component, LinearisedSection>();
  /** The variant for which the sections now answer. */
  private entered: Variant | undefined;
  private readonly sectionOf: Int32Array;
  private readonly y: Float64Array;
  private readonly area: Float64Array;
  /** Two per fibre; see HistoryRates. */
  private rates: Float64Array;
  private ratesBefore: Float64Array;
  /** Whether a fibre has ever been released. Until then its history is the same in all variants. */
  private readonly marked: Uint8Array;
  /** The fibres that followed their strains in the last step, and do not in this. */
  private readonly released: FiberList;
  /** The fibres whose force depends on their history. */
  private readonly remembering: FiberList;

  constructor(readonly sections: readonly LinearisedSection[]) {
    const count = sections.reduce((sum, { y }) => sum + y.length, 0);
    this.firstHistory = 2 * sections.length;
    this.size = this.firstHistory + count;
    this.shared = new Float64Array(Shared.Count * sections.length);
    this.sectionOf = new Int32Array(count);
    this.y = new Float64Array(count);
    this.area = new Float64Array(count);
    this.rates = new Float64Array(2 * count);
    this.ratesBefore = new Float64Array(2 * count);
    this.marked = new Uint8Array(count);
    this.released = new FiberList(count);
    this.remembering = new FiberList(count);
    let first = 0;
    sections.forEach((section, s) => {
      section.shared = this.shared.subarray(Shared.Count * s, Shared.Count * (s + 1));
      section.firstFiber = first;
      for (const law of section.laws) this.byLaw.set(law, section);
      this.y.set(section.y, first);
      this.area.set(section.area, first);
      this.sectionOf.fill(s, first, (first += section.y.length));
    });
  }

  readonly sectionWith = (law: Component): LinearisedSection | undefined => this.byLaw.get(law);

  /** Forgets all steps. */
  clear(): void {
    this.rates.fill(0);
    this.marked.fill(0);
    for (const section of this.sections) section.noteConstants();
  }

  /** Takes the trial state as the baseline's. */
  linearise(): void {
    [this.rates, this.ratesBefore] = [this.ratesBefore, this.rates];
    const { rates, ratesBefore, marked, released, remembering, area } = this;
    for (const section of this.sections) section.linearise(rates, 2 * section.firstFiber);
    released.count = remembering.count = 0;
    for (let f = 0; f < marked.length; f++) {
      if (rates[2 * f + 1] !== 0) continue;
      if (ratesBefore[2 * f + 1] !== 0) {
        released.add(f, ratesBefore[2 * f + 1]);
        marked[f] = 1;
      }
      if (marked[f] === 1 && rates[2 * f] !== 0) remembering.add(f, area[f] * rates[2 * f]);
    }
  }

  /** Gives all sections back to their fibres. */
  leave(): void {
    for (const section of this.sections) section.withdraw();
    this.entered = undefined;
  }

  /** Lets the linearisations answer for a variant, with the forces of its histories. */
  enter(variant: Variant): void {
    const { shared, sectionOf, y, released, remembering, firstHistory, entered } = this;
    const { fiberChanges: changes, exposed, twins } = variant;
    for (const section of entered?.exposed ?? this.sections) section.standIn();
    if (entered?.twins) for (const { section } of entered.twins.bySection) section.standIn();
    for (const section of exposed) section.withdraw();
    this.entered = variant;
    for (let i = 0; i < released.count; i++) {
      const f = released.fibers[i];
      changes[firstHistory + f] = released.factors[i] * this.strainChange(changes, f);
    }
    for (const { section, twins: own } of twins?.bySection ?? []) {
      section.twins = own;
      // A twin has its own history.
      for (const { firstFiber, law } of own) {
        for (let p = 0, at = firstHistory + section.firstFiber + firstFiber; p < law.count; p++) changes[at++] = 0;
      }
    }
    for (let at = Shared.Added; at < shared.length; at += Shared.Count) shared[at] = shared[at + 1] = 0;
    for (let i = 0; i < remembering.count; i++) {
      const f = remembering.fibers[i];
      const at = Shared.Count * sectionOf[f] + Shared.Added;
      const force = remembering.factors[i] * changes[firstHistory + f];
      shared[at] += force;
      shared[at + 1] -= force * y[f];
    }
  }

  /** Takes the sections' last deformations as the variant's. */
  save(changes: Float64Array): void {
    const { shared } = this;
    for (let at = Shared.Moved, to = 0; at < shared.length; at += Shared.Count, to += 2) {
      changes[to] = shared[at];
      changes[to + 1] = shared[at + 1];
    }
  }

  /** Writes a variant's sections into its snapshot, which has the baseline's, but for those that it runs itself. */
  expand({ fiberChanges: changes, exposed, twins }: Variant, snapshot: Float64Array, blocks: readonly State[]): void {
    const histories = this.y.map((_, f) => {
      const gain = this.rates[2 * f + 1];
      return gain === 0 ? changes[this.firstHistory + f] : gain * this.strainChange(changes, f);
    });
    const skipped = new Set(exposed);
    const twinned = new Map(twins?.bySection.map((entry) => [entry.section, entry.twins]));
    const locate = (part: Float64Array): number => placeOf(part, blocks);
    this.sections.forEach((section, s) => {
      if (skipped.has(section)) return;
      const own = twinned.get(section) ?? NO_TWINS;
      section.expand(snapshot, changes.subarray(2 * s), histories.subarray(section.firstFiber), own, locate);
    });
  }

  /** Passes the tangents of expanded sections on to what holds them, which has seen only the baseline's. */
  recompose(): void {
    for (const element of new Set(this.sections.map(({ element }) => element))) {
      walk(element, (part) => part.recompose?.());
    }
  }

  private strainChange(changes: Float64Array, fiber: number): number {
    const at = 2 * this.sectionOf[fiber];
    return changes[at] - this.y[fiber] * changes[at + 1];
  }
}
