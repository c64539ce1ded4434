import { walk } from '../component.js';
import type { Element } from '../elements/element.js';
import { type HistoryRates, Point, type Uniaxial } from '../materials/uniaxial/uniaxial.js';
import { FiberSection2d } from '../sections/fiber/fiber-2d.js';
import type { State } from '../state/store.js';
import { placeOf } from './snapshot.js';

/** A plane section's state is its two deformations, two forces and four stiffnesses. */
const enum Slot {
  Strain,
  Curvature,
  Force,
  Moment,
  Tangent,
  Count = 8,
}

/**
 * A plane fibre section's analytic derivatives about a converged step, for variants in which its constants are the
 * model's. Such a variant keeps one number per fibre, the change of its history, and never runs the materials.
 */
export class LinearisedSection {
  readonly laws: readonly Uniaxial[];
  readonly fiberCount: number;
  private readonly y: Float64Array;
  private readonly area: Float64Array;
  /** Three per fibre; see HistoryRates. */
  private readonly rates: Float64Array;
  /** The section's state in the baseline, and the forces that a variant's history adds at the same deformations. */
  private readonly base = new Float64Array(Slot.Count);
  private readonly added = new Float64Array(2);
  /** The fibres whose stress depends on their history in this step, and those whose history changes. */
  private readonly remembering: Int32Array;
  private readonly changing: Int32Array;
  private rememberingCount = 0;
  private changingCount = 0;
  private knownRanges: { start: number; end: number }[] | undefined;

  private constructor(
    readonly element: Element,
    readonly section: FiberSection2d,
    private readonly kernels: readonly HistoryRates[],
  ) {
    const { groups } = section;
    const column = (offset: number): Float64Array =>
      Float64Array.from(groups.flatMap(({ geometry }) => [...geometry].filter((_, k) => k % 3 === offset)));
    this.laws = groups.map(({ law }) => law);
    [this.y, this.area] = [column(0), column(2)];
    this.fiberCount = this.y.length;
    this.rates = new Float64Array(3 * this.fiberCount);
    this.remembering = new Int32Array(this.fiberCount);
    this.changing = new Int32Array(this.fiberCount);
  }

  /** Those of an element's sections that can be linearised. */
  static within(element: Element): LinearisedSection[] {
    const found: LinearisedSection[] = [];
    walk(element, (part) => {
      if (!(part instanceof FiberSection2d)) return;
      const kernels = part.groups.map(({ law }) => law.historyRates());
      if (kernels.every((rates) => rates !== undefined)) found.push(new LinearisedSection(element, part, kernels));
    });
    return found.filter((section) => section.holds());
  }

  /** Whether it still describes the section. Damping on a changing stiffness would need second derivatives. */
  holds(): boolean {
    const { betaK, betaKcomm } = this.element.rayleigh;
    const { groups } = this.section;
    let fiber = 0;
    const same = groups.every(({ law, geometry }, g) => {
      for (let k = 0; k < geometry.length; k += 3, fiber++) {
        if (geometry[k] !== this.y[fiber] || geometry[k + 2] !== this.area[fiber]) return false;
      }
      return law === this.laws[g] && law.historyRates() !== undefined;
    });
    return same && betaK === 0 && betaKcomm === 0;
  }

  /** Where its laws' state lies in a snapshot of the blocks. Blocks are only ever added to, so that never changes. */
  ranges(blocks: readonly State[]): { start: number; end: number }[] {
    return (this.knownRanges ??= this.laws.map(({ trial }) => {
      const start = placeOf(trial, blocks);
      return { start, end: start + trial.length };
    }));
  }

  /** Takes the trial state as the baseline's. */
  linearise(): void {
    this.base.set(this.section.trial);
    for (let g = 0, at = 0; g < this.laws.length; at += 3 * this.laws[g++].count) {
      this.kernels[g].linearise(this.rates, at);
    }
    const { rates } = this;
    this.rememberingCount = this.changingCount = 0;
    for (let f = 0; f < this.fiberCount; f++) {
      if (rates[3 * f] !== 0) this.remembering[this.rememberingCount++] = f;
      if (rates[3 * f + 1] !== 1 || rates[3 * f + 2] !== 0) this.changing[this.changingCount++] = f;
    }
  }

  /** Stands in for the fibres of a variant whose histories start at `at`. */
  enter(histories: Float64Array, at: number): void {
    const { y, area, rates, remembering, rememberingCount } = this;
    let P = 0;
    let M = 0;
    for (let i = 0; i < rememberingCount; i++) {
      const f = remembering[i];
      const force = area[f] * rates[3 * f] * histories[at + f];
      P += force;
      M -= force * y[f];
    }
    this.added[0] = P;
    this.added[1] = M;
    this.section.standIn = this;
  }

  update(state: Float64Array): void {
    const { base, added } = this;
    const strain = state[Slot.Strain] - base[Slot.Strain];
    const curvature = state[Slot.Curvature] - base[Slot.Curvature];
    for (let r = 0; r < 2; r++) {
      const row = Slot.Tangent + 2 * r;
      state[Slot.Force + r] = base[Slot.Force + r] + (added[r] + base[row] * strain + base[row + 1] * curvature);
      state[row] = base[row];
      state[row + 1] = base[row + 1];
    }
  }

  /** Moves a variant's histories on to the trial deformations. */
  advance(histories: Float64Array, at: number): void {
    const { y, rates, base } = this;
    const { trial } = this.section;
    const strain = trial[Slot.Strain] - base[Slot.Strain];
    const curvature = trial[Slot.Curvature] - base[Slot.Curvature];
    for (let i = 0; i < this.changingCount; i++) {
      const f = this.changing[i];
      histories[at + f] = rates[3 * f + 1] * histories[at + f] + rates[3 * f + 2] * (strain - y[f] * curvature);
    }
  }

  /** Writes a variant's fibres into its state, from the baseline's. `locate` finds a part of the store in either. */
  expand(
    state: Float64Array,
    baseline: Float64Array,
    histories: Float64Array,
    locate: (part: Float64Array) => number,
  ): void {
    const own = locate(this.section.trial);
    const [strain, curvature] = [Slot.Strain, Slot.Curvature].map((slot) => state[own + slot] - baseline[own + slot]);
    const tangent = state.subarray(own + Slot.Tangent, own + Slot.Count);
    tangent.set(baseline.subarray(own + Slot.Tangent, own + Slot.Count));
    let f = 0;
    this.laws.forEach((law, g) => {
      const start = locate(law.trial);
      const points = state.subarray(start, start + law.trial.length);
      points.set(baseline.subarray(start, start + points.length));
      for (let p = 0; p < law.count; p++, f++) {
        this.kernels[g].displace(points, p, strain - this.y[f] * curvature, histories[f]);
        const at = p * law.stride + Point.Tangent;
        const stiffening = this.area[f] * (points[at] - baseline[start + at]);
        [1, -this.y[f], -this.y[f], this.y[f] ** 2].forEach((lever, k) => (tangent[k] += lever * stiffening));
      }
    });
  }
}
