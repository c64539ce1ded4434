import { demand } from '../../../base/errors.js';
import { keyword, type Path, type Response, type Target } from '../../component.js';
import type { Uniaxial, UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import { lumpedMass } from '../beams/beam-mass.js';
import { chordOf } from '../chord.js';
import type { ElementPlace } from '../element.js';
import { computed, numbered } from '../responses.js';
import { SpringElement } from './springs.js';

/** A vertical strip of a wall. `rho` is its reinforcing ratio. */
export interface Strip {
  readonly thick: number;
  readonly width: number;
  readonly rho: number;
  readonly concrete: UniaxialMaterial;
  readonly steel: UniaxialMaterial;
}

const DIMENSIONS = ['thick', 'width', 'rho'] as const;

/**
 * The multiple-vertical-line model of a wall (Vulcano, Bertero and Colotti; Orakcal and Wallace): strips of concrete
 * and steel under uniform strain between two rigid beams, and a shear spring at the fraction c of the height.
 * The constants are Dens, c, and thick1, width1, rho1, thick2 and so on.
 */
export class Mvlem extends SpringElement<Record<string, number>> {
  private readonly count: number;
  /** Each strip's distance from the axis. */
  private readonly offsets: number[] = [];
  private volume = 0;

  constructor(
    place: ElementPlace,
    constants: { Dens: number; c: number },
    strips: readonly Strip[],
    shear: UniaxialMaterial,
  ) {
    const ofStrips = strips.flatMap((strip, i) => DIMENSIONS.map((name) => [`${name}${i + 1}`, strip[name]] as const));
    const materials = [...strips.map(({ concrete }) => concrete), ...strips.map(({ steel }) => steel), shear];
    super(place, { ...constants, ...Object.fromEntries(ofStrips) }, materials);
    this.count = strips.length;
    for (const node of place.nodes) {
      demand(
        node.coordinates.length === 2 && node.ndf === 3,
        `node ${node.tag} must be in 2D with 3 degrees of freedom`,
      );
    }
  }

  override derive(): void {
    super.derive();
    const { constants, count, offsets, weights } = this;
    const [dx, dy] = chordOf(this);
    const h = Math.hypot(dx, dy);
    demand(h > 0, `its height is zero: nodes ${this.nodes[0].tag} and ${this.nodes[1].tag} coincide`);
    const [x, y] = [dx / h, dy / h];
    const [thick, width, rho] = DIMENSIONS.map((name) => numbered(name, count).map((key) => constants[key]));
    let edge = -width.reduce((sum, one) => sum + one, 0) / 2;
    this.volume = 0;
    for (let i = 0; i < count; edge += width[i++]) {
      demand(thick[i] > 0 && width[i] > 0, `the thickness and the width of strip ${i + 1} must be positive`);
      demand(rho[i] >= 0 && rho[i] <= 1, `the reinforcing ratio of strip ${i + 1} must lie between 0 and 1`);
      offsets[i] = edge + width[i] / 2;
      const row = [-x, -y, -offsets[i], x, y, offsets[i]].map((share) => share / h);
      const volume = thick[i] * width[i] * h;
      this.setRow(i, row);
      this.setRow(count + i, row);
      weights[i] = volume * (1 - rho[i]);
      weights[count + i] = volume * rho[i];
      this.volume += volume;
    }
    this.setRow(2 * count, [y, -x, -constants.c * h, -y, x, (constants.c - 1) * h]);
  }

  override mass(out: Float64Array): boolean {
    if (this.constants.Dens === 0) return false;
    lumpedMass(this.constants.Dens * this.volume, 2, 3, out);
    return true;
  }

  override get bornUnstrained(): boolean {
    return false;
  }

  /** `material t` is every law with that tag, as in a fibre section. */
  override targets(path: Path): Target[] {
    const tagged = keyword(path[0]) === 'material' && !Number.isNaN(Number(path[1]));
    return super.targets(tagged ? ['materialTag', ...path.slice(1)] : path);
  }

  override response(path: Path): Response | undefined {
    const { materials, count, offsets } = this;
    const shear = materials[2 * count];
    const strips = (label: string, first: number, read: (law: Uniaxial) => number): Response =>
      computed(numbered(label, count), () => materials.slice(first, first + count).map(read));
    switch (path[0]?.toLowerCase()) {
      case 'curvature':
        return computed('fi', () => [
          count < 2 ? 0 : (materials[0].strain - materials[count - 1].strain) / (offsets[0] - offsets[count - 1]),
        ]);
      case 'fiber_strain':
        return strips('ey', 0, (law) => law.strain);
      case 'fiber_stress_concrete':
        return strips('syc', 0, (law) => law.stress);
      case 'fiber_stress_steel':
        return strips('sys', count, (law) => law.stress);
      case 'shear_force_deformation':
        return computed('shearDeformation shearForce', () => [shear.strain, shear.stress]);
      case 'sheardef':
        return computed('Dsh', () => [shear.strain]);
      default:
        return super.response(path);
    }
  }

  protected override aliases(): Record<string, string[]> {
    return Object.fromEntries(DIMENSIONS.map((name) => [name, numbered(name, this.count)]));
  }

  protected override forceLabels(): string[] {
    return ['Fx_i', 'Fy_i', 'Mz_i', 'Fx_j', 'Fy_j', 'Mz_j'];
  }
}
