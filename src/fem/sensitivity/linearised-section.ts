import { walk } from '../component.js';
import type { Element } from '../elements/element.js';
import { type HistoryRates, Point, type Uniaxial } from '../materials/uniaxial/uniaxial.js';
import { FiberSection2d } from '../sections/fiber/fiber-2d.js';
import type { State } from '../state/store.js';
import type { Range } from './packed-state.js';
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
 * What a linearised section shares with LinearisedFibers: its state in the baseline, the forces that a variant's history
 * adds at the same deformations, and how far the variant's deformations lie from the baseline's.
 */
export const enum Shared {
  Added = 8,
  Moved = 10,
  Count = 12,
}

/**
 * A plane fibre section's analytic derivatives about a converged step, for variants in which its constants are the
 * model's. Such a variant never runs its materials.
 */
export class LinearisedSection {
  readonly y: Float64Array;
  readonly area: Float64Array;
  shared: Float64Array = new Float64Array(0);
  private readonly laws: readonly Uniaxial[];
  private knownRanges: Range[] | undefined;

  private constructor(
    readonly element: Element,
    private readonly section: FiberSection2d,
    private readonly kernels: readonly HistoryRates[],
  ) {
    const { groups } = section;
    this.laws = groups.map(({ law }) => law);
    this.y = new Float64Array(this.laws.reduce((sum, law) => sum + law.count, 0));
    this.area = new Float64Array(this.y.length);
    let fiber = 0;
    for (const { geometry } of groups) {
      for (let k = 0; k < geometry.length; k += 3, fiber++) {
        this.y[fiber] = geometry[k];
        this.area[fiber] = geometry[k + 2];
      }
    }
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
  ranges(blocks: readonly State[]): Range[] {
    return (this.knownRanges ??= this.laws.map(({ trial }) => {
      const start = placeOf(trial, blocks);
      return { start, end: start + trial.length };
    }));
  }

  /** Takes the trial state as the baseline's, and writes its fibres' rates from `at` on. */
  linearise(rates: Float64Array, at: number): void {
    this.shared.set(this.section.trial);
    for (let g = 0; g < this.laws.length; at += 2 * this.laws[g++].count) this.kernels[g].linearise(rates, at);
  }

  /** Answers in the fibres' place. */
  standIn(): void {
    this.section.standIn = this;
  }

  withdraw(): void {
    this.section.standIn = undefined;
  }

  update(state: Float64Array): void {
    const { shared } = this;
    const strain = (shared[Shared.Moved] = state[Slot.Strain] - shared[Slot.Strain]);
    const curvature = (shared[Shared.Moved + 1] = state[Slot.Curvature] - shared[Slot.Curvature]);
    const k00 = (state[Slot.Tangent] = shared[Slot.Tangent]);
    const k01 = (state[Slot.Tangent + 1] = state[Slot.Tangent + 2] = shared[Slot.Tangent + 1]);
    const k11 = (state[Slot.Tangent + 3] = shared[Slot.Tangent + 3]);
    state[Slot.Force] = shared[Slot.Force] + (shared[Shared.Added] + k00 * strain + k01 * curvature);
    state[Slot.Moment] = shared[Slot.Moment] + (shared[Shared.Added + 1] + k01 * strain + k11 * curvature);
  }

  /** Moves the baseline's fibres, in a variant's snapshot, by these changes. `locate` finds a part of the store there. */
  expand(
    snapshot: Float64Array,
    baseline: Float64Array,
    strains: Float64Array,
    histories: Float64Array,
    locate: (part: Float64Array) => number,
  ): void {
    const own = locate(this.section.trial);
    const tangent = snapshot.subarray(own + Slot.Tangent, own + Slot.Count);
    tangent.set(baseline.subarray(own + Slot.Tangent, own + Slot.Count));
    let f = 0;
    this.laws.forEach((law, g) => {
      const start = locate(law.trial);
      const points = snapshot.subarray(start, start + law.trial.length);
      for (let p = 0; p < law.count; p++, f++) {
        this.kernels[g].displace(points, p, strains[f], histories[f]);
        const at = p * law.stride + Point.Tangent;
        const stiffening = this.area[f] * (points[at] - baseline[start + at]);
        tangent[0] += stiffening;
        tangent[2] = tangent[1] -= this.y[f] * stiffening;
        tangent[3] += this.y[f] ** 2 * stiffening;
      }
    });
  }
}
