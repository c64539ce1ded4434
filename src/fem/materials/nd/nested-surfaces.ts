// Prevost's nested von Mises surfaces with Mróz's hardening, integrated as Gu, Conte, Elgamal and Yang describe.
// Deviators are six-vectors whose shear components are scaled by √2, so that their dot product is the tensors'.
import { addScaled, distance, dot } from '../../../numerics/vector.js';

/** Works on a deviatoric stress and the centres of the surfaces, which live in a law's state. */
export class NestedSurfaces {
  /** Of each surface: its radius, and the plastic modulus while it is the largest that yields. The last has none. */
  readonly radii: Float64Array;
  readonly moduli: Float64Array;
  shearModulus = 0;
  /** The largest surface that the stress is on, or −1. */
  active = -1;
  private readonly centres: readonly Float64Array[];
  private readonly normal = new Float64Array(6);
  private readonly direction = new Float64Array(6);

  constructor(
    private readonly stress: Float64Array,
    centres: Float64Array,
  ) {
    this.centres = Array.from({ length: centres.length / 6 }, (_, m) => centres.subarray(6 * m, 6 * m + 6));
    this.radii = new Float64Array(this.centres.length);
    this.moduli = new Float64Array(this.centres.length);
  }

  /** Places the surfaces as proportional loading to the stress would have. A stress beyond them all is cut back. */
  adopt(): void {
    const { stress, radii, centres } = this;
    const last = radii.length - 1;
    let size = Math.sqrt(dot(stress, stress));
    for (const centre of centres) centre.fill(0);
    for (this.active = -1; this.active < last && size > radii[this.active + 1];) this.active++;
    if (this.active === last) {
      this.putOn(last);
      size = radii[last];
    }
    for (let m = 0; m <= this.active && m < last; m++) addScaled(centres[m], 1 - radii[m] / size, stress);
  }

  /** Follows an increment of deviatoric strain, in parts that cross about one surface each. */
  strain(increment: Float64Array): void {
    const { stress, radii, moduli } = this;
    const twiceG = 2 * this.shearModulus;
    const length = Math.sqrt(dot(increment, increment));
    if (length === 0) return;
    if (this.active >= 0 && dot(increment, this.outwards()) < 0) this.unload();
    const n = radii.length;
    const slope = this.active < 0 ? twiceG : twiceG / (1 + twiceG / moduli[this.active]);
    const parts = Math.min(n, Math.floor((slope * length * n) / radii[n - 1]) + 1);
    for (let part = 0; part < parts; part++) {
      addScaled(stress, twiceG / parts, increment);
      if (this.active < 0 && !this.crossesNext()) continue;
      this.active = Math.max(this.active, 0);
      this.relax(1);
      while (this.crossesNext()) {
        this.active++;
        this.relax(1 - moduli[this.active] / moduli[this.active - 1]);
      }
      if (this.active < n - 1) this.translate();
    }
  }

  /** The unit normal of the active surface at the stress. Valid until the next call of any method. */
  outwards(): Float64Array {
    const { normal, stress } = this;
    const centre = this.centres[this.active];
    const reach = distance(stress, centre);
    for (let i = 0; i < 6; i++) normal[i] = (stress[i] - centre[i]) / reach;
    return normal;
  }

  private crossesNext(): boolean {
    const next = this.active + 1;
    return next < this.radii.length && distance(this.stress, this.centres[next]) > this.radii[next];
  }

  /** The inner surfaces have been dragged along, and touch the active one at the stress. */
  private unload(): void {
    const { stress, radii, centres, active } = this;
    for (let m = 0; m < active; m++) {
      for (let i = 0; i < 6; i++) {
        centres[m][i] = stress[i] + (radii[m] / radii[active]) * (centres[active][i] - stress[i]);
      }
    }
    this.active = -1;
  }

  /** Takes off a share of the plastic correction for the active surface, but never so much as to end within it. */
  private relax(share: number): void {
    const { stress, active } = this;
    const twiceG = 2 * this.shearModulus;
    const excess = distance(stress, this.centres[active]) - this.radii[active];
    const correction = (share * excess * twiceG) / (twiceG + this.moduli[active]);
    if (active === this.radii.length - 1 || correction > excess) this.putOn(active);
    else addScaled(stress, -correction, this.outwards());
  }

  private putOn(m: number): void {
    const { stress } = this;
    const centre = this.centres[m];
    const factor = this.radii[m] / distance(stress, centre);
    for (let i = 0; i < 6; i++) stress[i] = centre[i] + factor * (stress[i] - centre[i]);
  }

  /** Moves the active surface until it passes through the stress, in the direction that keeps it within the next. */
  private translate(): void {
    const { stress, direction, active } = this;
    const [centre, outer] = [this.centres[active], this.centres[active + 1]];
    const radius = this.radii[active];
    const outerRadius = this.radii[active + 1];
    const normal = this.outwards();
    const reach = distance(stress, centre);
    if (reach <= radius) return;
    // The ray from the centre through the stress meets the next surface this far out.
    const along = dot(normal, centre) - dot(normal, outer);
    const meeting = Math.sqrt(Math.max(along ** 2 + outerRadius ** 2 - distance(centre, outer) ** 2, 0)) - along;
    for (let i = 0; i < 6; i++) {
      direction[i] = meeting * normal[i] - (radius / outerRadius) * (centre[i] + meeting * normal[i] - outer[i]);
    }
    const towards = reach * dot(direction, normal);
    const surplus = (reach - radius) * (reach + radius);
    const discriminant = towards ** 2 - dot(direction, direction) * surplus;
    if (towards > 0 && discriminant >= 0) addScaled(centre, surplus / (towards + Math.sqrt(discriminant)), direction);
    else addScaled(centre, reach - radius, normal);
  }
}
