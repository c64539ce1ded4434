// McGann, Arduino and Mackenzie-Helnwein's stabilised single-point elements. The material is evaluated once, at the
// mean strain, and the hourglass modes get a constant stiffness from its initial moduli.
import { once } from '../../../base/once.js';
import { PLANE_STRAIN, SOLID, type Space } from '../../materials/nd/nd-law.js';
import { condense } from './condensation.js';
import { AXES_OF_COMPONENT, type Formulation, formulation, gradientEntries, slotAt } from './formulation.js';
import { brickSamples, meanOf, quadCentre, quadSamples, writeGradients } from './isoparametric.js';
import { Mapped, slopeAlong } from './mapping.js';
import { type Coordinates, CUBE_CORNERS, cube3x3x3, Samples, SQUARE_CORNERS, trilinear } from './shapes.js';

/** The stiffness of the hourglass modes, over each mode's amplitudes along the axes. It is valid until the next call. */
type ModeStiffness = (coordinates: Float64Array, moduli: Float64Array) => Float64Array;

/**
 * A mode is a product of parent coordinates, named by their axes. Its amplitude is measured with Flanagan and
 * Belytschko's vector γ, which sees no linear field.
 */
function singlePoint(samples: Samples, space: Space, modes: Coordinates, stiffnessOf: ModeStiffness): Formulation {
  const { d, nodes, count } = samples;
  const [n, amplitudes] = [nodes * d, modes.length * d];
  const corners = space === SOLID ? CUBE_CORNERS : SQUARE_CORNERS;
  const patterns = modes.map((axes) => corners.map((at) => axes.reduce((product, i) => product * at[i], 1 / nodes)));
  const fine = new Float64Array(count * (1 + n));
  const gamma = new Float64Array(modes.length * nodes);
  const forces = new Float64Array(amplitudes);
  return formulation({
    ...{ ndm: d, ndf: d, lumpedMass: true, stabilised: true, singlePoint: true },
    N: [corners.map(() => 1 / nodes)],
    massN: samples.N,
    entries: gradientEntries(nodes, d, space),
    discretise(coordinates, moduli, out) {
      writeGradients(samples, coordinates, fine);
      for (let p = 0; p < count; p++) out[0] += out[this.massStart + p] = fine[p];
      for (let k = 0; k < n; k++) out[slotAt(k, 0, 1)] = meanOf(k, fine, count);
      patterns.forEach((pattern, m) => {
        gamma.set(pattern, m * nodes);
        for (let i = 0; i < d; i++) {
          let moment = 0;
          for (let a = 0; a < nodes; a++) moment += pattern[a] * coordinates[a * d + i];
          for (let a = 0; a < nodes; a++) gamma[m * nodes + a] -= moment * out[slotAt(a * d + i, 0, 1)];
        }
      });
      const stiffness = stiffnessOf(coordinates, moduli);
      for (let row = 0; row < n; row++) {
        const i = row % d;
        const a = (row - i) / d;
        forces.fill(0);
        for (let m = 0; m < modes.length; m++) {
          for (let k = 0; k < amplitudes; k++)
            forces[k] += gamma[m * nodes + a] * stiffness[(m * d + i) * amplitudes + k];
        }
        for (let m = 0; m < modes.length; m++) {
          for (let b = 0, at = this.stabilisationStart + row * n; b < nodes; b++) {
            for (let j = 0; j < d; j++) out[at++] += gamma[m * nodes + b] * forces[m * d + j];
          }
        }
      }
    },
  });
}

/**
 * The hourglass mode is given an isochoric strain without shear. Its second moments are taken about the directions of
 * the parent axes, with half weight on the product term of each diagonal entry, as OpenSees's numbers require.
 */
function quadModeStiffness(coordinates: Float64Array, C: Float64Array): Float64Array {
  const J = quadCentre().map(0, coordinates);
  const moment = (i: number, j: number): number =>
    (J[2 * i] * J[2 * j]) / (J[0] ** 2 + J[2] ** 2) + (J[2 * i + 1] * J[2 * j + 1]) / (J[1] ** 2 + J[3] ** 2);
  const modulus = ((C[0] - C[1] - C[3] + C[4]) * J[Mapped.Determinant]) / 3;
  const [xi, eta] = [Mapped.Inverse, Mapped.Inverse + 2];
  const entry = (a: number, b: number): number =>
    modulus *
    (moment(0, 0) * J[eta + a] * J[eta + b] +
      moment(1, 1) * J[xi + a] * J[xi + b] +
      moment(0, 1) * (J[xi + a] * J[eta + b] + J[eta + a] * J[xi + b]) * (a === b ? 0.5 : 1));
  return Float64Array.of(entry(0, 0), -entry(0, 1), -entry(0, 1), entry(1, 1));
}

