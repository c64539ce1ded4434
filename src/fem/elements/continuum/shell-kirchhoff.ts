// Flat thin shells: Batoz's discrete Kirchhoff plate (DKQ, DKT) with a membrane whose sides bow with the drilling
// rotations of their ends (Allman's field; Long's GQ12 and GT9). Both are quadratic fields whose values at the middles
// of the sides follow from the corners.
import type { Formulation, StrainPoint } from './formulation.js';
import * as shapes from './shapes.js';
import { type Coordinates, Mapping, sample } from './shapes.js';
import { addPlaneStrains, CURVATURE_ROW, Local, MEMBRANE_ROW, ShellFrame } from './shell-frame.js';

export interface KirchhoffPoint extends StrainPoint {
  /** The two slopes of the normal from the element's unknowns, by rows. */
  readonly slopes: Float64Array;
}

export interface KirchhoffShell extends Formulation {
  /** Its points when its nodes lie at `plane` in the given frame. */
  points(frame: ShellFrame, plane: Coordinates): KirchhoffPoint[];
}

function kirchhoffShell(
  linear: shapes.Shape,
  quadratic: shapes.Shape,
  rule: readonly shapes.QuadraturePoint[],
): KirchhoffShell {
  const geometry = sample(linear, rule);
  const fields = sample(quadratic, rule);
  const points = (frame: ShellFrame, plane: Coordinates): KirchhoffPoint[] =>
    geometry.map((corners, p) => {
      const mapping = new Mapping(corners, plane);
      const { B, slopes } = localMatrices(plane, mapping, corners, fields[p]);
      const measure = corners.weight * mapping.determinant;
      return { B: frame.toGlobal(B), slopes: frame.toGlobal(slopes), measure, N: corners.N };
    });
  return {
    ndm: 3,
    ndf: 6,
    pointCount: rule.length,
    lumpedMass: false,
    points,
    discretise(coordinates) {
      const frame = new ShellFrame(coordinates);
      return { points: points(frame, frame.project(coordinates)) };
    },
  };
}

function localMatrices(
  plane: Coordinates,
  mapping: Mapping,
  corners: shapes.ShapeValues,
  field: shapes.ShapeValues,
): { B: Float64Array; slopes: Float64Array } {
  const count = plane.length;
  const columns = count * Local.Count;
  const B = new Float64Array(8 * columns);
  const slopes = new Float64Array(2 * columns);
  const gradients = field.gradient.map((parent) => mapping.spatial(parent));
  /** An unknown gives the normal the slopes (x, y) at a node of the quadratic field. */
  const tilt = (column: number, node: number, x: number, y: number): void => {
    addPlaneStrains(B, CURVATURE_ROW, column, gradients[node], x, y);
    slopes[column] += x * field.N[node];
    slopes[columns + column] += y * field.N[node];
  };

  for (let from = 0; from < count; from++) {
    const gradient = mapping.spatial(corners.gradient[from]);
    addPlaneStrains(B, MEMBRANE_ROW, from * Local.Count + Local.U, gradient, 1, 0);
    addPlaneStrains(B, MEMBRANE_ROW, from * Local.Count + Local.V, gradient, 0, 1);
    tilt(from * Local.Count + Local.AboutY, from, 1, 0);
    tilt(from * Local.Count + Local.AboutX, from, 0, -1);

    const to = (from + 1) % count;
    const middle = count + from;
    const dx = plane[to][0] - plane[from][0];
    const dy = plane[to][1] - plane[from][1];
    const squared = dx * dx + dy * dy;
    // Along the side the deflection is cubic and there is no shear; across it the slope is linear.
    const xx = 0.5 - (0.75 * dx * dx) / squared;
    const xy = (-0.75 * dx * dy) / squared;
    const yy = 0.5 - (0.75 * dy * dy) / squared;
    for (let sign = -1; sign <= 1; sign += 2) {
      const at = (sign < 0 ? from : to) * Local.Count;
      tilt(at + Local.W, middle, (-1.5 * sign * dx) / squared, (-1.5 * sign * dy) / squared);
      tilt(at + Local.AboutY, middle, xx, xy);
      tilt(at + Local.AboutX, middle, -xy, -yy);
      addPlaneStrains(B, MEMBRANE_ROW, at + Local.AboutZ, gradients[middle], (sign * dy) / 8, (-sign * dx) / 8);
    }
  }
  return { B, slopes };
}

export const shellDkgq = kirchhoffShell(shapes.bilinear, shapes.serendipity, shapes.SQUARE_2X2);
export const shellDkgt = kirchhoffShell(shapes.linearTriangle, shapes.quadraticTriangle, shapes.TRIANGLE_4);
