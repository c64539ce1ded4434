import { Component, type Path, type Response, type Site } from '../component.js';

/** A stress resultant of a beam: axial force, bending about z and y, shear along y and z, torsion. */
export type Resultant = 'P' | 'Mz' | 'My' | 'Vy' | 'Vz' | 'T';

/** What `section` defines for beams, from which each integration point gets its own Section. */
export class SectionDefinition {
  constructor(
    readonly tag: number,
    readonly type: string,
    private readonly make: (site: Site, definition: SectionDefinition) => Section,
  ) {}

  create(site: Site): Section {
    return this.make(site, this);
  }
}

/**
 * A relation between n section deformations and their resultants. The state starts with the deformations, which the
 * caller writes before `update`; then come the n forces and the n × n tangent, by rows; then the section's own slots.
 */
export abstract class Section<C extends object = object> extends Component<C> {
  readonly order: number;

  constructor(
    site: Site,
    readonly definition: SectionDefinition,
    readonly resultants: readonly Resultant[],
    constants: C,
    ownSlots = 0,
  ) {
    super(site, constants, resultants.length * (resultants.length + 2) + ownSlots);
    this.order = resultants.length;
  }

  /** Writes the forces and the tangent for the trial deformations. */
  abstract update(): void;

  /** Writes all n × n entries. */
  abstract initialTangent(out: Float64Array): void;

  /** Whether the forces are a constant matrix times the deformations. */
  get linear(): boolean {
    return false;
  }

  override initialise(): void {
    this.update();
  }

  override response(path: Path): Response | undefined {
    const n = this.order;
    const slice = (start: number, labels: string[]): Response => {
      const view = this.trial.subarray(start, start + labels.length);
      return { labels, read: () => view };
    };
    const deformations = this.resultants.map((name) => DEFORMATION_LABELS[name]);
    switch (path[0]) {
      case 'deformation':
      case 'deformations':
        return slice(0, deformations);
      case 'force':
      case 'forces':
        return slice(n, [...this.resultants]);
      case 'forceAndDeformation':
        return slice(0, [...deformations, ...this.resultants]);
      case 'stiffness':
        return slice(
          2 * n,
          this.resultants.flatMap((row) => deformations.map((column) => `${row}_${column}`)),
        );
      default:
        return undefined;
    }
  }
}

const DEFORMATION_LABELS = { P: 'eps', Mz: 'kappaZ', My: 'kappaY', Vy: 'gammaY', Vz: 'gammaZ', T: 'theta' } as const;
