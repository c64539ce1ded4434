import { addCongruent } from '../../../numerics/linear/dense.js';
import type { Formulation } from './formulation.js';
import { QUAD_SAMPLES } from './isoparametric.js';
import { bilinear, type Coordinates, Mapping } from './shapes.js';
import { addPlaneStrains, CURVATURE_ROW, Local, MEMBRANE_ROW, SHEAR_ROW, ShellFrame } from './shell-frame.js';

const COLUMNS = 4 * Local.Count;

/**
 * A flat four-node Reissner-Mindlin shell with Dvorkin and Bathe's assumed shear strains, which do not lock. Hughes
 * and Brezzi's penalty ties the drilling rotation to the rotation of the membrane.
 */
export const shellMitc4: Formulation = {
  ndm: 3,
  ndf: 6,
  pointCount: 4,
  lumpedMass: false,
  stabilised: true,
  bornUnstrained: true,
  discretise(coordinates, moduli) {
    const frame = new ShellFrame(coordinates);
    const plane = frame.project(coordinates);
    const centre = new Mapping(bilinear([0, 0]), plane);
    const penalty = Float64Array.of(softestMembraneModulus(moduli));
    const stabilisation = new Float64Array(COLUMNS * COLUMNS);
    const points = QUAD_SAMPLES.map((point) => {
      const mapping = new Mapping(point, plane);
      const measure = point.weight * mapping.determinant;
      const gradients = point.gradient.map((parent) => mapping.spatial(parent));
      const B = mitc4Strains(plane, point.at, gradients, mapping, centre);
      const drilling = drillingRow(point.N, gradients);
      addCongruent(stabilisation, measure, frame.toGlobal(drilling), penalty, 1, COLUMNS);
      return { B: frame.toGlobal(B), measure, N: point.N };
    });
    return { points, stabilisation };
  },
};

/** The strains at one place from the local unknowns, for these gradients of the nodes' functions. */
export function mitc4Strains(
  plane: Coordinates,
  place: readonly number[],
  gradients: Coordinates,
  here: Mapping,
  centre: Mapping,
): Float64Array {
  const B = new Float64Array(8 * COLUMNS);
  gradients.forEach((gradient, node) => {
    const at = node * Local.Count;
    addPlaneStrains(B, MEMBRANE_ROW, at + Local.U, gradient, 1, 0);
    addPlaneStrains(B, MEMBRANE_ROW, at + Local.V, gradient, 0, 1);
    addPlaneStrains(B, CURVATURE_ROW, at + Local.AboutY, gradient, 1, 0);
    addPlaneStrains(B, CURVATURE_ROW, at + Local.AboutX, gradient, 0, -1);
  });
  addShear(B, plane, place, here, centre);
  return B;
}

/** The rotation of the membrane less the drilling rotation. */
export function drillingRow(N: readonly number[], gradients: Coordinates): Float64Array {
  return Float64Array.from(gradients.flatMap(([ddx, ddy], node) => [-ddy / 2, ddx / 2, 0, 0, 0, -N[node]]));
}

/** The two sides that run along each parent axis, by their nodes: first the one where the other coordinate is -1. */
// prettier-ignore
const SIDES_ALONG = [[[0, 1], [3, 2]], [[0, 3], [1, 2]]];

/** The shear along each parent axis varies linearly between its values at the middles of the two sides along it. */
function addShear(B: Float64Array, plane: Coordinates, at: readonly number[], here: Mapping, centre: Mapping): void {
  const lengthOf = ({ jacobian }: Mapping, axis: number): number => Math.hypot(jacobian[axis], jacobian[2 + axis]);
  SIDES_ALONG.forEach((sides, axis) => {
    const other = 1 - axis;
    // The contravariant direction is that of the centre, with the length that it has at this point.
    const length = (lengthOf(here, other) / here.determinant) * (centre.determinant / lengthOf(centre, other));
    const direction = [0, 1].map((i) => length * centre.inverse[2 * axis + i]);
    sides.forEach(([from, to], side) => {
      const share = (1 + (2 * side - 1) * at[other]) / 2;
      const [dx, dy] = [0, 1].map((i) => plane[to][i] - plane[from][i]);
      for (const node of [from, to]) {
        direction.forEach((component, i) => {
          const start = (SHEAR_ROW + i) * COLUMNS + node * Local.Count;
          B[start + Local.W] += (component * share * (node === to ? 1 : -1)) / 2;
          B[start + Local.AboutX] -= (component * share * dy) / 4;
          B[start + Local.AboutY] += (component * share * dx) / 4;
        });
      }
    });
  });
}

/** The least eigenvalue of the membrane moduli, by the trigonometric solution for a symmetric 3 × 3 matrix. */
function softestMembraneModulus(D: Float64Array): number {
  const mean = (D[0] + D[9] + D[18]) / 3;
  const [a, b, c, d, e, f] = [D[0] - mean, D[9] - mean, D[18] - mean, D[1], D[10], D[2]];
  const radius = Math.sqrt((a * a + b * b + c * c + 2 * (d * d + e * e + f * f)) / 6);
  if (radius === 0) return mean;
  const determinant = a * (b * c - e * e) - d * (d * c - e * f) + f * (d * e - b * f);
  const angle = Math.acos(Math.max(-1, Math.min(1, determinant / (2 * radius ** 3)))) / 3;
  return mean + 2 * radius * Math.cos(angle + (2 * Math.PI) / 3);
}
