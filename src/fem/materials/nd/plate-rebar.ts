import type { Component, Site } from '../../component.js';
import type { Uniaxial } from '../uniaxial/uniaxial.js';
import { NdLaw, type Space } from './nd-law.js';

/** Bars smeared into a layer, at an angle in degrees from its first axis. */
export class PlateRebar extends NdLaw<{ angle: number }> {
  /** Turns the layer's strains into the bars' strain. */
  private readonly projection = new Array<number>(this.order).fill(0);

  constructor(
    site: Site,
    space: Space,
    private readonly bars: Uniaxial,
    angle: number,
  ) {
    super(site, space.labels, { angle });
  }

  override children(): readonly Component[] {
    return [this.bars];
  }

  override derive(): void {
    // The double angle keeps the zeros exact at 0 and 90 degrees.
    const cos = Math.cos((this.constants.angle * Math.PI) / 90);
    const sin = this.constants.angle % 90 === 0 ? 0 : Math.sin((this.constants.angle * Math.PI) / 90);
    this.projection.splice(0, 3, (1 + cos) / 2, (1 - cos) / 2, sin / 2);
  }

  update(): boolean {
    const { trial, projection, order, bars } = this;
    const stress = bars.strainTo(projection[0] * trial[0] + projection[1] * trial[1] + projection[2] * trial[2]);
    for (let i = 0; i < order; i++) trial[order + i] = stress * projection[i];
    this.writeTangent(bars.tangent, trial, 2 * order);
    return true;
  }

  initialTangent(out: Float64Array): void {
    this.writeTangent(this.bars.initialTangent(), out, 0);
  }

  density(): number {
    return 0;
  }

  override get linear(): boolean {
    return this.bars.linear;
  }

  private writeTangent(modulus: number, out: Float64Array, at: number): void {
    for (const a of this.projection) for (const b of this.projection) out[at++] = a * modulus * b;
  }
}
