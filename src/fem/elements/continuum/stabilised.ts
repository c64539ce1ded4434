// McGann, Arduino and Mackenzie-Helnwein's stabilised single-point elements. The material is evaluated once, at the
// mean strain, and the hourglass modes get a constant stiffness from its initial moduli.
import { addCongruent } from '../../../numerics/linear/dense.js';
import { PLANE_STRAIN, SOLID, type Space } from '../../materials/nd/nd-law.js';
import { Condensation } from './condensation.js';
import { type Discretisation, type Formulation, strainMatrix } from './formulation.js';
import { BRICK_SAMPLES, type MappedPoint, mapPoints, meanGradients, QUAD_SAMPLES } from './isoparametric.js';
import {
  bilinear,
  type Coordinates,
  CUBE_3X3X3,
  CUBE_CORNERS,
  Mapping,
  sample,
  SQUARE_CORNERS,
  trilinear,
} from './shapes.js';

/**
 * The element with its one point, given the stiffness of its hourglass modes. A mode is a product of parent
 * coordinates, named by their axes; its amplitude is measured with Flanagan and Belytschko's vector, which sees no
 * linear field.
 */
function stabilise(
  mapped: readonly MappedPoint[],
  coordinates: Coordinates,
  space: Space,
  modes: readonly (readonly number[])[],
  stiffness: Float64Array,
): Discretisation {
  const gradients = meanGradients(mapped);
  const corners = space === SOLID ? CUBE_CORNERS : SQUARE_CORNERS;
  const d = corners[0].length;
  const n = d * corners.length;
  const amplitudes = new Float64Array(modes.length * d * n);
  modes.forEach((axes, m) => {
    const pattern = corners.map((corner) => axes.reduce((product, axis) => product * corner[axis], 1 / corners.length));
    const moment = corners[0].map((_, axis) => pattern.reduce((sum, h, node) => sum + h * coordinates[node][axis], 0));
    pattern.forEach((h, node) => {
      const gamma = gradients[node].reduce((rest, slope, axis) => rest - slope * moment[axis], h);
      for (let axis = 0; axis < d; axis++) amplitudes[(m * d + axis) * n + node * d + axis] = gamma;
    });
  });
  const stabilisation = new Float64Array(n * n);
  addCongruent(stabilisation, 1, amplitudes, stiffness, modes.length * d, n);
  const measure = mapped.reduce((sum, point) => sum + point.measure, 0);
  const centre = { B: strainMatrix(gradients, space), measure, N: corners.map(() => 1 / corners.length) };
  return { points: [centre], massPoints: mapped.map(({ N, measure }) => ({ N, measure })), stabilisation };
}

/**
 * The hourglass mode is given an isochoric strain without shear. Its second moments are taken about the directions of
 * the parent axes, with half weight on the product term of each diagonal entry, as OpenSees's numbers require.
 */
export const sspQuad: Formulation = {
  ndm: 2,
  ndf: 2,
  pointCount: 1,
  lumpedMass: true,
  stabilised: true,
  singlePoint: true,
  discretise(coordinates, C) {
    const mapped = mapPoints(QUAD_SAMPLES, coordinates);
    const { jacobian: J, inverse, determinant } = new Mapping(bilinear([0, 0]), coordinates);
    const directions = [0, 1].map((j) => [J[j], J[2 + j]].map((x) => x / Math.hypot(J[j], J[2 + j])));
    const moment = (i: number, j: number): number => directions.reduce((sum, e) => sum + e[i] * e[j], 0);
    const modulus = ((C[0] - C[1] - C[3] + C[4]) * determinant) / 3;
    const entry = (a: number, b: number): number =>
      moment(0, 0) * inverse[2 + a] * inverse[2 + b] +
      moment(1, 1) * inverse[a] * inverse[b] +
      moment(0, 1) * (inverse[a] * inverse[2 + b] + inverse[2 + a] * inverse[b]) * (a === b ? 0.5 : 1);
    const stiffness = Float64Array.of(entry(0, 0), -entry(0, 1), -entry(0, 1), entry(1, 1)).map((x) => modulus * x);
    return stabilise(mapped, coordinates, PLANE_STRAIN, [[0, 1]], stiffness);
  },
};

const BRICK_MODES = [
  [0, 1],
  [1, 2],
  [0, 2],
  [0, 1, 2],
];
const AXES = [0, 1, 2].map((axis) => [0, 1, 2].map((d) => Number(d === axis)));
const BRICK_CENTRE = trilinear([0, 0, 0]);
/** Each with the parent gradients of the hourglass modes, and then of the enhanced ones. */
const FINE_SAMPLES = sample(trilinear, CUBE_3X3X3).map((point) => {
  const { at } = point;
  const slope = (axes: readonly number[], along: number): number =>
    axes.includes(along) ? axes.reduce((product, axis) => (axis === along ? product : product * at[axis]), 1) : 0;
  const hourglass = BRICK_MODES.map((axes) => at.map((_, along) => slope(axes, along)));
  const enhanced = at.map((position, axis) => at.map((_, along) => (along === axis ? position : 0)));
  return { ...point, modes: [...hourglass, ...enhanced] };
});

/** Nine enhanced strains relieve the bending modes, and the trilinear mode keeps only its shear, so nothing locks. */
export const sspBrick: Formulation = {
  ndm: 3,
  ndf: 3,
  pointCount: 1,
  lumpedMass: true,
  stabilised: true,
  singlePoint: true,
  discretise(coordinates, C) {
    const centre = new Mapping(BRICK_CENTRE, coordinates);
    const full = new Float64Array(21 * 21);
    const determinant = (at: readonly number[]): number => new Mapping(trilinear(at), coordinates).determinant;
    const slopes = AXES.map((axis) => (determinant(axis) - determinant(axis.map((x) => -x))) / 2);
    for (const point of FINE_SAMPLES) {
      const gradients = point.modes.map((parent) => centre.spatial(parent));
      const B = strainMatrix(gradients, SOLID);
      for (let axis = 0; axis < 3; axis++) B[21 * axis + 9 + axis] = 0;
      // As in OpenSees, the modes are weighed without the linear terms of the Jacobian.
      const volume = slopes.reduce((rest, slope, d) => rest - slope * point.at[d], determinant(point.at));
      addCongruent(full, point.weight * volume, B, C, 6, 21);
    }
    const stiffness = new Float64Array(12 * 12);
    new Condensation(12, 9).condense(full, stiffness);
    return stabilise(mapPoints(BRICK_SAMPLES, coordinates), coordinates, SOLID, BRICK_MODES, stiffness);
  },
};
