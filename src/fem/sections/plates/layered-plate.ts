import { demand } from '../../../base/errors.js';
import { type Component, keyword, type Path, type Response, type Site, type Target } from '../../component.js';
import { NdLaw, type NdMaterial, PLATE_FIBER } from '../../materials/nd/nd-law.js';
import { PLATE_FORCES, plateResponse, SHEAR_FACTOR } from './plate-section.js';

/** How a plate's thickness is divided among fibres. */
export interface Layering {
  /** From the bottom up. */
  readonly materials: readonly NdMaterial[];
  /** The section's constants: its thickness, or its layers'. */
  readonly constants: Record<string, number>;
  /** Each fibre's height above the middle surface, and the thickness that it stands for. */
  fibers(constants: Record<string, number>): { z: number; weight: number }[];
  readonly shearFactor: number;
}

/** For each of the section's components, the fibre's component that it strains. */
const FIBER_COMPONENT = [0, 1, 2, 0, 1, 2, 4, 3];

/** A plate section summed from plate fibres through its thickness. */
export class LayeredPlate extends NdLaw<Record<string, number>> {
  private readonly layers: NdLaw[];
  private readonly weights: number[] = [];
  /** Per fibre, what each of the section's components adds to its fibre component. */
  private readonly levers: number[][] = [];

  constructor(
    site: Site,
    private readonly layering: Layering,
  ) {
    super(site, PLATE_FORCES, layering.constants);
    this.layers = layering.materials.map((material) => material.create(site, PLATE_FIBER));
  }

  override children(): readonly Component[] {
    return this.layers;
  }

  override derive(): void {
    const shear = Math.sqrt(this.layering.shearFactor);
    this.layering.fibers(this.constants).forEach(({ z, weight }, f) => {
      demand(weight > 0, 'thicknesses must be positive');
      this.weights[f] = weight;
      this.levers[f] = [1, 1, 1, z, z, z, shear, shear];
    });
  }

  update(): boolean {
    const { trial, layers, levers, weights } = this;
    trial.fill(0, 8);
    for (let f = 0; f < layers.length; f++) {
      const fiber = layers[f].trial;
      const lever = levers[f];
      for (let i = 0; i < 5; i++) fiber[i] = 0;
      for (let i = 0; i < 8; i++) fiber[FIBER_COMPONENT[i]] += lever[i] * trial[i];
      if (!layers[f].update()) return false;
      for (let i = 0; i < 8; i++) trial[8 + i] += weights[f] * lever[i] * fiber[5 + FIBER_COMPONENT[i]];
      this.addTangent(f, fiber, 10, trial, 16);
    }
    return true;
  }

  initialTangent(out: Float64Array, virgin?: boolean): void {
    const moduli = new Float64Array(25);
    out.fill(0);
    this.layers.forEach((layer, f) => {
      layer.initialTangent(moduli, virgin);
      this.addTangent(f, moduli, 0, out, 0);
    });
  }

  density(): number {
    return this.layers.reduce((sum, layer, f) => sum + this.weights[f] * layer.density(), 0);
  }

  override get linear(): boolean {
    return this.layers.every((layer) => layer.linear);
  }

  override targets(path: Path): Target[] {
    return keyword(path[0]) === 'fiber' ? (this.layer(path)?.targets(path.slice(2)) ?? []) : super.targets(path);
  }

  override response(path: Path): Response | undefined {
    return /^[fF]iber$/.test(path[0]) ? this.layer(path)?.response(path.slice(2)) : plateResponse(this, path);
  }

  private layer(path: Path): NdLaw | undefined {
    return this.layers[Number(path[1]) - 1];
  }

  private addTangent(f: number, moduli: Float64Array, from: number, out: Float64Array, to: number): void {
    const lever = this.levers[f];
    for (let i = 0; i < 8; i++) {
      const row = from + 5 * FIBER_COMPONENT[i];
      const factor = this.weights[f] * lever[i];
      for (let j = 0; j < 8; j++) out[to++] += factor * lever[j] * moduli[row + FIBER_COMPONENT[j]];
    }
  }
}

/** Five-point rules on -1 to 1, from the centre outwards, as position and weight. */
const LOBATTO = [
  [0, 32 / 45],
  [Math.sqrt(3 / 7), 49 / 90],
  [1, 1 / 10],
];
const GAUSS = [
  [0, 128 / 225],
  ...[-1, 1].map((sign) => [Math.sqrt(5 + 2 * sign * Math.sqrt(10 / 7)) / 3, (322 - 13 * sign * Math.sqrt(70)) / 900]),
];

/** One material at five points through the thickness h. */
export function homogeneous(material: NdMaterial, h: number, lobatto: boolean): Layering {
  const rule = lobatto ? LOBATTO : GAUSS;
  const points = [-2, -1, 0, 1, 2].map((i) => [Math.sign(i) * rule[Math.abs(i)][0], rule[Math.abs(i)][1]]);
  return {
    materials: points.map(() => material),
    constants: { h },
    fibers: ({ h }) => points.map(([x, weight]) => ({ z: (x * h) / 2, weight: (weight * h) / 2 })),
    shearFactor: SHEAR_FACTOR,
  };
}

/** Layers from the bottom up, each evaluated at its middle, with no shear correction. */
export function stacked(layers: readonly { material: NdMaterial; thickness: number }[]): Layering {
  return {
    materials: layers.map(({ material }) => material),
    constants: Object.fromEntries(layers.map(({ thickness }, i) => [`t${i + 1}`, thickness])),
    fibers(constants) {
      const thicknesses = Object.values(constants);
      let top = -thicknesses.reduce((sum, t) => sum + t) / 2;
      return thicknesses.map((weight) => ({ z: (top += weight) - weight / 2, weight }));
    },
    shearFactor: 1,
  };
}
