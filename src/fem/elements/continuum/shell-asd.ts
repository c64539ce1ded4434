import { addCongruent } from '../../../numerics/linear/dense.js';
import type { Vector3 } from '../axes.js';
import { AreaCoordinates } from './area-coordinates.js';
import type { Formulation } from './formulation.js';
import { QUAD_SAMPLES } from './isoparametric.js';
import { bilinear, Mapping, type ShapeValues } from './shapes.js';
import { addPlaneStrains, Local, MEMBRANE_ROW, ShellFrame } from './shell-frame.js';
import { drillingRow, mitc4Strains } from './shell-mitc4.js';

export interface AsdOptions {
  /** Whether the membrane is AGQ6-I, or else bilinear. */
  readonly enhanced: boolean;
  /** How much of the drilling penalty acts at the four points, from 0 to 1. The rest acts at the centre. */
  readonly drillingStab: number;
  /** The section's x axis, before it is projected on the element. */
  readonly localX?: Vector3;
}

const OUTER = 4 * Local.Count;
/** The drilling penalty, as a fraction of the membrane's initial shear stiffness. */
const DRILLING = 0.233;

/**
 * Petracca and Camata's four-node shell: MITC4 across its plane, AGQ6-I within it, and Hughes and Brezzi's drilling
 * penalty taken mostly at the centre, where it does not lock. Rigid arms join a warped element's nodes to its plane.
 */
export function shellAsd({ enhanced, drillingStab, localX }: AsdOptions): Formulation {
  const columns = OUTER + (enhanced ? 4 : 0);
  return {
    ndm: 3,
    ndf: 6,
    pointCount: 4,
    internalCount: columns - OUTER,
    lumpedMass: true,
    stabilised: true,
    bornUnstrained: true,
    discretise(coordinates, moduli) {
      const frame = new ShellFrame(coordinates, localX);
      const plane = frame.project(coordinates);
      const heights = frame.heights(coordinates);
      const toNodes = (rows: Float64Array): Float64Array => widened(frame.toGlobal(lifted(rows, heights)), columns);
      const mappings = QUAD_SAMPLES.map((point) => new Mapping(point, plane));
      const areal = enhanced ? new AreaCoordinates(plane) : undefined;
      const placeOf = ({ N }: ShapeValues): number[] =>
        [0, 1].map((axis) => N.reduce((sum, share, a) => sum + share * plane[a][axis], 0));
      const gradientsAt = (point: ShapeValues, mapping: Mapping): number[][] =>
        areal?.nodalGradients(placeOf(point)) ?? point.gradient.map((parent) => mapping.spatial(parent));

      const middle = bilinear([0, 0]);
      const centre = new Mapping(middle, plane);
      const central = drillingRow(middle.N, gradientsAt(middle, centre));
      const penalty = Float64Array.of(DRILLING * moduli[2 * 8 + 2]);
      const stabilisation = new Float64Array(columns * columns);
      const points = QUAD_SAMPLES.map((point, p) => {
        const measure = point.weight * mappings[p].determinant;
        const gradients = gradientsAt(point, mappings[p]);
        const drilling = drillingRow(point.N, gradients).map(
          (own, k) => Math.sqrt(drillingStab) * own + Math.sqrt(1 - drillingStab) * central[k],
        );
        addCongruent(stabilisation, measure, toNodes(drilling), penalty, 1, columns);
        return { B: toNodes(mitc4Strains(plane, point.at, gradients, mappings[p], centre)), measure, N: point.N };
      });
      if (!areal) return { points, stabilisation };

      // The inner strains are linear, so those at the centroid are their mean, which the patch test wants taken off.
      const area = points.reduce((sum, { measure }) => sum + measure, 0);
      const N = middle.N.map((_, a) => points.reduce((sum, point) => sum + (point.N[a] * point.measure) / area, 0));
      const means = areal.innerGradients(placeOf({ N, gradient: [] }));
      QUAD_SAMPLES.forEach((point, p) => {
        areal.innerGradients(placeOf(point)).forEach(([ddx, ddy], mode) => {
          const gradient = [ddx - means[mode][0], ddy - means[mode][1]];
          addPlaneStrains(points[p].B, MEMBRANE_ROW, OUTER + 2 * mode, gradient, 1, 0);
          addPlaneStrains(points[p].B, MEMBRANE_ROW, OUTER + 2 * mode + 1, gradient, 0, 1);
        });
      });
      return { points, stabilisation };
    },
  };
}

/** Makes rows over points of the plane act on nodes that stand at these heights above them, in place. */
function lifted(rows: Float64Array, heights: readonly number[]): Float64Array {
  for (let at = 0; at < rows.length; at += Local.Count) {
    const height = heights[(at / Local.Count) % 4];
    rows[at + Local.AboutY] -= height * rows[at + Local.U];
    rows[at + Local.AboutX] += height * rows[at + Local.V];
  }
  return rows;
}

function widened(rows: Float64Array, columns: number): Float64Array {
  const count = rows.length / OUTER;
  const wide = new Float64Array(count * columns);
  for (let row = 0; row < count; row++) wide.set(rows.subarray(row * OUTER, (row + 1) * OUTER), row * columns);
  return wide;
}
