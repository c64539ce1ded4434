import type { State } from '../state/store.js';
import { type LinearisedSection, Shared } from './linearised-section.js';
import { placeOf } from './snapshot.js';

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
      this.y.set(section.y, first);
      this.area.set(section.area, first);
      this.sectionOf.fill(s, first, (first += section.y.length));
    });
  }

  /** Takes the trial state as the baseline's. */
  linearise(): void {
    [this.rates, this.ratesBefore] = [this.ratesBefore, this.rates];
    const { rates, ratesBefore, marked, released, remembering, area } = this;
    let first = 0;
    for (const section of this.sections) {
      section.linearise(rates, 2 * first);
      first += section.y.length;
    }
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

  /** Answers in the fibres' place until `withdraw`. */
  standIn(): void {
    for (const section of this.sections) section.standIn();
  }

  withdraw(): void {
    for (const section of this.sections) section.withdraw();
  }

  /** Gives the sections the forces of a variant's histories. */
  enter(changes: Float64Array): void {
    const { shared, sectionOf, y, released, remembering, firstHistory } = this;
    for (let i = 0; i < released.count; i++) {
      const f = released.fibers[i];
      changes[firstHistory + f] = released.factors[i] * this.strainChange(changes, f);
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
  expand(
    changes: Float64Array,
    exposed: readonly LinearisedSection[],
    snapshot: Float64Array,
    blocks: readonly State[],
  ): void {
    const histories = this.y.map((_, f) => {
      const gain = this.rates[2 * f + 1];
      return gain === 0 ? changes[this.firstHistory + f] : gain * this.strainChange(changes, f);
    });
    const skipped = new Set(exposed);
    const locate = (part: Float64Array): number => placeOf(part, blocks);
    let first = 0;
    this.sections.forEach((section, s) => {
      if (!skipped.has(section)) section.expand(snapshot, changes.subarray(2 * s), histories.subarray(first), locate);
      first += section.y.length;
    });
  }

  private strainChange(changes: Float64Array, fiber: number): number {
    const at = 2 * this.sectionOf[fiber];
    return changes[at] - this.y[fiber] * changes[at + 1];
  }
}
