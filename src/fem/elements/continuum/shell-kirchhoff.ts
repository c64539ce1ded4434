// Flat thin shells: Batoz's discrete Kirchhoff plate (DKQ, DKT) with a membrane whose sides bow with the drilling
// rotations of their ends (Allman's field; Long's GQ12 and GT9). Both are quadratic fields whose values at the middles
// of the sides follow from the corners.
import { once } from '../../../base/once.js';
import { type int, type Reals, realsFrom } from '../../../kernels/subset.js';
import { entriesWhere, type MatrixEntry, type Formulation, formulation } from './formulation.js';
import { demandShape, Distortion, mapAt, Mapped, slopeAlong } from './mapping.js';
import * as shapes from './shapes.js';
import { Samples } from './shapes.js';
import { addPlaneStrains, entryAt, findAxes, Local, project, Row, SHELL_POINTS, rowsToGlobal } from './shell-frame.js';

/** The functions at the points, each after the other. */
export interface KirchhoffSamples {
  readonly corners: int;
  readonly weights: Reals;
  /** The parent gradients of the linear and of the quadratic functions, and the values of the quadratic ones. */
  readonly linear: Reals;
  readonly quadratic: Reals;
  readonly values: Reals;
}

export interface KirchhoffShell extends Formulation {
  readonly samples: KirchhoffSamples;
  /** Its entries and two more rows: the slopes of the normal, in the place of the shear strains that it lacks. */
  readonly withSlopes: readonly MatrixEntry[];
}

/** Where `formKirchhoff` keeps what in its scratch. */
const enum Scratch {
  Axes = 0,
  Plane = 9,
  Mapping = 17,
  /** Of each quadratic function: its two slopes and its value. */
  Fields = 36,
}
export const KIRCHHOFF_SCRATCH = 60;

/** Writes the geometry of nodes at `shape`, seen in the axes of nodes at `frame`. It has 6 rows, or 8 with the slopes. */
export function formKirchhoff(
  k: KirchhoffSamples,
  frame: Reals,
  shape: Reals,
  rows: int,
  B: Reals,
  scratch: Reals,
): Distortion {
  const { corners } = k;
  const columns = corners * Local.Count;
  const plane = realsFrom(scratch, Scratch.Plane);
  const mapping = realsFrom(scratch, Scratch.Mapping);
  const fields = realsFrom(scratch, Scratch.Fields);
  if (!findAxes(frame, corners, scratch)) return Distortion.Crossed;
  project(scratch, shape, corners, plane);
  for (let at = 0; at < entryAt(rows, 0, columns, 0); at++) B[at] = 0;
  for (let p = 0; p < SHELL_POINTS; p++) {
    const distortion = mapAt(k.linear, 2 * corners * p, plane, corners, 2, mapping);
    if (distortion !== Distortion.None) return distortion;
    B[p] = k.weights[p] * mapping[Mapped.Determinant];
    for (let node = 0; node < 2 * corners; node++) {
      const at = 2 * corners * p + node;
      for (let i = 0; i < 2; i++) fields[3 * node + i] = slopeAlong(i, k.quadratic, 2 * at, 2, mapping);
      fields[3 * node + 2] = k.values[at];
    }
    for (let node = 0; node < corners; node++) {
      const ddx = slopeAlong(0, k.linear, 2 * (corners * p + node), 2, mapping);
      const ddy = slopeAlong(1, k.linear, 2 * (corners * p + node), 2, mapping);
      const at = entryAt(0, node * Local.Count, columns, p);
      addPlaneStrains(B, at + Local.U * SHELL_POINTS, columns, ddx, ddy, 1, 0);
      addPlaneStrains(B, at + Local.V * SHELL_POINTS, columns, ddx, ddy, 0, 1);
      tilt(B, rows, columns, at + Local.AboutY * SHELL_POINTS, fields, node, 1, 0);
      tilt(B, rows, columns, at + Local.AboutX * SHELL_POINTS, fields, node, 0, -1);
      addSide(B, rows, corners, p, node, plane, fields);
    }
  }
  rowsToGlobal(scratch, B, rows, columns, columns);
  return Distortion.None;
}

/** Along a side the deflection is cubic and there is no shear; across it the slope is linear. */
function addSide(B: Reals, rows: int, corners: int, point: int, from: int, plane: Reals, fields: Reals): void {
  const columns = corners * Local.Count;
  const to = (from + 1) % corners;
  const middle = corners + from;
  const dx = plane[2 * to] - plane[2 * from];
  const dy = plane[2 * to + 1] - plane[2 * from + 1];
  const perSquare = 1 / (dx * dx + dy * dy);
  const xx = 0.5 - 0.75 * dx * dx * perSquare;
  const xy = -0.75 * dx * dy * perSquare;
  const yy = 0.5 - 0.75 * dy * dy * perSquare;
  for (let end = 0; end < 2; end++) {
    const at = entryAt(0, (end === 0 ? from : to) * Local.Count, columns, point);
    const x = end === 0 ? -dx : dx;
    const y = end === 0 ? -dy : dy;
    tilt(B, rows, columns, at + Local.W * SHELL_POINTS, fields, middle, -1.5 * x * perSquare, -1.5 * y * perSquare);
    tilt(B, rows, columns, at + Local.AboutY * SHELL_POINTS, fields, middle, xx, xy);
    tilt(B, rows, columns, at + Local.AboutX * SHELL_POINTS, fields, middle, -xy, -yy);
    addPlaneStrains(
      B,
      at + Local.AboutZ * SHELL_POINTS,
      columns,
      fields[3 * middle],
      fields[3 * middle + 1],
      y / 8,
      -x / 8,
    );
  }
}

/** The unknown whose column starts at `at` gives the normal the slopes (x, y) at a node of the quadratic field. */
function tilt(B: Reals, rows: int, columns: int, at: int, fields: Reals, node: int, x: number, y: number): void {
  const row = columns * SHELL_POINTS;
  addPlaneStrains(B, at + Row.Curvature * row, columns, fields[3 * node], fields[3 * node + 1], x, y);
  if (rows === Row.Shear) return;
  B[at + Row.Shear * row] += x * fields[3 * node + 2];
  B[at + (Row.Shear + 1) * row] += y * fields[3 * node + 2];
}

function kirchhoffShell(
  linear: shapes.ShapeFunctions,
  quadratic: shapes.ShapeFunctions,
  rule: readonly shapes.QuadraturePoint[],
): KirchhoffShell {
  const [{ nodes: corners, N, weights, gradients }, field] = [linear, quadratic].map(
    (shape) => new Samples(shape, rule),
  );
  const values = Float64Array.from(field.N.flat());
  const samples = { corners, weights, linear: gradients, quadratic: field.gradients, values };
  const scratch = new Float64Array(KIRCHHOFF_SCRATCH);
  const shell = formulation({
    ...{ ndm: 3, ndf: 6, N, lumpedMass: false },
    entries: entriesWhere(Row.Shear, corners * Local.Count, () => true),
    discretise: (x, _, out) => demandShape(formKirchhoff(samples, x, x, Row.Shear, out, scratch), 2),
  });
  return { ...shell, samples, withSlopes: entriesWhere(Row.Count, corners * Local.Count, () => true) };
}

export const shellDkgq = once(() => kirchhoffShell(shapes.bilinear, shapes.serendipity, shapes.SQUARE_2X2));
export const shellDkgt = once(() => kirchhoffShell(shapes.linearTriangle, shapes.quadraticTriangle, shapes.TRIANGLE_4));
