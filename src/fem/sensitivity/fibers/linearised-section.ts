import type { Arena } from '../../../kernels/arena.js';
import { same } from '../../../numerics/vector.js';
import { type Component, walk } from '../../component.js';
import { SectionedBeam } from '../../elements/beams/sectioned-beam.js';
import type { Element } from '../../elements/element.js';
import { Uniaxial } from '../../materials/uniaxial/uniaxial.js';
import { FiberSection } from '../../sections/fiber/fiber-section.js';
import { Answer } from '../../sections/fiber/linear-answer.js';
import { placeOf } from '../../state/snapshot.js';
import type { State } from '../../state/store.js';
import type { EliminationShape } from '../elimination.js';
import type { Range } from '../../state/packed-state.js';
import type { Exchange, ProbedSection } from './kernels.js';
import { type Part, type ProbedLaw, STRAIN_STEP } from './probes.js';

/** A change below this part of a slot's magnitude is round-off, or of second order. */
const NOISE = 2e-14;
/** The scale of a slot of which nothing is known yet. */
const LEAST_SCALE = 1e-9;

/** A law and then all those within it. */
export function partsOf(law: Component): Component[] {
  return [law, ...law.children().flatMap(partsOf)];
}

/** Whether each point's state is a fixed stretch of every part's, and an update alone advances it. */
function canBeProbed(law: Uniaxial): boolean {
  return !law.viscous && partsOf(law).every((one) => one instanceof Uniaxial && one.count === law.count && !one.settle);
}

/** A fibre section with the element that holds it. */
export interface HeldSection {
  readonly element: Element;
  readonly section: FiberSection;
}

/** Those of an element's sections that can be linearised. */
export function linearisableWithin(element: Element): HeldSection[] {
  const found: HeldSection[] = [];
  walk(element, (section) => {
    if (section instanceof FiberSection && section.groups.every(({ law }) => canBeProbed(law)))
      found.push({ element, section });
  });
  return found;
}

/** The variants' derivatives in the fibres of one section. A variant that does not reach it runs none of its laws. */
export class LinearisedSection {
  readonly element: Element;
  readonly laws: readonly Uniaxial[];
  readonly probed: ProbedSection;
  private readonly section: FiberSection;
  private readonly geometries: readonly Float64Array[];
  private knownRanges: Range[] | undefined;

  constructor(
    { element, section }: HeldSection,
    private readonly arena: Arena,
    private readonly width: number,
  ) {
    [this.element, this.section] = [element, section];
    this.laws = section.groups.map(({ law }) => law);
    this.geometries = section.groups.map(({ geometry }) => geometry.slice());
    const m = section.coupled;
    const outputs = (m * (m + 3)) / 2;
    const [added, moved] = [arena.reals(outputs * width), arena.reals(m * width)];
    const exchange: Exchange = { answer: section.linearAnswer(), m, outputs, added, moved };
    const laws = this.laws.map((law, g) => this.pointsOf(law, this.geometries[g]));
    this.probed = { exchange, laws, state: section.trial, order: section.order };
  }

  /** Whether the section still has these laws at these places. */
  holds(): boolean {
    return this.section.groups.every(({ law, geometry }, g) => {
      return law === this.laws[g] && canBeProbed(law) && same(geometry, this.geometries[g]);
    });
  }

  /** Whether its element may use the initial stiffness in a static step, as an elastic beam or a damper does. */
  get showsInitialStiffness(): boolean {
    return !(this.element instanceof SectionedBeam) || this.element.hasDamper;
  }

  /** Where its laws' states lie in a snapshot of the blocks. Blocks are only ever added to, so that never changes. */
  ranges(blocks: readonly State[]): Range[] {
    return (this.knownRanges ??= this.laws.flatMap(partsOf).map(({ trial }) => {
      const start = placeOf(trial, blocks);
      return { start, end: start + trial.length };
    }));
  }

  /** Forgets all steps. */
  clear(): void {
    const { exchange, laws } = this.probed;
    exchange.moved.fill(0);
    for (const { directions, ranks, floors } of laws) {
      directions.fill(0);
      ranks.fill(0);
      floors.fill(LEAST_SCALE);
    }
  }

  /** Lets the fibres answer again. */
  withdraw(): void {
    this.probed.exchange.answer[Answer.IsOn] = 0;
  }

  /** Multiplies all that a column holds. */
  rescale(column: number, factor: number): void {
    const { width } = this;
    const { exchange, laws } = this.probed;
    for (const rows of [exchange.added, exchange.moved])
      for (let at = column; at < rows.length; at += width) rows[at] *= factor;
    for (const { ranks, rows, shape } of laws) {
      ranks.forEach((rank, p) => {
        for (let j = 0; j < rank; j++) rows[j * shape.rowStride + p * width + column] *= factor;
      });
    }
  }

  /** Adds a column's changes of the fibres to a snapshot of the blocks. */
  expand(column: number, snapshot: Float64Array, blocks: readonly State[]): void {
    const { width } = this;
    const { exchange, laws } = this.probed;
    const ranges = this.ranges(blocks).values();
    for (const { parts, count, shape, levers, directions, ranks, rows } of laws) {
      for (const { stride, offset } of parts) {
        const { start } = ranges.next().value!;
        for (let p = 0; p < count; p++) {
          let strain = 0;
          for (let r = 0; r < exchange.m; r++) strain += levers[3 * p + r] * exchange.moved[r * width + column];
          for (let j = 0; j <= ranks[p]; j++) {
            const factor = j === 0 ? strain / STRAIN_STEP : rows[(j - 1) * shape.rowStride + p * width + column];
            const from = (p * (shape.size + 1) + j) * shape.size + offset;
            for (let s = 0; s < stride; s++) snapshot[start + p * stride + s] += factor * directions[from + s];
          }
        }
      }
    }
  }

  private pointsOf(law: Uniaxial, geometry: Float64Array): ProbedLaw {
    const { arena, width } = this;
    const { count } = law;
    let size = 0;
    const parts = partsOf(law).map(({ trial, committed }): Part => {
      const stride = trial.length / count;
      return { trial, committed, stride, offset: (size += stride) - stride };
    });
    const [levers, areas] = [arena.reals(3 * count), arena.reals(count)];
    for (let p = 0; p < count; p++) {
      levers.set([1, -geometry[3 * p], geometry[3 * p + 1]], 3 * p);
      areas[p] = geometry[3 * p + 2];
    }
    const [scales, pivots] = [arena.reals(size), arena.integers(size)];
    const shape: EliminationShape = { size, width, rowStride: count * width, scales, noise: NOISE, pivots };
    return {
      law: law.task,
      parts,
      count,
      shape,
      levers,
      areas,
      after: arena.reals(count * size),
      floors: arena.reals(size),
      directions: arena.reals(count * (size + 1) * size),
      ranks: arena.integers(count),
      rows: arena.reals(count * size * width),
    };
  }
}
