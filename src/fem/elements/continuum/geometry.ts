import type { Node } from '../../domain/node.js';
import type { NdLaw } from '../../materials/nd/nd-law.js';
import type { Formulation } from './formulation.js';

const NO_MODULI = new Float64Array(0);

/** Holds an element's geometry. */
export interface GeometryOwner {
  geometry: Float64Array;
  /** What stands for its shape while it shares the array with like elements, or `true` once it has one of its own. */
  shape: object | true | undefined;
}

/**
 * Brings an element's geometry up to date. Elements that are made with the same shape, but for a translation, share one
 * array, which in a regular mesh saves most time and memory. One whose shape changes takes an array of its own, once.
 */
export function deriveGeometry(
  owner: GeometryOwner,
  formulation: Formulation,
  nodes: readonly Node[],
  law: NdLaw,
): void {
  const { pool, memo } = law.site;
  const { ndm, size } = formulation;
  const coordinates = new Float64Array(nodes.length * ndm);
  for (let a = 1; a < nodes.length; a++) {
    for (let i = 0; i < ndm; i++) coordinates[a * ndm + i] = nodes[a].coordinates[i] - nodes[0].coordinates[i];
  }
  if (formulation.isCheap) return formulation.discretise(coordinates, NO_MODULI, ownGeometry(owner, size, law));

  const moduli = formulation.stabilised ? new Float64Array(law.order ** 2) : NO_MODULI;
  if (formulation.stabilised) law.initialTangent(moduli, 0, true);
  const key: number[] = [];
  for (let k = 0; k < coordinates.length; k++) key.push(coordinates[k]);
  for (let k = 0; k < moduli.length; k++) key.push(moduli[k]);
  // The pool remembers `shape` for good, and the memo forgets the values.
  const { shape, values } = memo.share(formulation, key, () => {
    const values = new Float64Array(size);
    formulation.discretise(coordinates, moduli, values);
    return { shape: {}, values };
  });
  if (owner.shape === undefined) {
    owner.shape = shape;
    owner.geometry = pool.shared(shape, () => pool.copyOf(values));
  } else if (owner.shape !== shape) ownGeometry(owner, size, law).set(values);
}

function ownGeometry(owner: GeometryOwner, size: number, { site }: NdLaw): Float64Array {
  if (owner.shape !== true) owner.geometry = site.pool.reals(size);
  owner.shape = true;
  return owner.geometry;
}