export const sspQuad = once(() => singlePoint(quadSamples(), PLANE_STRAIN, [[0, 1]], quadModeStiffness));

// prettier-ignore
const BRICK_MODES = [[0, 1], [1, 2], [0, 2], [0, 1, 2]];
/** The four hourglass modes and three enhanced ones, along three axes each. */
const ALL = 21;
const TRILINEAR = 9;

/** Nine enhanced strains relieve the bending modes, and the trilinear mode keeps only its shear, so nothing locks. */
function brickModeStiffness(): ModeStiffness {
  const fine = new Samples(trilinear, cube3x3x3());
  const along = (axis: number, x: number): number[] => [0, 1, 2].map((i) => (i === axis ? x : 0));
  // The centre, and then the middles of the faces.
  const places = [[0, 0, 0], ...[0, 1, 2].flatMap((axis) => [along(axis, 1), along(axis, -1)])];
  const probes = new Samples(
    trilinear,
    places.map((at) => ({ at, weight: 0 })),
  );
  const parents = fine.places.map((at) => {
    const slope = (axes: readonly number[], i: number): number =>
      axes.includes(i) ? axes.reduce((product, axis) => (axis === i ? product : product * at[axis]), 1) : 0;
    const hourglass = BRICK_MODES.flatMap((axes) => at.map((_, i) => slope(axes, i)));
    return Float64Array.from([...hourglass, ...at.flatMap((x, axis) => along(axis, x))]);
  });
  const componentOf = [0, 1, 2].flatMap((i) =>
    [0, 1, 2].map((j) => AXES_OF_COMPONENT.findIndex(([a, b]) => (a === i && b === j) || (a === j && b === i))),
  );
  const [slopes, moments, full] = [ALL, ALL * ALL, ALL * ALL].map((size) => new Float64Array(size));

  /** The integrals of the products of the modes' slopes. */
  const integrate = (coordinates: Float64Array): void => {
    const determinant = (samples: Samples, p: number): number => samples.map(p, coordinates)[Mapped.Determinant];
    const rates = [1, 3, 5].map((p) => (determinant(probes, p) - determinant(probes, p + 1)) / 2);
    const centre = probes.map(0, coordinates);
    moments.fill(0);
    fine.places.forEach((at, p) => {
      // As in OpenSees, the modes are weighed without the linear terms of the Jacobian.
      const volume = fine.weights[p] * (determinant(fine, p) - rates[0] * at[0] - rates[1] * at[1] - rates[2] * at[2]);
      for (let k = 0; k < ALL; k++) slopes[k] = slopeAlong(k % 3, parents[p], k - (k % 3), 3, centre);
      for (let k = 0; k < ALL; k++) {
        const weighed = volume * slopes[k];
        for (let l = 0; l <= k; l++) moments[k * ALL + l] += weighed * slopes[l];
      }
    });
    for (let k = 0; k < ALL; k++) for (let l = 0; l < k; l++) moments[l * ALL + k] = moments[k * ALL + l];
  };

  return (coordinates, C) => {
    integrate(coordinates);
    full.fill(0);
    for (let row = 0; row < ALL; row++) {
      const i = row % 3;
      for (let a = 0; a < 3; a++) {
        if (row - i === TRILINEAR && a === i) continue;
        for (let j = 0; j < 3; j++) {
          for (let b = 0; b < 3; b++) {
            const modulus = C[6 * componentOf[3 * i + a] + componentOf[3 * j + b]];
            for (let mode = 0; mode < ALL && modulus !== 0; mode += 3) {
              if (mode !== TRILINEAR || b !== j)
                full[row * ALL + mode + j] += modulus * moments[(row - i + a) * ALL + mode + b];
            }
          }
        }
      }
    }
    condense(full, ALL, 3 * BRICK_MODES.length);
    return full;
  };
}

export const sspBrick = once(() => singlePoint(brickSamples(), SOLID, BRICK_MODES, brickModeStiffness()));
