import { once } from '../../../base/once.js';
import { entriesWhere, type Formulation, formulation, slotAt } from './formulation.js';
import { quadCentre, quadSamples, writeGradients } from './isoparametric.js';
import { demandShape, Distortion, Mapped } from './mapping.js';
import { addPlaneStrains, entryAt, findAxes, Local, project, Row, SHELL_POINTS, rowsToGlobal } from './shell-frame.js';

const OUTER = 4 * Local.Count;
/** A row after those of the strains: the rotation of the membrane less the drilling rotation. */
export const DRILLING_ROW = Row.Count;

/** The two sides that run along each parent axis, by their nodes: first the one where the other coordinate is -1. */
// prettier-ignore
const SIDES_ALONG = [[[0, 1], [3, 2]], [[0, 3], [1, 2]]];

/** Works out the geometry of one four-node shell with assumed shear strains after another. */
export class AssumedShear {
  readonly axes = new Float64Array(9);
  /** The nodes' coordinates in the plane. */
  readonly plane = new Float64Array(8);
  /** The geometry of the plane quadrilateral. */
  readonly quad = new Float64Array(9 * SHELL_POINTS);
  /** With a slot for every entry. */
  readonly B: Float64Array;

  constructor(readonly columns: number) {
    this.B = new Float64Array(entryAt(DRILLING_ROW + 1, 0, columns, 0));
  }

  orient(coordinates: Float64Array): void {
    demandShape(findAxes(coordinates, 4, this.axes) ? Distortion.None : Distortion.Crossed, 2);
  }

  flatten(coordinates: Float64Array): void {
    project(this.axes, coordinates, 4, this.plane);
    writeGradients(quadSamples(), this.plane, this.quad);
  }

  /** Writes B over the local unknowns, from the gradients in `quad`. */
  formLocal(): void {
    const { B, quad, columns } = this;
    B.fill(0);
    for (let p = 0; p < SHELL_POINTS; p++) {
      for (let node = 0; node < 4; node++) {
        const ddx = quad[slotAt(2 * node, p, SHELL_POINTS)];
        const ddy = quad[slotAt(2 * node + 1, p, SHELL_POINTS)];
        const at = node * Local.Count;
        addPlaneStrains(B, entryAt(Row.Membrane, at + Local.U, columns, p), columns, ddx, ddy, 1, 0);
        addPlaneStrains(B, entryAt(Row.Membrane, at + Local.V, columns, p), columns, ddx, ddy, 0, 1);
        addPlaneStrains(B, entryAt(Row.Curvature, at + Local.AboutY, columns, p), columns, ddx, ddy, 1, 0);
        addPlaneStrains(B, entryAt(Row.Curvature, at + Local.AboutX, columns, p), columns, ddx, ddy, 0, -1);
        this.addDrilling(p, node, 1, ddx, ddy, quadSamples().N[p][node]);
      }
      this.addShear(p);
    }
  }

  /** Adds a share of the drilling strain of a node whose function has these slopes and this value. */
  addDrilling(point: number, node: number, share: number, ddx: number, ddy: number, N: number): void {
    const { B, columns } = this;
    B[entryAt(DRILLING_ROW, node * Local.Count + Local.U, columns, point)] -= (share * ddy) / 2;
    B[entryAt(DRILLING_ROW, node * Local.Count + Local.V, columns, point)] += (share * ddx) / 2;
    B[entryAt(DRILLING_ROW, node * Local.Count + Local.AboutZ, columns, point)] -= share * N;
  }

  /** Writes the element's geometry, with a penalty on the drilling strain for its stabilisation. */
  finish({ entries, stabilisationStart }: Formulation, penalty: number, out: Float64Array): void {
    const { B, quad, columns } = this;
    rowsToGlobal(this.axes, B, DRILLING_ROW + 1, OUTER, columns);
    for (let k = 0; k < entries.length; k++) {
      const from = entryAt(entries[k][0], entries[k][1], columns, 0);
      const to = slotAt(entries[k][2], 0, SHELL_POINTS);
      for (let p = 0; p < SHELL_POINTS; p++) out[to + p] = B[from + p];
    }
    for (let p = 0; p < SHELL_POINTS; p++) {
      const row = entryAt(DRILLING_ROW, 0, columns, p);
      out[p] = quad[p];
      for (let i = 0; i < OUTER; i++) {
        const weight = penalty * quad[p] * B[row + i * SHELL_POINTS];
        if (weight === 0) continue;
        for (let j = 0; j < OUTER; j++) out[stabilisationStart + i * OUTER + j] += weight * B[row + j * SHELL_POINTS];
      }
    }
  }

  /** The shear along each parent axis varies linearly between its values at the middles of the two sides along it. */
  private addShear(point: number): void {
    const { B, plane, columns } = this;
    const [here, centre] = [quadSamples().map(point, plane), quadCentre().map(0, plane)];
    for (let axis = 0; axis < 2; axis++) {
      const other = 1 - axis;
      // The contravariant direction is that of the centre, with the length that it has at this point.
      const stretch = Math.sqrt(
        (here[other] ** 2 + here[2 + other] ** 2) / (centre[other] ** 2 + centre[2 + other] ** 2),
      );
      const length = (stretch * centre[Mapped.Determinant]) / here[Mapped.Determinant];
      for (let side = 0; side < 2; side++) {
        const ends = SIDES_ALONG[axis][side];
        const share = (length * (1 + (2 * side - 1) * quadSamples().places[point][other])) / 2;
        const dx = plane[2 * ends[1]] - plane[2 * ends[0]];
        const dy = plane[2 * ends[1] + 1] - plane[2 * ends[0] + 1];
        for (let i = 0; i < 2; i++) {
          const component = share * centre[Mapped.Inverse + 2 * axis + i];
          for (let end = 0; end < 2; end++) {
            const at = entryAt(Row.Shear + i, ends[end] * Local.Count, columns, point);
            B[at + Local.W * SHELL_POINTS] += component * (end - 0.5);
            B[at + Local.AboutX * SHELL_POINTS] -= (component * dy) / 4;
            B[at + Local.AboutY * SHELL_POINTS] += (component * dx) / 4;
          }
        }
      }
    }
  }
}

export const isRotation = (column: number): boolean => column % Local.Count >= Local.AboutX;

/**
 * A flat four-node Reissner-Mindlin shell with Dvorkin and Bathe's assumed shear strains, which do not lock. Hughes
 * and Brezzi's penalty ties the drilling rotation to the rotation of the membrane.
 */
export const shellMitc4 = once(() => {
  const shell = new AssumedShear(OUTER);
  return formulation({
    ...{ ndm: 3, ndf: 6, lumpedMass: false, stabilised: true, bornUnstrained: true },
    N: quadSamples().N,
    entries: entriesWhere(
      Row.Count,
      OUTER,
      (row, column) => row >= Row.Shear || isRotation(column) === row >= Row.Curvature,
    ),
    discretise(coordinates, moduli, out) {
      shell.orient(coordinates);
      shell.flatten(coordinates);
      shell.formLocal();
      shell.finish(this, softestMembraneModulus(moduli), out);
    },
  });
});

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
