import { addScaled, same } from '../../numerics/vector.js';
import { type Component, type Site, walk } from '../component.js';
import { SectionedBeam } from '../elements/beams/sectioned-beam.js';
import type { Element } from '../elements/element.js';
import { type HistoryRates, Point, type Uniaxial } from '../materials/uniaxial/uniaxial.js';
import { FiberSection2d } from '../sections/fiber/fiber-2d.js';
import { Section } from '../sections/section.js';
import type { State } from '../state/store.js';
import type { Range } from './packed-state.js';
import { placeOf } from '../state/snapshot.js';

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

/** A copy of one of a section's laws, with a variant's constants and state. */
export interface Twin {
  readonly law: Uniaxial;
  readonly original: Uniaxial;
  readonly geometry: Float64Array;
  /** The original's first fibre in the section, and its share of the section's state in the baseline. */
  readonly firstFiber: number;
  readonly share: Float64Array;
}

export const NO_TWINS: readonly Twin[] = [];

/**
 * A plane fibre section's analytic derivatives about a converged step, for variants in which its geometry is the
 * model's. Such a variant runs none of its materials, but for twins of those that its parameter reaches.
 */
export class LinearisedSection {
  readonly y: Float64Array;
  readonly area: Float64Array;
  shared: Float64Array = new Float64Array(0);
  readonly laws: readonly Uniaxial[];
  /** Those of the variant that it now answers for. */
  twins = NO_TWINS;
  /** Where its fibres start among those of all sections. */
  firstFiber = 0;
  /** The shares of the laws that have twins. */
  private readonly shares = new Map<Uniaxial, Pick<Twin, 'geometry' | 'share'>>();
  private readonly scratch = new Float64Array(Slot.Count);
  /** The laws' constants when the run began. */
  private constants: object[] = [];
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
    const held = found.filter((section) => section.holds());
    for (const linearised of held) linearised.section.admit(linearised);
    if (held.length > 0)
      walk(element, (part) => (part instanceof Section || part instanceof SectionedBeam) && part.bind());
    return held;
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

  noteConstants(): void {
    this.constants = this.laws.map((law) => ({ ...law.constants }));
  }

  /** A fibre's history is a number that means something only under the constants with which it arose. */
  keptConstants(): boolean {
    return this.laws.every((law, g) => same(Object.values(law.constants), Object.values(this.constants[g])));
  }

  /** Gives the laws the constants that were noted, and notes those that they had. */
  swapConstants(): void {
    const noted = this.constants;
    this.noteConstants();
    this.laws.forEach((law, g) => {
      Object.assign(law.constants, noted[g]);
      law.derive();
    });
  }

  /** Whether its laws' constants act on the element through the section's forces alone, and not its initial stiffness. */
  takesTwins(): boolean {
    const { element } = this;
    return element instanceof SectionedBeam && element.rayleigh.betaKinit === 0 && !element.hasDamper;
  }

  twinsOf(originals: ReadonlySet<Component>, site: Site): Twin[] {
    const twins: Twin[] = [];
    let firstFiber = 0;
    for (const { law: original, geometry } of this.section.groups) {
      if (originals.has(original)) {
        const share = this.shares.get(original)?.share ?? new Float64Array(Slot.Count);
        this.shares.set(original, { geometry, share });
        twins.push({ law: original.material.create(site, original.count), original, geometry, firstFiber, share });
      }
      firstFiber += original.count;
    }
    return twins;
  }

  /** Where its state and its laws' lie in a snapshot of the blocks. Blocks are only ever added to, so that never changes. */
  ranges(blocks: readonly State[]): Range[] {
    return (this.knownRanges ??= [this.section, ...this.laws].map(({ trial }) => {
      const start = placeOf(trial, blocks);
      return { start, end: start + trial.length };
    }));
  }

  /** Takes the trial state as the baseline's, and writes its fibres' rates from `at` on. */
  linearise(rates: Float64Array, at: number): void {
    this.shared.set(this.section.trial);
    for (let g = 0; g < this.laws.length; at += 2 * this.laws[g++].count) this.kernels[g].linearise(rates, at);
    for (const [law, { geometry, share }] of this.shares) shareOf(law, geometry, this.shared, share);
  }

  /** Answers in the fibres' place, with the baseline's tangent. */
  standIn(): void {
    const { section, shared } = this;
    for (let slot = 0; slot < Slot.Count; slot++) section.trial[slot] = shared[slot];
    section.replace(true);
    this.twins = NO_TWINS;
  }

