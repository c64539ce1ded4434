import { PLANE_STRAIN, SOLID, type Space, THICK_PLANE } from '../../materials/nd/nd-law.js';
import { type Formulation, strainMatrix } from './formulation.js';
import * as shapes from './shapes.js';
import { type Coordinates, Mapping, type Sample, sample } from './shapes.js';

/** A sample's place in a real element. */
export interface MappedPoint {
  readonly N: readonly number[];
  readonly measure: number;
  readonly gradients: number[][];
}

export function mapPoints(samples: readonly Sample[], coordinates: Coordinates): MappedPoint[] {
  return samples.map((point) => {
    const mapping = new Mapping(point, coordinates);
    const gradients = point.gradient.map((parent) => mapping.spatial(parent));
    return { N: point.N, measure: point.weight * mapping.determinant, gradients };
  });
}

/** Each node's gradient, averaged over the element. */
export function meanGradients(points: readonly MappedPoint[]): number[][] {
  const total = points.reduce((sum, { measure }) => sum + measure, 0);
  return points[0].gradients.map((first, node) =>
    first.map((_, axis) => points.reduce((sum, point) => sum + point.measure * point.gradients[node][axis], 0) / total),
  );
}

type Traits = Pick<Formulation, 'lumpedMass' | 'sides'>;

function sizes(samples: readonly Sample[]): Pick<Formulation, 'ndm' | 'ndf' | 'pointCount'> {
  return { ndm: samples[0].at.length, ndf: samples[0].at.length, pointCount: samples.length };
}

/** The standard displacement element. */
function displacementElement(samples: readonly Sample[], space: Space, traits: Traits): Formulation {
  return {
    ...sizes(samples),
    ...traits,
    discretise: (coordinates, _, pool) => ({
      points: mapPoints(samples, coordinates).map(({ N, measure, gradients }) => ({
        B: strainMatrix(gradients, space, pool),
        measure,
        N,
      })),
    }),
  };
}

/** Hughes's B-bar element: every point has the element's mean change of volume, so it does not lock. */
function meanDilatationElement(samples: readonly Sample[], space: Space): Formulation {
  return {
    ...sizes(samples),
    lumpedMass: false,
    discretise(coordinates) {
      const mapped = mapPoints(samples, coordinates);
      const mean = meanGradients(mapped).flat();
      const points = mapped.map(({ N, measure, gradients }) => {
        const B = strainMatrix(gradients, space);
        gradients.flat().forEach((own, column) => {
          for (let row = 0; row < 3; row++) B[row * mean.length + column] += (mean[column] - own) / 3;
        });
        return { B, measure, N };
      });
      return { points };
    },
  };
}

/** The sides of a polygon, with the middle nodes, if it has them, between their corners. */
function sidesOf(corners: number, withMiddles: boolean): number[][] {
  return Array.from({ length: corners }, (_, i) => [i, ...(withMiddles ? [corners + i] : []), (i + 1) % corners]);
}

function plane(samples: readonly Sample[], corners: number): Formulation {
  const sides = sidesOf(corners, samples[0].N.length > corners);
  return displacementElement(samples, PLANE_STRAIN, { lumpedMass: true, sides });
}

export const QUAD_SAMPLES = sample(shapes.bilinear, shapes.SQUARE_2X2);
export const BRICK_SAMPLES = sample(shapes.trilinear, shapes.CUBE_2X2X2);

export const quad = plane(QUAD_SAMPLES, 4);
export const quad8n = plane(sample(shapes.serendipity, shapes.SQUARE_3X3), 4);
export const quad9n = plane(sample(shapes.biquadratic, shapes.SQUARE_3X3), 4);
export const tri31 = plane(sample(shapes.linearTriangle, shapes.TRIANGLE_1), 3);
export const tri6n = plane(sample(shapes.quadraticTriangle, shapes.TRIANGLE_3), 3);
export const stdBrick = displacementElement(BRICK_SAMPLES, SOLID, { lumpedMass: false });
export const bbarQuad = meanDilatationElement(QUAD_SAMPLES, THICK_PLANE);
export const bbarBrick = meanDilatationElement(BRICK_SAMPLES, SOLID);
