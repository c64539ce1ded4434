import { Arena } from '../../../kernels/arena.js';
import { KernelTask } from '../../../kernels/task.js';
import type { Component, Site } from '../../component.js';
import type { Parameter } from '../../domain/parameter.js';
import { scratchSite } from '../../scratch-site.js';
import type { State } from '../../state/store.js';
import type { Variant } from '../variant.js';
import { enterKernel, type Exchanges, lineariseKernel, type ProbedSections, saveKernel } from './kernels.js';
import { type HeldSection, LinearisedSection, partsOf } from './linearised-section.js';
import type { LawScratch } from './probes.js';
import { type Original, Twins } from './twins.js';

/** The fibre sections whose laws are run once for all variants, of which there is room for `width`. */
export class LinearisedFibers {
  readonly sections: readonly LinearisedSection[];
  readonly width: number;
  private readonly arena: Arena;
  /** Where twins live. They keep the model's time. */
  private readonly twinSite: Site;
  /** The law of a section to which each component belongs. */
  private readonly originals = new Map<Component, Original>();
  private readonly linearising: KernelTask<ProbedSections>;
  private readonly entering: KernelTask<Exchanges>;
  private readonly saving: KernelTask<Exchanges>;

  constructor({ pool, monitor, clock }: Site, held: readonly HeldSection[], columns: number) {
    const arena = (this.arena = new Arena(pool.heap));
    const width = (this.width = columns + (columns % 2));
    this.twinSite = { ...scratchSite(monitor, pool.heap), clock };
    this.sections = held.map((one) => new LinearisedSection(one, arena, width));
    for (const section of this.sections) {
      section.laws.forEach((law, g) => {
        const original = { section, law, points: section.probed.laws[g] };
        for (const part of partsOf(law)) this.originals.set(part, original);
      });
    }
    const sections = this.sections.map(({ probed }) => probed);
    const exchanges = sections.map(({ exchange }) => exchange);
    this.linearising = new KernelTask(lineariseKernel, arena).bind({ sections, room: this.newRoom(), width });
    this.entering = new KernelTask(enterKernel, arena).bind({ exchanges, width });
    this.saving = new KernelTask(saveKernel, arena).bind({ exchanges, width });
  }

  /** Copies of the laws that a parameter reaches, if it reaches nothing else. */
  twinsFor({ bindings }: Parameter): Twins | undefined {
    const reached = new Set<Original>();
    for (const { owner } of bindings.flatMap(({ targets }) => targets)) {
      const original = owner && this.originals.get(owner);
      if (!original) return undefined;
      reached.add(original);
    }
    return reached.size > 0 ? new Twins([...reached], this.twinSite) : undefined;
  }

  /** Forgets all steps. */
  clear(): void {
    for (const section of this.sections) section.clear();
  }

  /** Takes the committed and the trial state as the baseline's. The fibres' own state is of no use afterwards. */
  linearise(): void {
    this.linearising.run();
  }

  /** Lets the linearisations answer for a variant. Returns whether its twins, if it has any, have an effect. */
  enter({ column, exposed, twins }: Variant): boolean {
    if (this.sections.length === 0) return true;
    this.entering.run(column);
    for (const section of exposed) section.withdraw();
    return twins?.run() ?? true;
  }

  /** Takes the sections' last deformations as the variant's. */
  save({ column }: Variant): void {
    if (this.sections.length > 0) this.saving.run(column);
  }

  /** Gives all sections back to their fibres. */
  leave(): void {
    for (const section of this.sections) section.withdraw();
  }

  commit(): void {
    this.twinSite.store.commit();
  }

  rescale({ column }: Variant, factor: number): void {
    for (const section of this.sections) section.rescale(column, factor);
  }

  /** Writes a variant's fibres into its snapshot, which has the baseline's, but for those that it runs itself. */
  expand({ column, exposed, twins }: Variant, snapshot: Float64Array, blocks: readonly State[]): void {
    const skipped = new Set(exposed);
    twins?.expand(snapshot, blocks);
    for (const section of this.sections) if (!skipped.has(section)) section.expand(column, snapshot, blocks);
  }

  release(): void {
    this.arena.release();
    this.twinSite.store.truncate(0);
    this.twinSite.pool.release();
  }

  private newRoom(): LawScratch {
    const { arena } = this;
    let [points, slots, directions] = [0, 0, 0];
    for (const { count, shape } of this.sections.flatMap(({ probed }) => probed.laws)) {
      points = Math.max(points, count);
      slots = Math.max(slots, count * shape.size);
      directions = Math.max(directions, count * shape.size * (shape.size + 1));
    }
    return {
      before: arena.reals(slots),
      next: arena.reals(directions),
      fresh: arena.reals(slots),
      half: arena.reals(slots),
      jumped: arena.integers(points),
      kinked: arena.integers(points),
      shares: arena.reals(9),
    };
  }
}
