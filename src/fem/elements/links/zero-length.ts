import type { Task } from '../../../kernels/subset.js';
import type { Component, Path, Response } from '../../component.js';
import type { Damper, DamperMaker } from '../../damping/damper.js';
import type { UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import type { ElementPlace } from '../element.js';
import { computed, numbered } from '../responses.js';
import { LinkAxes, type Orientation, warnIfApart } from './orientation.js';
import { SpringElement } from './springs.js';

export interface Spring {
  readonly material: UniaxialMaterial;
  /** 1 to 3 along the local axes, 4 to 6 about them. */
  readonly direction: number;
}

/** Uncoupled springs between two nodes at one place. */
export class ZeroLength extends SpringElement<Orientation> {
  private readonly local = new LinkAxes(this.nodes);
  private readonly directions: readonly number[];

  constructor(
    place: ElementPlace & { readonly damper?: DamperMaker },
    springs: readonly Spring[],
    constants: Orientation,
    private readonly damped: boolean,
  ) {
    super(
      place,
      constants,
      springs.map(({ material }) => material),
    );
    const { local } = this;
    this.directions = springs.map(({ direction }) => local.direction(direction));
    this.damper = place.damper && this.newDamper(place.damper);
    warnIfApart(place);
    local.orient(constants);
    const idle = springs.find((_, s) => local.relative(this.directions[s]).every((share) => share === 0));
    if (!idle) return;
    const nodes = `nodes with ${local.ndf} degrees of freedom in ${local.ndm}D`;
    place.site.monitor.warn(
      `${place.type} ${place.tag}: ${nodes} have no direction ${idle.direction}, so that spring does nothing`,
    );
  }

  override derive(): void {
    super.derive();
    this.local.orient(this.constants);
    this.directions.forEach((direction, s) => this.setRow(s, this.local.relative(direction)));
  }

  override get task(): Task | undefined {
    return this.damper ? undefined : super.task;
  }

  /** However it is oriented, springs along the axes reach only translations, and those about them only rotations. */
  override actsOn(i: number): boolean {
    const global = this.local.directions[i % this.local.ndf];
    return global !== undefined && this.directions.some((direction) => direction < 3 === global < 3);
  }

  override children(): readonly Component[] {
    return this.damper ? [...this.materials, this.damper] : this.materials;
  }

  override tangent(out: Float64Array): void {
    super.tangent(out);
    if (!this.damper) return;
    const stiffening = this.damper.stiffening();
    for (let k = 0; k < out.length; k++) out[k] *= stiffening;
  }

  override newDamper(make: DamperMaker): Damper {
    const forces = new Float64Array(this.materials.length);
    const restoring = (): Float64Array => {
      for (let s = 0; s < forces.length; s++) forces[s] = this.materials[s].stress;
      return forces;
    };
    return make({ site: this.site, size: forces.length, restoring });
  }

  override damperForce(out: Float64Array): void {
    if (this.damper) this.distribute(this.damper.forces(), out);
  }

  override get linear(): boolean {
    return super.linear && !this.damper;
  }

  override get takesRayleigh(): boolean {
    return this.damped;
  }

  override response(path: Path): Response | undefined {
    const [name] = path;
    const { directions, damper } = this;
    if (name === 'directions') return computed(numbered('dir', directions.length), () => directions.map((d) => d + 1));
    if (damper && /^(basic|local)DampingForces?$/.test(name))
      return computed(numbered('P', directions.length), () => damper.forces());
    const ofSprings = this.springResponse(name?.replace(/^localForce/, 'basicForce'), 'e', 'P');
    return ofSprings ?? this.local.response(name) ?? super.response(path);
  }
}
