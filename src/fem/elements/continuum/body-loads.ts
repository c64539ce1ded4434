// The nodal forces of a plane, solid or shell element's own loads, and its mass.
import type { Node } from '../../domain/node.js';
import type { Formulation } from './formulation.js';

const PLANE_AXES = [0, 1];
const SPACE_AXES = [0, 1, 2];

/** The global axes along which its nodes move it. */
export function axesOf({ axes, ndm }: Formulation): readonly number[] {
  return axes ?? (ndm === 2 ? PLANE_AXES : SPACE_AXES);
}

/** Adds the mass matrix. `massAt` gives a mass point's mass per measure. */
export function addMass(
  formulation: Formulation,
  geometry: Float64Array,
  massAt: (point: number) => number,
  out: Float64Array,
): void {
  const { ndf, lumpedMass, massStart } = formulation;
  const axes = axesOf(formulation);
  (formulation.massN ?? formulation.N).forEach((N, p) => {
    const mass = massAt(p) * geometry[massStart + p];
    const n = N.length * ndf;
    for (let a = 0; a < N.length; a++) {
      for (let b = 0; b < N.length; b++) {
        const at = a * ndf * n + (lumpedMass ? a : b) * ndf;
        for (const axis of axes) out[at + axis * (n + 1)] += mass * N[a] * N[b];
      }
    }
  });
}

/** Adds the nodal forces of a load per measure, which is given for a mass point and one of the element's axes. */
export function addBodyForces(
  formulation: Formulation,
  geometry: Float64Array,
  loadAt: (point: number, axis: number) => number,
  out: Float64Array,
): void {
  const { ndf, massStart } = formulation;
  (formulation.massN ?? formulation.N).forEach((N, p) => {
    axesOf(formulation).forEach((axis, own) => {
      const total = loadAt(p, own) * geometry[massStart + p];
      for (let a = 0; a < N.length; a++) out[a * ndf + axis] += total * N[a];
    });
  });
}

/** A straight piece of side gives half its load to each end, or two thirds to an end that is a middle node. */
export function addPressureForces(
  formulation: Formulation,
  nodes: readonly Node[],
  pressure: number,
  out: Float64Array,
): void {
  const { ndf, sides = [] } = formulation;
  const [x, y] = axesOf(formulation);
  for (const side of sides) {
    for (let piece = 0; piece + 1 < side.length; piece++) {
      const [from, to] = [side[piece], side[piece + 1]].map((a) => nodes[a].coordinates);
      for (const end of [piece, piece + 1]) {
        const share = side.length === 2 ? 1 / 2 : end === 1 ? 2 / 3 : 1 / 3;
        out[ndf * side[end] + x] += pressure * share * (to[y] - from[y]);
        out[ndf * side[end] + y] -= pressure * share * (to[x] - from[x]);
      }
    }
  }
}
