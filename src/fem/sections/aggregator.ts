import { type Component, keyword, type Path, type Response, type Site, type Target } from '../component.js';
import type { Uniaxial, UniaxialMaterial } from '../materials/uniaxial/uniaxial.js';
import { type Fiber, type Resultant, Section, type SectionDefinition } from './section.js';
import { withRate } from './viscous.js';

export interface Addition {
  readonly material: UniaxialMaterial;
  readonly resultant: Resultant;
}

/** Uncoupled force-deformation laws, after the resultants of another section if there is one. */
export class Aggregator extends Section {
  readonly additions: readonly Uniaxial[];
  private readonly core: Section | undefined;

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

  override derive(): void {
    const { core, order, initialTangent } = this;
    if (core) this.embed(core.initialTangent, core.order, initialTangent);
    const first = order - this.additions.length;
    this.additions.forEach((law, a) => (initialTangent[(first + a) * (order + 1)] = law.initialTangent()));
  }

  update(): void {
    const { core, additions, order, trial, tangent } = this;
    if (core) {
      for (let r = 0; r < core.order; r++) core.trial[r] = trial[r];
      core.update();
      for (let r = 0; r < core.order; r++) trial[order + r] = core.forces[r];
      this.embed(core.tangent, core.order, tangent);
    }
    for (let a = 0, r = order - additions.length; r < order; a++, r++) {
      trial[order + r] = additions[a].strainTo(trial[r]);
      tangent[r * (order + 1)] = additions[a].tangent;
    }
  }

  override recompose(): void {
    if (this.core) this.embed(this.core.tangent, this.core.order, this.tangent);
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

  /** Copies an n × n matrix into the corner of one of this section's order. */
  private embed(matrix: Float64Array, n: number, out: Float64Array): void {
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) out[i * this.order + j] = matrix[i * n + j];
  }
}
