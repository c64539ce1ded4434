import { demand } from '../../../base/errors.js';
import type { Vector3 } from '../axes.js';
import { AreaCoordinates } from './area-coordinates.js';
import { entriesWhere, type Formulation, formulation, slotAt } from './formulation.js';
import { quadCentre, quadSamples } from './isoparametric.js';
import { slopeAlong } from './mapping.js';
import { addPlaneStrains, entryAt, Local, offsetAlong, Row, SHELL_POINTS, turnAxes } from './shell-frame.js';
import { AssumedShear, DRILLING_ROW, isRotation } from './shell-mitc4.js';

export interface AsdOptions {
  /** Whether the membrane is AGQ6-I, or else bilinear. */
  readonly enhanced: boolean;
  /** How much of the drilling penalty acts at the four points, from 0 to 1. The rest acts at the centre. */
  readonly drillingStab: number;
  /** The section's x axis, before it is projected on the element. */
  readonly localX?: Vector3;
}

const OUTER = 4 * Local.Count;
const CORNERS = [0, 1, 2, 3];
/** The drilling penalty, as a fraction of the membrane's initial shear stiffness. */
const DRILLING = 0.233;

/**
 * Petracca and Camata's four-node shell: MITC4 across its plane, AGQ6-I within it, and Hughes and Brezzi's drilling
 * penalty taken mostly at the centre, where it does not lock. Rigid arms join a warped element's nodes to its plane.
 */
export function shellAsd({ enhanced, drillingStab, localX }: AsdOptions): Formulation {
  const columns = OUTER + (enhanced ? 4 : 0);
  const shell = new AssumedShear(columns);
  const isUsed = (row: number, column: number): boolean =>
    row < Row.Curvature || (column < OUTER && (row >= Row.Shear || isRotation(column)));
  return formulation({
    ...{ ndm: 3, ndf: 6, lumpedMass: true, stabilised: true, bornUnstrained: true },
    N: quadSamples().N,
    internalCount: columns - OUTER,
    entries: entriesWhere(Row.Count, columns, isUsed),
    discretise(coordinates, moduli, out) {
      shell.orient(coordinates);
      if (localX) {
        shell.axes.set(localX);
        demand(turnAxes(shell.axes), 'its local x axis is zero or normal to it');
      }
      shell.flatten(coordinates);
      const central = enhanced ? formEnhanced(shell) : formBilinear(shell);
      for (let p = 0; p < SHELL_POINTS; p++) {
        for (let k = 0; k < OUTER; k++) shell.B[entryAt(DRILLING_ROW, k, columns, p)] *= Math.sqrt(drillingStab);
        central.forEach(([ddx, ddy], node) => shell.addDrilling(p, node, Math.sqrt(1 - drillingStab), ddx, ddy, 1 / 4));
      }
      lift(shell, coordinates);
      shell.finish(this, DRILLING * moduli[2 * Row.Count + 2], out);
    },
  });
}

/** Each of these two forms the local B, and returns the nodes' gradients at the centre. */
function formBilinear(shell: AssumedShear): number[][] {
  shell.formLocal();
  const centre = quadCentre();
  const mapping = centre.map(0, shell.plane);
  return CORNERS.map((node) => [0, 1].map((axis) => slopeAlong(axis, centre.gradients, 2 * node, 2, mapping)));
}

function formEnhanced(shell: AssumedShear): number[][] {
  const { plane, quad, B, columns } = shell;
  const areal = new AreaCoordinates(CORNERS.map((a) => [plane[2 * a], plane[2 * a + 1]]));
  const placeOf = (N: readonly number[]): number[] =>
    [0, 1].map((axis) => N.reduce((sum, share, a) => sum + share * plane[2 * a + axis], 0));
  const places = quadSamples().N.map(placeOf);
  places.forEach((place, p) => {
    areal.nodalGradients(place).forEach(([ddx, ddy], node) => {
      quad[slotAt(2 * node, p, SHELL_POINTS)] = ddx;
      quad[slotAt(2 * node + 1, p, SHELL_POINTS)] = ddy;
    });
  });
  shell.formLocal();

  // The inner strains are linear, so those at the centroid are their mean, which the patch test wants taken off.
  const area = quad[0] + quad[1] + quad[2] + quad[3];
  const means = areal.innerGradients(
    [0, 1].map((i) => places.reduce((sum, at, p) => sum + (at[i] * quad[p]) / area, 0)),
  );
  places.forEach((place, p) => {
    areal.innerGradients(place).forEach((gradient, mode) => {
      const [ddx, ddy] = [gradient[0] - means[mode][0], gradient[1] - means[mode][1]];
      addPlaneStrains(B, entryAt(Row.Membrane, OUTER + 2 * mode, columns, p), columns, ddx, ddy, 1, 0);
      addPlaneStrains(B, entryAt(Row.Membrane, OUTER + 2 * mode + 1, columns, p), columns, ddx, ddy, 0, 1);
    });
  });
  return areal.nodalGradients(placeOf(quadCentre().N[0]));
}

/** Makes the local B, which is over points of the mean plane, act on the nodes that stand above them. */
function lift({ axes, B, columns }: AssumedShear, coordinates: Float64Array): void {
  const above = CORNERS.map((node) => offsetAlong(axes, 2, coordinates, node));
  const mean = above.reduce((sum, height) => sum + height) / 4;
  above.forEach((height, node) => {
    for (let row = 0; row <= DRILLING_ROW; row++) {
      const start = entryAt(row, node * Local.Count, columns, 0);
      for (let at = start; at < start + SHELL_POINTS; at++) {
        B[at + Local.AboutY * SHELL_POINTS] -= (height - mean) * B[at + Local.U * SHELL_POINTS];
        B[at + Local.AboutX * SHELL_POINTS] += (height - mean) * B[at + Local.V * SHELL_POINTS];
      }
    }
  });
}
