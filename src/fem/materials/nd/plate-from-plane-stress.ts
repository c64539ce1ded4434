import type { Aliases, Component, Site } from '../../component.js';
import { NdLaw, PLATE_FIBER } from './nd-law.js';

/** A plane stress law made a plate fibre by elastic shear across the plate. */
export class PlateFromPlaneStress extends NdLaw<{ OutofPlaneModulus: number }> {
  constructor(
    site: Site,
    private readonly plane: NdLaw,
    OutofPlaneModulus: number,
  ) {
    super(site, PLATE_FIBER.labels, { OutofPlaneModulus });
  }

  override children(): readonly Component[] {
    return [this.plane];
  }

  update(): boolean {
    const { trial, plane } = this;
    for (let i = 0; i < 3; i++) plane.trial[i] = trial[i];
    if (!plane.update()) return false;
    for (let i = 0; i < 5; i++) trial[5 + i] = i < 3 ? plane.trial[3 + i] : this.constants.OutofPlaneModulus * trial[i];
    this.writeTangent(plane.trial, 6, trial, 10);
    return true;
  }

  initialTangent(out: Float64Array, virgin?: boolean): void {
    const inPlane = new Float64Array(9);
    this.plane.initialTangent(inPlane, virgin);
    this.writeTangent(inPlane, 0, out, 0);
  }

  density(): number {
    return this.plane.density();
  }

  override get linear(): boolean {
    return this.plane.linear;
  }

  protected override aliases(): Aliases {
    return { Gout: 'OutofPlaneModulus' };
  }

  private writeTangent(inPlane: Float64Array, from: number, out: Float64Array, to: number): void {
    for (let i = 0; i < 5; i++) {
      for (let j = 0; j < 5; j++) {
        out[to++] = i < 3 && j < 3 ? inPlane[from + 3 * i + j] : i === j ? this.constants.OutofPlaneModulus : 0;
      }
    }
  }
}
