import type { Path, Response } from '../../component.js';
import type { Uniaxial, UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import { lumpedMass } from '../beams/beam-mass.js';
import { chordOf } from '../chord.js';
import type { ElementPlace } from '../element.js';
import { computed, numbered } from '../responses.js';
import { LinkAxes, type Orientation } from './orientation.js';
import type { Springs } from './spring-kernel.js';
import { SpringElement } from './springs.js';

export interface LinkPlace extends ElementPlace {
  readonly damped: boolean;
}

export interface LinkConstants extends Orientation {
  mass: number;
}

/** Springs between two nodes that may be apart. Local x runs from node to node. The state starts with u. */
export abstract class Link<C extends LinkConstants> extends SpringElement<C> {
  protected readonly local = new LinkAxes(this.nodes);
  protected length = 0;
  /** The transpose of G, where the axial force N adds N G u to the forces. */
  private readonly secondOrder = this.site.pool.reals(this.dofs.length ** 2);
  private readonly damped: boolean;

  constructor(place: LinkPlace, constants: C, materials: readonly UniaxialMaterial[], ownSlots = 0) {
    super(place, constants, materials, 2 * place.nodes[0].ndf + ownSlots);
    this.damped = place.damped;
  }

  /** The spring whose force acts through `addSecondOrder`'s terms, if one does. */
  protected abstract get axialSpring(): Uniaxial | undefined;

  override derive(): void {
    super.derive();
    const chord = chordOf(this);
    const scale = Math.max(...this.nodes.map((node) => Math.hypot(...node.coordinates)));
    this.length = Math.hypot(...chord) > 1e-12 * scale ? Math.hypot(...chord) : 0;
    this.local.orient(this.constants, this.length > 0 ? chord : undefined);
    this.secondOrder.fill(0);
  }

  override mass(out: Float64Array): boolean {
    if (this.constants.mass === 0) return false;
    lumpedMass(this.constants.mass, this.local.ndm, this.local.ndf, out);
    return true;
  }

  override get takesRayleigh(): boolean {
    return this.damped;
  }

  override get reportsGroundInertia(): boolean {
    return false;
  }

  override get bornUnstrained(): boolean {
    return false;
  }

  override response(path: Path): Response | undefined {
    const { local } = this;
    const count = 2 * local.directions.length;
    if (/^localDisplacements?$/.test(path[0])) return computed(numbered('dl', count), () => local.toLocal(this.trial));
    if (!/^localForces?$/.test(path[0])) return local.response(path[0]) ?? super.response(path);
    const forces = new Float64Array(this.dofs.length);
    return computed(numbered('p', count), () => {
      this.force(forces);
      return local.toLocal(forces);
    });
  }

  protected override record(): Springs {
    return Object.assign(super.record(), { axial: this.axialSpring?.trial, secondOrder: this.secondOrder });
  }

  /** The row of a spring. One in shear (direction 1 or 2) sits at the fraction `position` of the length. */
  protected springRow(direction: number, position: number): Float64Array {
    const row = this.local.relative(direction);
    if (direction !== 1 && direction !== 2) return row;
    const arm = direction === 1 ? -this.length : this.length;
    this.local.addMotion(row, 0, 6 - direction, arm * position);
    return this.local.addMotion(row, 1, 6 - direction, arm * (1 - position));
  }

  /** Adds the forces `factor` · N · (motion · u) along `acting`. */
  protected addSecondOrder(factor: number, acting: Float64Array, motion: Float64Array): void {
    const n = this.dofs.length;
    for (let j = 0; j < n; j++)
      for (let i = 0; i < n; i++) this.secondOrder[j * n + i] += factor * acting[i] * motion[j];
  }
}
