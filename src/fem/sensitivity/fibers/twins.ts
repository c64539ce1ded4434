import { KernelTask } from '../../../kernels/task.js';
import { type Component, deriveAll, initialiseAll, type Site } from '../../component.js';
import type { Uniaxial } from '../../materials/uniaxial/uniaxial.js';
import { placeOf } from '../../state/snapshot.js';
import type { State } from '../../state/store.js';
import { type AllTwinPoints, type TwinPoints, twinsKernel } from './kernels.js';
import { type LinearisedSection, partsOf } from './linearised-section.js';
import type { ProbedLaw } from './probes.js';

/** One law of a linearised section. */
export interface Original {
  readonly section: LinearisedSection;
  readonly law: Uniaxial;
  readonly points: ProbedLaw;
}

/**
 * A variant's own copies of the laws that its parameter reaches, when it reaches nothing but laws of linearised
 * sections. They have the moved constants and follow the baseline's strains, so they give the parameter's direct effect.
 */
export class Twins {
  private readonly laws: readonly Uniaxial[];
  /** The copies and the laws within them, each with the one that it is a copy of. */
  private readonly pairs: readonly { copy: Component; original: Component }[];
  private readonly task: KernelTask<AllTwinPoints>;

  constructor(
    readonly originals: readonly Original[],
    site: Site,
  ) {
    this.laws = originals.map(({ law }) => law.material.create(site, law.count));
    const copies = this.laws.flatMap(partsOf);
    this.pairs = originals.flatMap(({ law }) => partsOf(law)).map((original, i) => ({ copy: copies[i], original }));
    this.copyConstants();
    const twins = originals.map(({ section, points }, t): TwinPoints => {
      const { task, trial, stride, count } = this.laws[t];
      const { levers, areas, after, shape } = points;
      const { answer, m } = section.probed.exchange;
      return { law: task, trial, stride, count, levers, areas, after, size: shape.size, answer, m };
    });
    this.task = new KernelTask(twinsKernel, site.pool).bind({ twins, shares: site.pool.reals(9) });
  }

  /** Whether they start as stiff as their originals, so that nothing outside the laws follows from their constants. */
  get keepsStiffness(): boolean {
    return this.laws.every((law, t) => law.initialTangent() === this.originals[t].law.initialTangent());
  }

  /** Adds their effect in this step to the sections' answers. Returns whether they have any. */
  run(): boolean {
    return this.task.run();
  }

  /** Takes the constants that the originals have now. */
  copyConstants(): void {
    for (const { copy, original } of this.pairs) Object.assign(copy.constants, original.constants);
    for (const law of this.laws) deriveAll(law);
  }

  /** Starts from the virgin state of their own constants, or from the originals' state. */
  start(virgin: boolean): void {
    if (virgin) return this.laws.forEach((law) => initialiseAll(law));
    for (const { copy, original } of this.pairs) {
      copy.trial.set(original.committed);
      copy.committed.set(original.committed);
    }
  }

  /** Multiplies what sets them apart from their originals in a snapshot of the blocks. */
  rescale(factor: number, snapshot: Float64Array, blocks: readonly State[]): void {
    for (const { copy, original } of this.pairs) {
      const models = snapshot.subarray(placeOf(original.trial, blocks));
      copy.committed.set(copy.committed.map((value, i) => models[i] + factor * (value - models[i])));
      copy.trial.set(copy.committed);
    }
  }

  /** Writes their state over their originals' in a snapshot. */
  expand(snapshot: Float64Array, blocks: readonly State[]): void {
    for (const { copy, original } of this.pairs) snapshot.set(copy.committed, placeOf(original.trial, blocks));
  }
}
