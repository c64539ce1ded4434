// The kernel of plane, solid and shell elements, whatever their Formulation.
import { copyReals } from '../../../kernels/copy.js';
import { kernel } from '../../../kernels/kernel.js';
import { add, both, type int, mul, pairAt, type Reals, realsFrom, setPair, total } from '../../../kernels/subset.js';
import { type NdPoints, strainPoint, stressesOf, tangentOf } from '../../materials/nd/points.js';
import { Job } from '../element.js';
import { condense, solveInner } from './condensation.js';
import {
  formForces,
  formStiffness,
  formStrains,
  paddedPoints,
  type StrainPattern,
  weighModuli,
  weighStresses,
} from './strain-matrix.js';

/** Jobs besides those of every element. */
export const enum ExtraJob {
  /** `Force`, without the loads. */
  RestoringForce = 3,
  /** Finds all points' stresses at the start of the work array, and leaves their forces there. */
  ForceOfStresses,
  /** Finds all points' moduli there, and leaves the stiffness. */
  TangentOfModuli,
}

/** The parts of an element's `loads`. */
export const enum Loads {
  /** For each of a node's degrees of freedom, the factor on the body forces. */
  Factors = 0,
  /** The nodal forces of the body force, and then those of the pressure. */
  Forces = 6,
}

export interface Continuum {
  readonly law: NdPoints;
  readonly isLinear: boolean;
  readonly B: StrainPattern;
  /** The count of the nodes' unknowns, and of each node's. Those of the element itself follow in B's columns. */
  readonly outer: int;
  readonly ndf: int;
  readonly geometry: Reals;
  readonly thickness: number;
  /** Where the geometry holds a constant stiffness against modes that the points do not feel, or 0. */
  readonly stabilisationStart: int;
  /** The state, which starts with the unknowns if it has some of its own or a stabilisation. */
  readonly unknowns: Reals;
  readonly loads?: Reals;
  /** The moduli of the latest tangent, and then that tangent. It is no state, since it only saves work. */
  readonly latest?: Reals;
  /** Where the work array's scratch starts. A matrix or the points' moduli fit before it. */
  readonly scratchStart: int;
}

const MOST_ITERATIONS = 40;
const MOST_HALVINGS = 20;

/** Gives each point the strains that `formStrains` has left in `scratch`. */
export function strainPoints({ law, B }: Continuum, scratch: Reals): boolean {
  const { order, pointCount } = B;
  const padded = paddedPoints(B);
  const strain = realsFrom(scratch, order * padded);
  for (let p = 0; p < pointCount; p++) {
    for (let i = 0; i < order; i++) strain[i] = scratch[i * padded + p];
    if (!strainPoint(law, p, strain)) return false;
  }
  return true;
}

function update(e: Continuum, work: Reals, scratch: Reals): boolean {
  const { B, outer, unknowns } = e;
  if (B.columns > outer || e.stabilisationStart !== 0) copyReals(work, unknowns, outer);
  if (B.columns > outer) return balance(e, work, scratch);
  formStrains(B, e.geometry, work, scratch);
  return strainPoints(e, scratch);
}

/** Solves for the element's own unknowns by Newton's method, from their last trial. */
function balance(e: Continuum, matrix: Reals, forces: Reals): boolean {
  const { law, B, geometry, outer, unknowns } = e;
  const n = B.columns;
  const step = realsFrom(forces, n);
  const scratch = realsFrom(step, n);
  if (!formInnerForces(e, forces, scratch)) return false;
  if (dot(forces, forces, outer, n) === 0) return true;
  let last = Infinity;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const isSymmetric = weighModuli(B, geometry, e.thickness, tangentOf(law, 0), law.moduliStride, outer & ~7, scratch);
    formStiffness(B, geometry, scratch, isSymmetric, outer & ~7, matrix);
    for (let i = outer; i < n; i++) step[i] = forces[i];
    if (!solveInner(matrix, n, outer, step)) return false;
    const size = Math.sqrt(dot(step, step, outer, n));
    const whole = Math.sqrt(dot(unknowns, unknowns, 0, n));
    if (size <= 1e-14 * whole || (size >= last && size <= 1e-10 * whole)) return true;
    if (!takeStep(e, forces, step, size > 1e-10 * whole, scratch)) return false;
    // One step is exact for a linear law, unless it has cancelled most digits of the last trial.
    if (e.isLinear && size <= 100 * Math.sqrt(dot(unknowns, unknowns, 0, n))) return true;
    last = size;
  }
  return false;
}

