import { demand } from '../../../base/errors.js';
import { type Component, keyword, type Path, type Response, type Target } from '../../component.js';
import type { Resultant, Section } from '../../sections/section.js';
import { computed, joined, numbered } from '../responses.js';
import { Beam, type BeamConstants, type BeamPlace } from './beam.js';
import { Room } from './flexibility.js';
import { type BeamIntegration, IntegrationRule } from './integration.js';
import { type BeamPoint, Shape } from './points.js';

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

/** A beam whose law is integrated from sections along it. */
export abstract class SectionedBeam extends Beam {
  readonly sections: readonly Section[];
  protected readonly numbers: Float64Array;
  private readonly rule: IntegrationRule;
  private readonly parts: readonly Component[];
  /** The count of numbers in each point's shape. */
  private readonly shapeSize: number;

  /** The points' shapes start at `firstShape` among its numbers. They may have room for the section forces of loads. */
  constructor(
    place: BeamPlace,
    constants: BeamConstants,
    integration: BeamIntegration,
    stateSize: number,
    private readonly firstShape: number,
    keepsLoadForces: boolean,
  ) {
    super(place, constants, stateSize);
    const sections = (this.sections = integration.sections.map((definition) => definition.create(place.site)));
    this.adoptSections(sections);
    this.rule = new IntegrationRule(place.site, integration);
    this.shapeSize = Shape.Count + (keepsLoadForces ? Math.max(...sections.map(({ order }) => order)) : 0);
    this.numbers = this.site.pool.reals(this.shapeAt(sections.length));
    this.parts = (sections as readonly Component[]).concat(this.rule, this.transform);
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
      const at = this.shapeAt(i);
      this.numbers[at + Shape.Xi] = points[i];
      this.numbers[at + Shape.Weight] = weights[i] * L;
      this.writeShape(at, points[i], L);
    }
    super.derive();
  }

  override get linear(): boolean {
    return (
      this.transform.linear && !this.secondOrder && !this.hasDamper && this.sections.every((section) => section.linear)
    );
  }

  integrationPoints(): IntegrationPoint[] {
    const { numbers, transform } = this;
    return this.sections.map((section, i) => {
      const [xi, weight] = [numbers[this.shapeAt(i) + Shape.Xi], numbers[this.shapeAt(i) + Shape.Weight]];
      return { section, distance: xi * transform.length, weight, position: transform.positionAt(xi) };
    });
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

  /** Writes the entries of B into the shape that starts at a place among its numbers. */
  protected abstract writeShape(at: number, xi: number, L: number): void;

  protected shapeAt(point: number): number {
    return this.firstShape + point * this.shapeSize;
  }

  /** The points as kernels see them. Their rooms in the lent array start at `next`. */
  protected points(next: number): BeamPoint[] {
    return this.sections.map(({ task, trial, initialTangent, order, coupled, codes }, i) => {
      const [shape, room] = [this.numbers.subarray(this.shapeAt(i)), next];
      next += order * (order + Room.Flexibility);
      return { section: task, state: trial, initialTangent, order, coupled, codes, shape, room };
    });
  }

  private sectionNearest(distance: number): Section | undefined {
    const gaps = this.integrationPoints().map((point) => Math.abs(point.distance - distance));
    return this.sections[gaps.indexOf(Math.min(...gaps))];
  }
}
