import { once } from '../../../base/once.js';
import { PLANE_STRAIN, SOLID, type Space, THICK_PLANE } from '../../materials/nd/nd-law.js';
import {
  type Description,
  type MatrixEntry,
  type Formulation,
  formulation,
  gradientEntries,
  slotAt,
} from './formulation.js';
import { Mapped, slopeAlong } from './mapping.js';
import * as shapes from './shapes.js';
import { Samples } from './shapes.js';

/** Writes each point's measure, and the slots of its functions' gradients. */
export function writeGradients(samples: Samples, coordinates: Float64Array, out: Float64Array): void {
  const { count, nodes, d, gradients } = samples;
  for (let p = 0; p < count; p++) {
    const mapping = samples.map(p, coordinates);
    out[p] = samples.weights[p] * mapping[Mapped.Determinant];
    for (let a = 0; a < nodes; a++) {
      for (let i = 0; i < d; i++)
        out[slotAt(a * d + i, p, count)] = slopeAlong(i, gradients, (p * nodes + a) * d, d, mapping);
    }
  }
}

/** The mean of a slot over the element. */
export function meanOf(slot: number, geometry: Float64Array, pointCount: number): number {
  let sum = 0;
  let total = 0;
  for (let p = 0; p < pointCount; p++) {
    sum += geometry[p] * geometry[slotAt(slot, p, pointCount)];
    total += geometry[p];
  }
  return sum / total;
}

/** The standard displacement element. */
export function displacementElement(samples: Samples, space: Space): Description {
  const { d, nodes, N } = samples;
  return {
    ...{ ndm: d, ndf: d, N, lumpedMass: false, isCheap: true },
    entries: gradientEntries(nodes, d, space),
    discretise: (coordinates, _, out) => writeGradients(samples, coordinates, out),
  };
}

/** Hughes's B-bar element: every point has the element's mean change of volume, so it does not lock. */
function meanDilatationElement(samples: Samples, space: Space): Formulation {
  const plain = displacementElement(samples, space);
  const { count } = samples;
  const n = samples.nodes * samples.d;
  const corrections = [0, 1, 2].flatMap((row) => Array.from({ length: n }, (_, k): MatrixEntry => [row, k, n + k]));
  return formulation({
    ...plain,
    entries: [...plain.entries, ...corrections],
    discretise(coordinates, _, out) {
      writeGradients(samples, coordinates, out);
      for (let k = 0; k < n; k++) {
        const mean = meanOf(k, out, count);
        for (let p = 0; p < count; p++) out[slotAt(n + k, p, count)] = (mean - out[slotAt(k, p, count)]) / 3;
      }
    },
  });
}

/** The sides of a polygon, with the middle nodes, if it has them, between their corners. */
function sidesOf(corners: number, withMiddles: boolean): number[][] {
  return Array.from({ length: corners }, (_, i) => [i, ...(withMiddles ? [corners + i] : []), (i + 1) % corners]);
}

function plane(samples: Samples, corners: number): Formulation {
  const sides = sidesOf(corners, samples.nodes > corners);
  return formulation({ ...displacementElement(samples, PLANE_STRAIN), lumpedMass: true, sides });
}

// Each is made when a script first needs it.
export const quadSamples = once(() => new Samples(shapes.bilinear, shapes.SQUARE_2X2));
export const quadCentre = once(() => new Samples(shapes.bilinear, [{ at: [0, 0], weight: 4 }]));
export const brickSamples = once(() => new Samples(shapes.trilinear, shapes.cube2x2x2()));

export const quad = once(() => plane(quadSamples(), 4));
export const quad8n = once(() => plane(new Samples(shapes.serendipity, shapes.square3x3()), 4));
export const quad9n = once(() => plane(new Samples(shapes.biquadratic, shapes.square3x3()), 4));
export const tri31 = once(() => plane(new Samples(shapes.linearTriangle, shapes.TRIANGLE_1), 3));
export const tri6n = once(() => plane(new Samples(shapes.quadraticTriangle, shapes.TRIANGLE_3), 3));
export const stdBrick = once(() => formulation(displacementElement(brickSamples(), SOLID)));
export const bbarQuad = once(() => meanDilatationElement(quadSamples(), THICK_PLANE));
export const bbarBrick = once(() => meanDilatationElement(brickSamples(), SOLID));
