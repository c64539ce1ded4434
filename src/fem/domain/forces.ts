// Forces that are asked for between steps: reactions, and what inertia and damping add to an element's own.
import type { Path, Response } from '../component.js';
import type { Element } from '../elements/element.js';
import type { Domain } from './domain.js';
import type { Node } from './node.js';

/**
 * What a sum of forces takes in. `static` is resistance less loads, the inertia of the ground's motion among them;
 * `dynamic` adds inertia and damping; `damping` is Rayleigh damping alone.
 */
export type ForceKind = 'static' | 'dynamic' | 'damping';

/** out += scale · matrix x, where x is a vector of the whole domain. */
function addProduct(matrix: Float64Array, { dofs }: Element, x: Float64Array, scale: number, out: Float64Array): void {
  for (let i = 0, k = 0; i < dofs.length; i++) {
    let sum = 0;
    for (let j = 0; j < dofs.length; j++) sum += matrix[k++] * x[dofs[j]];
    out[i] += scale * sum;
  }
}

/** An element's end forces, in an array that the next call reuses. */
export function endForces(domain: Domain, element: Element, kind: ForceKind): Float64Array {
  const { vector, matrix } = domain.scratchFor(element);
  const { loading, motion } = domain;
  if (kind === 'damping') vector.fill(0);
  else element.force(vector);
  if (kind === 'dynamic' && element.hasDamper) {
    const damperForce = matrix.subarray(0, vector.length);
    element.damperForce(damperForce);
    for (let i = 0; i < vector.length; i++) vector[i] += damperForce[i];
  }
  const damped = kind !== 'static' && element.takesRayleigh;
  const { alphaM, betaK, betaKinit, betaKcomm } = element.rayleigh;
  if ((loading.shaking || kind !== 'static') && element.mass(matrix)) {
    if (kind === 'dynamic' || (kind === 'static' && element.reportsGroundInertia))
      addProduct(matrix, element, loading.groundAcceleration, 1, vector);
    if (kind === 'dynamic') addProduct(matrix, element, motion.a, 1, vector);
    if (damped) addProduct(matrix, element, motion.v, alphaM, vector);
  }
  if (damped && betaK + betaKcomm !== 0) {
    element.restoringTangent(matrix);
    addProduct(matrix, element, motion.v, betaK + betaKcomm, vector);
  }
  if (damped && betaKinit !== 0) {
    element.initialTangent(matrix);
    addProduct(matrix, element, motion.v, betaKinit, vector);
  }
  return vector;
}

/** The load on a degree of freedom, with what the node's own mass takes from it. */
export function nodalLoad({ loading, motion }: Domain, node: Node, dof: number, kind: ForceKind): number {
  const index = node.offset + dof;
  const mass = node.mass[dof];
  const damping = mass * node.rayleigh.alphaM * motion.v[index];
  if (kind === 'damping') return 0 - damping;
  const load = loading.force[index] - mass * loading.groundAcceleration[index];
  return kind === 'static' ? load : load - mass * motion.a[index] - damping;
}

/** Writes the forces with which supports and ties hold a node. */
export function reaction(domain: Domain, node: Node, kind: ForceKind, out: Float64Array): void {
  for (let d = 0; d < node.ndf; d++) {
    // OpenSees counts the damping of the node's own mass in a static reaction too.
    const damping = kind === 'static' ? nodalLoad(domain, node, d, 'damping') : 0;
    out[d] = 0 - nodalLoad(domain, node, d, kind) - damping;
  }
  for (const element of domain.elementsAt(node)) {
    const forces = endForces(domain, element, kind);
    const { dofs } = element;
    for (let i = 0; i < dofs.length; i++) {
      const d = dofs[i] - node.offset;
      if (d >= 0 && d < node.ndf) out[d] += forces[i];
    }
  }
}

const END_FORCES: ReadonlyMap<string, ForceKind> = new Map([
  ...['force', 'forces', 'globalForce', 'globalForces'].map((name) => [name, 'static'] as const),
  ...['dynamicForce', 'dynamicForces'].map((name) => [name, 'dynamic'] as const),
  ...['dampingForce', 'dampingForces', 'rayleighForce', 'rayleighForces', 'RayleighForces'].map(
    (name) => [name, 'damping'] as const,
  ),
]);

/** An element's response, among them those that take the domain's motion to work out. */
export function elementResponse(domain: Domain, element: Element, path: Path): Response | undefined {
  const kind = END_FORCES.get(path[0]);
  const own = element.response(path);
  const ends = kind && element.response(['globalForce']);
  if (!kind || ends?.labels.length !== element.dofs.length) return own;
  const forces = new Float64Array(element.dofs.length);
  if (!own) return { labels: ends.labels, read: () => (forces.set(endForces(domain, element, kind)), forces) };
  if (kind !== 'static' || !element.reportsGroundInertia || own.labels.length !== ends.labels.length) return own;
  const read = (): ArrayLike<number> => {
    const { matrix } = domain.scratchFor(element);
    if (!domain.loading.shaking || !element.mass(matrix)) return own.read();
    forces.set(own.read());
    addProduct(matrix, element, domain.loading.groundAcceleration, 1, forces);
    return forces;
  };
  return { labels: own.labels, read };
}