  withdraw(): void {
    this.section.replace(false);
  }

  update(state: Float64Array): void {
    const { shared } = this;
    const strain = (shared[Shared.Moved] = state[Slot.Strain] - shared[Slot.Strain]);
    const curvature = (shared[Shared.Moved + 1] = state[Slot.Curvature] - shared[Slot.Curvature]);
    const coupling = shared[Slot.Tangent + 1];
    const P = shared[Shared.Added] + shared[Slot.Tangent] * strain + coupling * curvature;
    const M = shared[Shared.Added + 1] + coupling * strain + shared[Slot.Tangent + 3] * curvature;
    state[Slot.Force] = shared[Slot.Force] + P;
    state[Slot.Moment] = shared[Slot.Moment] + M;
    if (this.twins !== NO_TWINS) this.runTwins(state);
  }

  /**
   * Moves the baseline's state, in a variant's snapshot, by changes of the deformations and of the fibres' histories,
   * and to the twins' state. `locate` finds a part of the store there.
   */
  expand(
    snapshot: Float64Array,
    [strain, curvature]: Float64Array,
    histories: Float64Array,
    twins: readonly Twin[],
    locate: (part: Float64Array) => number,
  ): void {
    const change = new Float64Array(Slot.Count);
    change.set([strain, curvature]);
    let f = 0;
    this.laws.forEach((law, g) => {
      const start = locate(law.trial);
      const points = snapshot.subarray(start, start + law.trial.length);
      const twin = twins.find(({ original }) => original === law)?.law.committed;
      for (let p = 0, at = 0; p < law.count; p++, f++, at += law.stride) {
        const [y, stress, tangent] = [this.y[f], points[at + Point.Stress], points[at + Point.Tangent]];
        if (twin) points.set(twin.subarray(at, at + law.stride), at);
        else this.kernels[g].displace(points, p, strain - y * curvature, histories[f]);
        const force = this.area[f] * (points[at + Point.Stress] - stress);
        const stiffness = this.area[f] * (points[at + Point.Tangent] - tangent);
        addPlaneSums(change, force, force * y, stiffness, stiffness * y, stiffness * y * y);
      }
    });
    const own = locate(this.section.trial);
    addScaled(snapshot.subarray(own, own + Slot.Count), 1, change);
  }

  /** Puts each twin's share in place of its original's linearised one. */
  private runTwins(state: Float64Array): void {
    const { shared, twins, scratch } = this;
    const strain = shared[Shared.Moved];
    const curvature = shared[Shared.Moved + 1];
    for (let slot = Slot.Tangent; slot < Slot.Count; slot++) state[slot] = shared[slot];
    for (let t = 0; t < twins.length; t++) {
      const { law, geometry, share } = twins[t];
      shareOf(law, geometry, state, scratch);
      for (let slot = Slot.Force; slot < Slot.Count; slot++) state[slot] += scratch[slot] - share[slot];
      state[Slot.Force] -= share[Slot.Tangent] * strain + share[Slot.Tangent + 1] * curvature;
      state[Slot.Moment] -= share[Slot.Tangent + 2] * strain + share[Slot.Tangent + 3] * curvature;
    }
  }
}

/** Adds sums over fibres to a plane section's state: of force and stiffness, and their moments in y. */
function addPlaneSums(section: Float64Array, P: number, Py: number, EA: number, EAy: number, EAyy: number): void {
  section[2] += P;
  section[3] -= Py;
  section[4] += EA;
  section[6] = section[5] -= EAy;
  section[7] += EAyy;
}

/** Updates a law to the deformations of a section's state, and writes its share of that state. */
function shareOf(law: Uniaxial, geometry: Float64Array, state: Float64Array, share: Float64Array): void {
  share[Slot.Strain] = state[Slot.Strain];
  share[Slot.Curvature] = state[Slot.Curvature];
  for (let slot = Slot.Force; slot < Slot.Count; slot++) share[slot] = 0;
  const { trial, stride, count } = law;
  for (let p = 0; p < count; p++) trial[p * stride] = state[Slot.Strain] - geometry[3 * p] * state[Slot.Curvature];
  law.update();
  for (let p = 0; p < count; p++) {
    const y = geometry[3 * p];
    const force = geometry[3 * p + 2] * trial[p * stride + Point.Stress];
    const stiffness = geometry[3 * p + 2] * trial[p * stride + Point.Tangent];
    addPlaneSums(share, force, force * y, stiffness, stiffness * y, stiffness * y * y);
  }
}
