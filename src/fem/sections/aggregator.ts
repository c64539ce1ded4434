import { kernel } from '../../kernels/kernel.js';
import { type int, type Reals, realsFrom, run, type Task } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import { type Component, keyword, type Path, type Response, type Site, type Target } from '../component.js';
import type { Uniaxial, UniaxialMaterial } from '../materials/uniaxial/uniaxial.js';
import { type Fiber, type Resultant, Section, type SectionDefinition } from './section.js';
import { withRate } from './viscous.js';

export interface Addition {
  readonly material: UniaxialMaterial;
  readonly resultant: Resultant;
}

/** A section or a law of one point, whose state starts as that of a section of order 1 does. */
interface Part {
  readonly task: Task;
  readonly state: Reals;
  readonly order: int;
}

interface Parts {
  readonly parts: readonly Part[];
  readonly state: Reals;
  readonly order: int;
}

function update({ parts, state, order }: Parts): void {
  let first: int = 0;
  for (const { task, state: own, order: n } of parts) {
    for (let r = 0; r < n; r++) own[r] = state[first + r];
    run(task, 0);
    for (let r = 0; r < n; r++) state[order + first + r] = own[n + r];
    embed(realsFrom(own, 2 * n), n, realsFrom(state, 2 * order + first * (order + 1)), order);
    first += n;
  }
}

/** Copies an n × n matrix into the corner of one with longer rows. @inline */
function embed(matrix: Reals, n: int, out: Reals, order: int): void {
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) out[i * order + j] = matrix[i * n + j];
}

const aggregatorKernel = kernel('aggregator', update);

/** Uncoupled force-deformation laws, after the resultants of another section if there is one. */
export class Aggregator extends Section {
  readonly additions: readonly Uniaxial[];
  readonly task = new KernelTask(aggregatorKernel, this.site.pool);
  private readonly core: Section | undefined;
  private isBound = false;

  constructor(
    site: Site,
    definition: SectionDefinition,
    additions: readonly Addition[],
    inner: SectionDefinition | undefined,
    torsionAdded: boolean,
  ) {
    const added = additions.map(({ resultant }) => resultant);
    const core = inner?.create(site, torsionAdded || added.includes('T'));
    super(site, definition, [...(core?.resultants ?? []), ...added], {});
    this.core = core;
    this.additions = additions.map(({ material }) => withRate(material.create(site)));
  }

  override children(): readonly Component[] {
    return this.core ? [this.core, ...this.additions] : this.additions;
  }

  get coupled(): number {
    const { core, resultants } = this;
    // A block of two is quicker than two single resultants.
    return core?.coupled ?? (resultants[0] === 'P' && resultants[1] === 'Mz' ? 2 : 0);
  }

  private bind(): void {
    const { core, order } = this;
    const laws = this.additions.map(({ task, trial }) => ({ task, state: trial, order: 1 }));
    const parts = core ? [{ task: core.task, state: core.trial, order: core.order }, ...laws] : laws;
    this.task.bind({ parts, state: this.trial, order });
    this.isBound = true;
  }

  override derive(): void {
    if (!this.isBound) this.bind();
    const { core, order, initialTangent } = this;
    if (core) embed(core.initialTangent, core.order, initialTangent, order);
    const first = order - this.additions.length;
    this.additions.forEach((law, a) => (initialTangent[(first + a) * (order + 1)] = law.initialTangent()));
  }

  override recompose(): void {
    if (this.core) embed(this.core.tangent, this.core.order, this.tangent, this.order);
  }

  override get linear(): boolean {
    return (this.core?.linear ?? true) && this.additions.every((law) => law.linear);
  }

  override fibers(): Fiber[] {
    return this.core?.fibers() ?? [];
  }

  override targets(path: Path): Target[] {
    const { core } = this;
    const word = keyword(path[0]);
    if (word === 'section') return core?.targets(path.slice(1)) ?? [];
    if (word !== 'addition' && word !== 'material') return super.targets(path);
    const tag = Number(path[1]);
    if (Number.isNaN(tag)) return super.targets(path.slice(1));
    const added = this.tagged(tag).flatMap((law) => law.targets(path.slice(2)));
    return word === 'material' && core ? [...core.targets(path), ...added] : added;
  }

  override response(path: Path): Response | undefined {
    switch (path[0]) {
      case 'section':
        return this.core?.response(path.slice(1));
      case 'addition':
      case 'material':
        return this.tagged(Number(path[1])).at(-1)?.response(path.slice(2));
      default:
        return super.response(path) ?? this.core?.response(path);
    }
  }

  private tagged(tag: number): Uniaxial[] {
    return this.additions.filter((law) => law.material.tag === tag);
  }
}
