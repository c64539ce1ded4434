import { demand } from '../../../base/errors.js';
import {
  add,
  both,
  type Fixed,
  type int,
  mul,
  pairAt,
  type Reals,
  realsFrom,
  setPair,
} from '../../../kernels/subset.js';
import { keyword, type Path, type Response, type Target } from '../../component.js';
import { type AskedPoint, defineNdLaw, type Deriving } from '../../materials/nd/define.js';
import { type NdLaw, type NdMaterial, type NdPlace, PLATE_FIBER } from '../../materials/nd/nd-law.js';
import { type NdPoints, strainPoint, stressesOf, tangentOf } from '../../materials/nd/points.js';
import { plateResponse, SHEAR_FACTOR } from './plate-section.js';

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

interface Parts {
  readonly layering: Layering;
  readonly layers: readonly NdLaw[];
}

interface Constants {
  readonly layers: readonly NdPoints[];
  /** Each fibre's height and weight. */
  readonly fibers: Reals;
  /** The root of the shear factor, which acts on both the strains and the stresses. */
  readonly shear: number;
}

interface State {
  strain: Fixed<8>;
  stress: Fixed<8>;
}

/** The room for one moment of the fibres' 5 × 5 tangents: an even count. Those of z⁰, z¹ and z² follow each other. */
const MOMENT = 26;
const MOMENTS = 3 * MOMENT;

function derive(given: Record<string, number>, law: Deriving<Parts>): Constants {
  const { layering, layers } = law.parts;
  const fibers = law.reals(2 * layers.length);
  layering.fibers(given).forEach(({ z, weight }, f) => {
    demand(weight > 0, 'thicknesses must be positive');
    fibers[2 * f] = z;
    fibers[2 * f + 1] = weight;
  });
  return { layers, fibers, shear: Math.sqrt(layering.shearFactor) };
}

/** @unroll */
function advance(c: Constants, s: State, strain: Reals, tangent: Reals, moments: Reals, point: int): boolean {
  const { layers, fibers, shear } = c;
  const { stress: forces } = s;
  const inFiber = realsFrom(moments, MOMENTS);
  for (let k = 0; k < MOMENTS; k += 2) setPair(moments, k, both(0));
  for (let i = 0; i < 8; i++) forces[i] = 0;
  for (let f = 0; f < layers.length; f++) {
    const z = fibers[2 * f];
    const weight = fibers[2 * f + 1];
    for (let i = 0; i < 3; i++) inFiber[i] = strain[i] + z * strain[3 + i];
    inFiber[3] = shear * strain[7];
    inFiber[4] = shear * strain[6];
    if (!strainPoint(layers[f], point, inFiber)) return false;
    const stress = stressesOf(layers[f], point);
    for (let i = 0; i < 3; i++) {
      forces[i] += weight * stress[i];
      forces[3 + i] += weight * z * stress[i];
    }
    forces[6] += weight * shear * stress[4];
    forces[7] += weight * shear * stress[3];
    addMoments(moments, z, weight, tangentOf(layers[f], point));
  }
  arrange(moments, shear, tangent);
  return true;
}

/** @unroll */
function addMoments(moments: Reals, z: number, weight: number, moduli: Reals): void {
  const lever = both(z);
  for (let k = 0; k < MOMENT; k += 2) {
    const plain = mul(both(weight), k < 24 ? pairAt(moduli, k) : both(moduli[k]));
    const byZ = mul(lever, plain);
    setPair(moments, k, add(pairAt(moments, k), plain));
    setPair(moments, MOMENT + k, add(pairAt(moments, MOMENT + k), byZ));
    setPair(moments, 2 * MOMENT + k, add(pairAt(moments, 2 * MOMENT + k), mul(lever, byZ)));
  }
}

/**
 * Makes the section's tangent from the moments. Its shears 13 and 23 are the fibres' components 4 and 3.
 * @unroll
 */
function arrange(moments: Reals, shear: number, out: Reals): void {
  for (let i = 0; i < 8; i++) {
    const row = i < 3 ? 5 * i : i < 6 ? MOMENT + 5 * (i - 3) : 5 * (10 - i);
    const factor = i < 6 ? 1 : shear;
    for (let j = 0; j < 3; j++) {
      out[8 * i + j] = factor * moments[row + j];
      out[8 * i + 3 + j] = factor * moments[MOMENT + row + j];
    }
    out[8 * i + 6] = factor * shear * moments[row + 4];
    out[8 * i + 7] = factor * shear * moments[row + 3];
  }
}

function initialTangent(c: Constants, out: Float64Array, { parts, point, virgin }: AskedPoint<Parts, State>): void {
  const moments = new Float64Array(MOMENTS);
  parts.layers.forEach((layer, f) => {
    layer.initialTangent(out, point, virgin);
    addMoments(moments, c.fibers[2 * f], c.fibers[2 * f + 1], out);
  });
  arrange(moments, c.shear, out);
}

/** A plate section summed from plate fibres through its thickness. */
export class LayeredPlate extends defineNdLaw('LayeredPlate', {
  derive,
  initialTangent,
  advance,
  scratch: MOMENTS,
  stressStart: 8,
  children: ({ layers }) => layers,
  keepsLinear: true,
}) {
  constructor(place: NdPlace, layering: Layering) {
    const inFiber = { ...place, space: PLATE_FIBER };
    const layers = layering.materials.map((material) => material.create(inFiber));
    super(place, layering.constants, { layering, layers });
  }

  override density(point: number): number {
    const fibers = this.withPoint(point, (c) => c.fibers);
    return this.parts.layers.reduce((sum, layer, f) => sum + fibers[2 * f + 1] * layer.density(point), 0);
  }

  override targets(path: Path, point?: number): Target[] {
    if (keyword(path[0]) !== 'fiber') return super.targets(path, point);
    return this.layer(path)?.targets(path.slice(2), point) ?? [];
  }

  override response(path: Path, point = 0): Response | undefined {
    if (!/^[fF]iber$/.test(path[0])) return plateResponse(this, path, point);
    return this.layer(path)?.response(path.slice(2), point);
  }

  private layer(path: Path): NdLaw | undefined {
    return this.parts.layers[Number(path[1]) - 1];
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
export function layeringOf(layers: readonly { material: NdMaterial; thickness: number }[]): Layering {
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
