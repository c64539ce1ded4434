import { demand } from '../../../base/errors.js';
import { hostTask } from '../../../kernels/task.js';
import { bracketedRoot } from '../../../numerics/roots.js';
import type { Aliases, Component, Site } from '../../component.js';
import { NEARLY_FLAT } from '../../materials/uniaxial/point.js';
import { Section, type SectionDefinition } from '../section.js';
import type { YieldSurface } from './surfaces.js';

export type RigidityConstants = Record<'E' | 'A' | 'Iz', number>;

/** After the deformations, forces and tangent: the plastic strain and curvature. */
const PLASTIC = 8;

/** Elastic within a yield surface and perfectly plastic on it, by a return to the closest point in energy. */
export class YieldSurfaceSection extends Section<RigidityConstants> {
  readonly task = hostTask(() => this.update());

  constructor(
    site: Site,
    definition: SectionDefinition,
    constants: RigidityConstants,
    private readonly surface: YieldSurface,
  ) {
    super(site, definition, ['P', 'Mz'], constants, 2);
  }

  override children(): readonly Component[] {
    return [this.surface];
  }

  override derive(): void {
    const { E, A, Iz } = this.constants;
    demand(E > 0 && A > 0 && Iz > 0, 'E, A and Iz must be positive');
    this.initialTangent.set([E * A, 0, 0, E * Iz]);
  }

  get coupled(): number {
    return 2;
  }

  override update(): void {
    const { trial, committed, forces, surface, initialTangent: k } = this;
    for (let r = 0; r < 2; r++) {
      trial[PLASTIC + r] = committed[PLASTIC + r];
      forces[r] = k[3 * r] * (trial[r] - committed[PLASTIC + r]);
    }
    this.tangent.set(k);
    if (-forces[0] > surface.least && -forces[0] < surface.most) {
      surface.cut(-forces[0]);
      if (Math.abs(forces[1]) <= surface.moment) return;
    }
    this.returnToSurface();
    for (let r = 0; r < 2; r++) trial[PLASTIC + r] = trial[r] - forces[r] / k[3 * r];
  }

  protected override aliases(): Aliases {
    return { I: 'Iz' };
  }

  private returnToSurface(): void {
    const { forces, surface, tangent, initialTangent: k } = this;
    const [EA, EI] = [k[0], k[3]];
    const sense = forces[1] < 0 ? -1 : 1;
    const wanted = Math.abs(forces[1]);
    const { least, most } = surface;
    const excess = (axial: number): number => {
      surface.cut(axial);
      return (axial + forces[0]) / EA - (Math.max(wanted - surface.moment, 0) * surface.slope) / EI;
    };
    // The infinite ends make the search close in on a tip when that is the nearest point.
    const tips = [
      { at: least, value: -Infinity },
      { at: most, value: Infinity },
    ] as const;
    const axial = bracketedRoot(excess, ...tips, { width: Number.EPSILON * (most - least) }).at;
    const room = Math.min(axial - least, most - axial);
    forces[0] = -axial;
    tangent.fill(0);
    if (room <= 1e-14 * (most - least)) forces[1] = 0;
    else {
      const h = 1e-5 * room;
      surface.cut(axial + h);
      const above = surface.slope;
      surface.cut(axial - h);
      const curvature = (above - surface.slope) / (2 * h);
      surface.cut(axial);
      const { moment, slope } = surface;
      forces[1] = sense * moment;
      // What stiffness is left lies along the surface.
      tangent[0] = 1 / (1 / EA + (slope * slope - (wanted - moment) * curvature) / EI);
      tangent[1] = tangent[2] = -sense * slope * tangent[0];
      tangent[3] = slope * slope * tangent[0];
    }
    tangent[0] += NEARLY_FLAT * EA;
    tangent[3] += NEARLY_FLAT * EI;
  }
}
