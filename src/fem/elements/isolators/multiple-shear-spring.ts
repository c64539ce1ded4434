import { multiplyVector } from '../../../numerics/linear/dense.js';
import type { Component } from '../../component.js';
import type { UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import type { ElementPlace } from '../element.js';
import type { LinkConstants } from '../links/link.js';
import { Isolator } from './isolator.js';
import { ShearFan } from './shear-fan.js';

/** Like springs that radiate in the local y-z plane, so that shear is alike in every direction. */
export class MultipleShearSpring extends Isolator<LinkConstants> {
  private readonly fan: ShearFan;
  private readonly rows = new Float64Array(24);
  private readonly slip = new Float64Array(2);

  constructor(
    place: ElementPlace,
    constants: LinkConstants,
    material: UniaxialMaterial,
    count: number,
    limDisp: number | undefined,
  ) {
    super(place, constants, new Array<UniaxialMaterial>(count).fill(material));
    this.fan = new ShearFan(place.site, material, count, limDisp);
  }

  override children(): readonly Component[] {
    return [...this.materials, this.fan];
  }

  override derive(): void {
    super.derive();
    const [y, z] = [this.basicRow(1), this.basicRow(2)];
    this.rows.set([...y, ...z]);
    const { cosines, sines } = this.fan;
    cosines.forEach((cosine, s) =>
      this.setRow(
        s,
        y.map((share, d) => cosine * share + sines[s] * z[d]),
      ),
    );
  }

  override update(u: Float64Array, v: Float64Array): boolean {
    multiplyVector(this.rows, u, this.slip, 2, 12);
    this.fan.calibrate(Math.hypot(this.slip[0], this.slip[1]));
    return super.update(u, v);
  }

  override force(out: Float64Array): void {
    super.force(out);
    scale(out, this.fan.forceFactor);
  }

  override tangent(out: Float64Array): void {
    super.tangent(out);
    scale(out, this.fan.tangentFactor);
  }

  override initialTangent(out: Float64Array): void {
    super.initialTangent(out);
    scale(out, this.fan.initialTangentFactor);
  }

  override damping(out: Float64Array): void {
    super.damping(out);
    scale(out, this.fan.forceFactor);
  }
}

function scale(values: Float64Array, factor: number): void {
  for (let k = 0; k < values.length; k++) values[k] *= factor;
}
