import { demand } from '../../../base/errors.js';
import type { Path, Response } from '../../component.js';
import type { UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import type { ElementPlace } from '../element.js';
import { Link, type LinkConstants } from '../links/link.js';
import { DEFORMATION } from '../links/springs.js';
import { computed, numbered } from '../responses.js';

const DIRECTIONS = [0, 1, 2, 3, 4, 5];

/** A rubber bearing in space, whose axis is local x. It always takes Rayleigh damping. */
export abstract class Isolator<C extends LinkConstants> extends Link<C> {
  constructor(place: ElementPlace, constants: C, materials: readonly UniaxialMaterial[], ownSlots = 0) {
    super({ ...place, damped: true }, constants, materials, ownSlots);
    demand(this.local.directions.length === 6 && this.local.ndf === 6, 'its nodes must have 6 degrees of freedom');
  }

  protected get axialSpring(): undefined {
    return undefined;
  }

  /** The kernel of its springs is only a part of it. */
  override get task(): undefined {
    return undefined;
  }

  override get linear(): boolean {
    return false;
  }

  override get reportsGroundInertia(): boolean {
    return true;
  }

  override response(path: Path): Response | undefined {
    if (DEFORMATION.test(path[0])) {
      return computed(numbered('ub', 6), () =>
        DIRECTIONS.map((direction) => this.basicRow(direction).reduce((sum, x, d) => sum + x * this.trial[d], 0)),
      );
    }
    if (!/^basicForces?$/.test(path[0])) return super.response(path);
    const forces = new Float64Array(12);
    return computed(numbered('qb', 6), () => {
      this.force(forces);
      const local = this.local.toLocal(forces);
      return DIRECTIONS.map((d) => (local[6 + d] - local[d]) / 2);
    });
  }

  /** The row of a basic deformation. Shear acts at mid-height. */
  protected basicRow(direction: number): Float64Array {
    return this.springRow(direction, 0.5);
  }

  protected override forceLabels(): string[] {
    return [1, 2].flatMap((end) => ['Px', 'Py', 'Pz', 'Mx', 'My', 'Mz'].map((name) => `${name}_${end}`));
  }
}
