import { demand } from '../../base/errors.js';
import { dot } from '../../numerics/vector.js';
import type { Domain } from '../domain/domain.js';
import type { Mode } from '../domain/modes.js';
import { rigidModeCount, rigidMotion } from '../domain/rigid-body.js';
import type { Equations } from './equations.js';
import { prescribedMotions } from './numbering.js';

/** How much of the structure's mass each mode moves. Directions are the translations, then the rotations. */
export interface ModalProperties {
  readonly modes: readonly Mode[];
  /** Of the free masses. Rotations are about it. */
  readonly centre: readonly number[];
  readonly totalMass: readonly number[];
  readonly freeMass: readonly number[];
  /** By mode and direction: φᵀ M r / φᵀ M φ, with r the rigid motion of the free degrees of freedom. */
  readonly factors: readonly (readonly number[])[];
  /** By mode and direction: (φᵀ M r)² / φᵀ M φ. */
  readonly masses: readonly (readonly number[])[];
}

/** The mass at each degree of freedom. An element's is shared out as its diagonal is (Hinton, Rock and Zienkiewicz). */
function lumpedMasses(domain: Domain): Float64Array {
  const lumped = new Float64Array(domain.motion.size);
  for (const node of domain.nodes.all()) lumped.set(node.mass, node.offset);
  for (const element of domain.elements.all()) {
    const { matrix } = domain.scratchFor(element);
    if (!element.mass(matrix)) continue;
    const n = element.dofs.length;
    const directions = element.nodes.flatMap((node) => [...node.mass.keys()]);
    for (const direction of new Set(directions)) {
      const rows = [...directions.keys()].filter((i) => directions[i] === direction);
      const total = rows.reduce((sum, i) => rows.reduce((more, j) => more + matrix[i * n + j], sum), 0);
      const diagonal = rows.reduce((sum, i) => sum + matrix[i * (n + 1)], 0);
      if (diagonal !== 0) for (const i of rows) lumped[element.dofs[i]] += (matrix[i * (n + 1)] * total) / diagonal;
    }
  }
  return lumped;
}

function centreOf({ nodes }: Domain, masses: Float64Array, free: Float64Array, ndm: number): number[] {
  const meanBy = (weights: Float64Array, axis: number): number => {
    let [moment, total] = [0, 0];
    for (const { coordinates, offset, ndf } of nodes.all()) {
      const weight = axis < ndf ? weights[offset + axis] : 0;
      moment += weight * (coordinates[axis] ?? 0);
      total += weight;
    }
    return moment / total;
  };
  return Array.from(
    { length: ndm },
    (_, axis) => [meanBy(masses, axis), meanBy(free, axis)].find(Number.isFinite) ?? 0,
  );
}

function rigidVector({ nodes, motion }: Domain, centre: readonly number[], direction: number): Float64Array {
  const r = new Float64Array(motion.size);
  for (const { coordinates, offset, ndf } of nodes.all()) {
    const arm = centre.map((x, axis) => (coordinates[axis] ?? 0) - x);
    for (const [dof, share] of rigidMotion(arm, direction)) if (dof < ndf) r[offset + dof] = share;
  }
  return r;
}

/** With `unitLargest`, the factors are those of shapes whose largest entry is 1. */
export function modalProperties({ domain, dynamics }: Equations, unitLargest: boolean): ModalProperties {
  const { modes, nodes, motion } = domain;
  demand(modes.length > 0, 'there are no modes yet; run "eigen" first');
  demand(modes[0].shape.length === motion.size, 'nodes were added since "eigen"; run it again');
  const ndm = nodes.all().reduce((most, node) => Math.max(most, node.coordinates.length), 1);
  const free = new Float64Array(motion.size).fill(1);
  for (const dof of prescribedMotions(domain).keys()) free[dof] = 0;
  const lumped = lumpedMasses(domain);
  const freeLumped = lumped.map((mass, dof) => mass * free[dof]);
  const centre = centreOf(domain, freeLumped, free, ndm);
  const rigid = Array.from({ length: rigidModeCount(ndm) }, (_, direction) => rigidVector(domain, centre, direction));
  const totalOf = (masses: Float64Array): number[] =>
    rigid.map((r) => masses.reduce((sum, m, i) => sum + m * r[i] ** 2, 0));

  const factors: number[][] = [];
  const masses: number[][] = [];
  for (const { shape } of modes) {
    const inertia = new Float64Array(motion.size);
    if (shape.length > 0) dynamics.mass.addProduct(shape, 1, inertia);
    const modalMass = dot(shape, inertia) || Infinity;
    const freeInertia = inertia.map((value, dof) => value * free[dof]);
    const excitations = rigid.map((r) => dot(freeInertia, r));
    const size = unitLargest ? shape.reduce((most, x) => Math.max(most, Math.abs(x)), 0) : 1;
    factors.push(excitations.map((L) => (size * L) / modalMass));
    masses.push(excitations.map((L) => (L * L) / modalMass));
  }
  return { modes, centre, totalMass: totalOf(lumped), freeMass: totalOf(freeLumped), factors, masses };
}

/** Moves the model to one mode's peak response under a spectral acceleration, and commits and records that state. */
export function takeModalPeak(equations: Equations, mode: Mode, participation: number, acceleration: number): void {
  const { domain } = equations;
  const { u } = domain.motion;
  const amplitude = (participation * acceleration) / mode.eigenvalue;
  for (let dof = 0; dof < u.length; dof++) u[dof] = amplitude * (mode.shape[dof] ?? 0);
  try {
    equations.update();
  } catch (error) {
    domain.revert();
    throw error;
  }
  domain.commit();
  domain.record();
}
