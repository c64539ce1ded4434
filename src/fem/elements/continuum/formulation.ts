import type { Node } from '../../domain/node.js';
import type { NdLaw, Space } from '../../materials/nd/nd-law.js';
import type { Arena } from '../../../kernels/arena.js';
import type { Coordinates } from './shapes.js';

/** Where a law is evaluated. */
export interface StrainPoint {
  /** The strains from the element's unknowns, by rows. */
  readonly B: Float64Array;
  /** The area or volume that it stands for, without the thickness of a plane element. */
  readonly measure: number;
  /** The nodes' functions there. */
  readonly N: readonly number[];
}

/** What an element's coordinates decide. */
export interface Discretisation {
  readonly points: readonly StrainPoint[];
  /** Where mass and body force are integrated, if not at `points`. They then have the first point's density. */
  readonly massPoints?: readonly Omit<StrainPoint, 'B'>[];
  /** A constant stiffness against modes that the points do not feel, without the thickness of a plane element. */
  readonly stabilisation?: Float64Array;
}

/** All that sets one type of plane, solid or shell element apart from another. */
export interface Formulation {
  readonly ndm: number;
  readonly ndf: number;
  /** The two global axes of a plane element that stands in space. */
  readonly axes?: readonly number[];
  readonly pointCount: number;
  /** Unknowns inside the element, which follow the nodes' in B's columns. */
  readonly internalCount?: number;
  readonly lumpedMass: boolean;
  /** The nodes along each side in turn, for a type that takes a pressure. */
  readonly sides?: readonly (readonly number[])[];
  /** Whether `discretise` is to be given the virgin moduli of the first point's law. */
  readonly stabilised?: boolean;
  /**
   * Whether it is one of OpenSees's SSP elements. Their responses are the material's own, and their Rayleigh damping on
   * the initial stiffness takes the current one.
   */
  readonly singlePoint?: boolean;
  /** Whether it is free of strain when added to a deformed model. As in OpenSees, most types are not. */
  readonly bornUnstrained?: boolean;
  /** The coordinates are measured from the first node. */
  discretise(coordinates: Coordinates, moduli: Float64Array, pool: Arena): Discretisation;
}

const NO_MODULI = new Float64Array(0);

/** Elements that differ only by a translation get the same object, which in a regular mesh saves most time and memory. */
export function sharedDiscretisation(formulation: Formulation, nodes: readonly Node[], law: NdLaw): Discretisation {
  const origin = nodes[0].coordinates;
  const key: number[] = [];
  for (const { coordinates } of nodes) {
    for (let axis = 0; axis < origin.length; axis++) key.push(coordinates[axis] - origin[axis]);
  }
  const moduli = formulation.stabilised ? initialModuli(law, true) : NO_MODULI;
  for (let k = 0; k < moduli.length; k++) key.push(moduli[k]);
  return law.site.memo.share(formulation, key, () => {
    const coordinates = nodes.map((_, a) => key.slice(a * origin.length, (a + 1) * origin.length));
    return formulation.discretise(coordinates, moduli, law.site.pool);
  });
}

const AXES_OF_COMPONENT = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [1, 2],
  [2, 0],
];

/** The small strains of a displacement field, from the gradients of its functions; one column per function and axis. */
export function strainMatrix(
  gradients: readonly (readonly number[])[],
  { components }: Space,
  pool?: Arena,
): Float64Array {
  const d = gradients[0].length;
  const columns = gradients.length * d;
  const B = pool?.reals(components.length * columns) ?? new Float64Array(components.length * columns);
  for (let row = 0; row < components.length; row++) {
    const { 0: i, 1: j } = AXES_OF_COMPONENT[components[row]];
    if (i >= d || j >= d) continue;
    for (let node = 0; node < gradients.length; node++) {
      B[row * columns + d * node + i] = gradients[node][j];
      B[row * columns + d * node + j] = gradients[node][i];
    }
  }
  return B;
}

export function initialModuli(law: NdLaw, virgin = false): Float64Array {
  const moduli = new Float64Array(law.order ** 2);
  law.initialTangent(moduli, virgin);
  return moduli;
}