function formInnerForces(e: Continuum, forces: Reals, scratch: Reals): boolean {
  const { law, B, geometry } = e;
  formStrains(B, geometry, e.unknowns, scratch);
  if (!strainPoints(e, scratch)) return false;
  weighStresses(B, geometry, e.thickness, stressesOf(law, 0), law.stride, scratch);
  formForces(B, geometry, scratch, e.outer, B.columns, forces);
  return true;
}

/** A yielding law's tangent overshoots when it unloads, so a step that passes the balance by far is halved. */
function takeStep(e: Continuum, forces: Reals, step: Reals, isCareful: boolean, scratch: Reals): boolean {
  const { outer, unknowns } = e;
  const n = e.B.columns;
  const slope = dot(step, forces, outer, n);
  let move = -1;
  for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
    for (let i = outer; i < n; i++) unknowns[i] += move * step[i];
    if (!formInnerForces(e, forces, scratch)) return false;
    if (!isCareful || dot(step, forces, outer, n) / slope > -0.5) break;
    move = Math.abs(move) / 2;
  }
  return true;
}

function dot(a: Reals, b: Reals, from: int, to: int): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum += a[i] * b[i];
  return sum;
}

/** Writes the nodal forces of some stresses, which lie `stride` apart. */
export function forceOfStresses(
  e: Continuum,
  geometry: Reals,
  stresses: Reals,
  stride: int,
  out: Reals,
  scratch: Reals,
): void {
  weighStresses(e.B, geometry, e.thickness, stresses, stride, scratch);
  formForces(e.B, geometry, scratch, 0, e.outer, out);
}

function addStabilisingForces(
  { outer, geometry, stabilisationStart, thickness, unknowns }: Continuum,
  out: Reals,
): void {
  for (let i = 0; i < outer; i++) {
    const row = stabilisationStart + i * outer;
    let sum = both(0);
    for (let j = 0; j < outer; j += 2) sum = add(sum, mul(pairAt(geometry, row + j), pairAt(unknowns, j)));
    out[i] += thickness * total(sum);
  }
}

export function subtractLoads(loads: Reals, n: int, ndf: int, out: Reals): void {
  for (let node = 0; node < n; node += ndf) {
    for (let i = node; i < node + ndf; i++) {
      out[i] -= loads[Loads.Factors + i - node] * loads[Loads.Forces + i] + loads[Loads.Forces + n + i];
    }
  }
}

function tangentOfModuli(e: Continuum, moduli: Reals, stride: int, out: Reals, scratch: Reals): void {
  const { B, geometry, outer, stabilisationStart } = e;
  formStiffness(B, geometry, scratch, weighModuli(B, geometry, e.thickness, moduli, stride, 0, scratch), 0, out);
  if (B.columns > outer) condense(out, B.columns, outer);
  if (stabilisationStart === 0) return;
  const thickness = both(e.thickness);
  for (let k = 0; k < outer * outer; k += 2) {
    setPair(out, k, add(pairAt(out, k), mul(thickness, pairAt(geometry, stabilisationStart + k))));
  }
}

function tangent(e: Continuum, out: Reals, scratch: Reals): void {
  const { law, latest } = e;
  const moduli = tangentOf(law, 0);
  if (!latest) return tangentOfModuli(e, moduli, law.moduliStride, out, scratch);
  const count = e.B.pointCount * law.moduliStride;
  let same: int = 0;
  while (same < count && latest[same] === moduli[same]) same++;
  if (same === count) return copyReals(realsFrom(latest, count), out, e.outer * e.outer);
  tangentOfModuli(e, moduli, law.moduliStride, out, scratch);
  copyReals(moduli, latest, count);
  copyReals(out, realsFrom(latest, count), e.outer * e.outer);
}

function perform(e: Continuum, job: number, work: Reals): boolean {
  const { law, geometry, loads } = e;
  const scratch = realsFrom(work, e.scratchStart);
  if (job === Job.Update) return update(e, work, scratch);
  if (job === Job.Tangent) tangent(e, work, scratch);
  else if (job === ExtraJob.TangentOfModuli) tangentOfModuli(e, work, law.order * law.order, work, scratch);
  else if (job === ExtraJob.ForceOfStresses) forceOfStresses(e, geometry, work, law.order, work, scratch);
  else {
    forceOfStresses(e, geometry, stressesOf(law, 0), law.stride, work, scratch);
    if (e.stabilisationStart !== 0) addStabilisingForces(e, work);
    if (loads && job === Job.Force) subtractLoads(loads, e.outer, e.ndf, work);
  }
  return true;
}

export const continuumKernel = kernel('continuum', perform);
