import { demand } from '../../../base/errors.js';
import { type Component, keyword, type Path, type Response, type Target } from '../../component.js';
import type { Resultant, Section } from '../../sections/section.js';
import { computed, joined, numbered } from '../responses.js';
import { Beam, type BeamConstants, type BeamPlace } from './beam.js';
import { type BeamIntegration, IntegrationRule } from './integration.js';

/** One integration point of a beam, as random fields and damage measures see it. */
export interface IntegrationPoint {
  readonly section: Section;
  /** The distance from end i, and the length that the point stands for. */
  readonly distance: number;
  readonly weight: number;
  /** Its undeformed global coordinates. */
  readonly position: readonly number[];
}

/** Says which of the resultants that every beam needs none of the sections has; nothing if all are there. */
export function missingResultants(sections: readonly Section[], ndm: number): string | undefined {
  const needed: Resultant[] = ndm === 2 ? ['P', 'Mz'] : ['P', 'Mz', 'My'];
  const missing = needed.filter((name) => !sections.some((section) => section.resultants.includes(name)));
  if (missing.length === 0) return undefined;
  const tags = [...new Set(sections.map((section) => section.definition.tag))];
  const subject = tags.length === 1 ? `section ${tags[0]} has` : `sections ${tags.join(', ')} have`;
  return `${subject} no ${missing.join(' nor ')}; a beam in ${ndm}D needs ${needed.join(', ')}`;
}

export function demandResultants(sections: readonly Section[], ndm: number): void {
  const fault = missingResultants(sections, ndm);
  demand(fault === undefined, `${fault} (section Aggregator can add them)`);
}

/** The first basic force that a resultant depends on. Moments and shears depend on the next one as well. */
const BASIC_PLACE = { P: 0, Mz: 1, Vy: 1, My: 3, Vz: 3, T: 5 } as const;

/** A beam whose law is integrated from sections along it. */
export abstract class SectionedBeam extends Beam {
  readonly sections: readonly Section[];
  /** Whether the beam is plane and every section has just P and Mz, in that order: the common case, with its own loops. */
  protected readonly planeFlexure: boolean;
  /** The points as fractions of the length, and the lengths that they stand for. */
  protected readonly xi: Float64Array;
  protected readonly weights: Float64Array;
  private readonly rule: IntegrationRule;
  private readonly parts: readonly Component[];

  constructor(place: BeamPlace, constants: BeamConstants, integration: BeamIntegration, stateSize: number) {
    super(place, constants, stateSize);
    this.sections = integration.sections.map((definition) => definition.create(place.site));
    this.adoptSections(this.sections);
    this.planeFlexure =
      !this.secondOrder &&
      this.ndm === 2 &&
      this.sections.every(
        ({ resultants }) => resultants.length === 2 && resultants[0] === 'P' && resultants[1] === 'Mz',
      );
    this.rule = new IntegrationRule(place.site, integration);
    this.xi = this.site.pool.reals(this.sections.length);
    this.weights = this.site.pool.reals(this.sections.length);
    this.parts = (this.sections as readonly Component[]).concat(this.rule, this.transform);
  }

  /** Whether the sections' deformations are not linear in the basic ones. */
  protected get secondOrder(): boolean {
    return false;
  }

  /** The basic deformations less those that the initial stiffness would give. */
  abstract plasticDeformations(): ArrayLike<number>;

  override children(): readonly Component[] {
    return this.damper ? [...this.parts, this.damper] : this.parts;
  }

  override derive(): void {
    const L = this.transform.length;
    const { points, weights } = this.rule.locate(L);
    for (let i = 0; i < points.length; i++) {
      this.xi[i] = points[i];
      this.weights[i] = weights[i] * L;
    }
  }

  override get linear(): boolean {
    return (
      this.transform.linear && !this.secondOrder && !this.hasDamper && this.sections.every((section) => section.linear)
    );
  }

  integrationPoints(): IntegrationPoint[] {
    return this.sections.map((section, i) => ({
      section,
      distance: this.xi[i] * this.transform.length,
      weight: this.weights[i],
      position: this.transform.positionAt(this.xi[i]),
    }));
  }

  override targets(path: Path): Target[] {
    const { sections } = this;
    const within = (chosen: readonly (Section | undefined)[], skipped: number): Target[] =>
      chosen.flatMap((section) => section?.targets(path.slice(skipped)) ?? []);
    const number = Number(path[1]);
    switch (keyword(path[0])) {
      case 'section':
        return Number.isNaN(number) ? within(sections, 1) : within([sections[number - 1]], 2);
      case 'sectionTag':
        return within(
          sections.filter(({ definition }) => definition.tag === number),
          2,
        );
      case 'sectionX':
        return within([this.sectionNearest(number)], 2);
      case 'allSections':
        return within(sections, 1);
      case 'integration': {
        const ofRule = this.rule.targets(path.slice(1));
        return ofRule.length > 0 ? ofRule : within(sections, 0);
      }
      default:
        return super.targets(path);
    }
  }

  override response(path: Path): Response | undefined {
    const { sections } = this;
    const perPoint = (prefix: string, read: (point: IntegrationPoint) => number): Response =>
      computed(numbered(prefix, sections.length), () => this.integrationPoints().map(read));
    const number = Number(path[1]);
    switch (path[0]) {
      case 'plasticRotation':
      case 'plasticDeformation':
        return computed(this.labels().plastic, () => this.plasticDeformations());
      case 'integrationPoints':
        return perPoint('x', (point) => point.distance);
      case 'integrationWeights':
        return perPoint('w', (point) => point.weight);
      case 'sectionTags':
        return perPoint('tag', (point) => point.section.definition.tag);
      case 'sectionX':
        return this.sectionNearest(number)?.response(path.slice(2));
      case 'section':
      case '-section':
      case 'sections':
        if (!Number.isNaN(number)) return sections[number - 1]?.response(path.slice(2));
        return joined(sections.map((section) => section.response(path.slice(1))));
      default:
        return super.response(path);
    }
  }

  /** Room for each section's matrix over its resultants and the basic forces. */
  protected newInterpolations(): Float64Array[] {
    return this.planeFlexure ? [] : this.sections.map((section) => this.site.pool.reals(section.order * this.size));
  }

  /** Fills those matrices. `shape` gives a resultant's factors on its one or two basic quantities. */
  protected interpolate(matrices: Float64Array[], shape: (resultant: Resultant, xi: number) => number[]): void {
    matrices.forEach((matrix, i) => {
      this.sections[i].resultants.forEach((resultant, r) => {
        const place = BASIC_PLACE[resultant];
        if (place < this.size) matrix.set(shape(resultant, this.xi[i]), r * this.size + place);
      });
    });
  }

  private sectionNearest(distance: number): Section | undefined {
    const gaps = Array.from(this.xi, (xi) => Math.abs(xi * this.transform.length - distance));
    return this.sections[gaps.indexOf(Math.min(...gaps))];
  }
}
