// The kernel of an element of uniaxial laws, each strained by a fixed combination of the degrees of freedom.
import { zeroReals } from '../../../kernels/copy.js';
import { type int, type Ints, type Reals, run, type Task } from '../../../kernels/subset.js';
import { addTransposedVector } from '../../../numerics/linear/dense.js';
import { Point } from '../../materials/uniaxial/uniaxial.js';
import { Job } from '../element.js';

/** Spring s has `counts[s]` terms from s × size: a degree of freedom and its factor. Zeros are left out. */
export interface SpringRows {
  /** The count of the element's degrees of freedom. */
  readonly size: int;
  readonly counts: Ints;
  readonly columns: Ints;
  readonly factors: Reals;
}

interface SpringLaw {
  readonly task: Task;
  readonly trial: Reals;
}

export interface Springs extends SpringRows {
  readonly laws: readonly SpringLaw[];
  /** What each law's stress is multiplied by: 1 for a spring, the volume for a fibre. */
  readonly weights: Reals;
  readonly viscous: boolean;
  /** Where the displacements are kept, if they are. */
  readonly u?: Reals;
  /** The trial state of the law whose force N adds N G u to the forces, and the transpose of G. */
  readonly axial?: Reals;
  readonly secondOrder?: Reals;
}

/** Adds the nodal forces of a force in spring s. @inline */
export function addSpringForce(
  { size, counts, columns, factors }: SpringRows,
  s: int,
  force: number,
  out: Reals,
): void {
  for (let k = s * size, end = k + counts[s]; k < end; k++) out[columns[k]] += factors[k] * force;
}

/** Adds the matrix of a stiffness in spring s. @inline */
export function addSpringMatrix({ size, counts, columns, factors }: SpringRows, s: int, k: number, out: Reals): void {
  const end = s * size + counts[s];
  for (let i = s * size; i < end; i++) {
    for (let j = s * size; j < end; j++) out[columns[i] * size + columns[j]] += k * (factors[i] * factors[j]);
  }
}

/** @inline */
function strainSprings({ size, counts, columns, factors, laws, viscous, u }: Springs, work: Reals): void {
  if (u) for (let d = 0; d < size; d++) u[d] = work[d];
  for (let s = 0; s < laws.length; s++) {
    const end = s * size + counts[s];
    let strain = 0;
    let rate = 0;
    for (let k = s * size; k < end; k++) strain += factors[k] * work[columns[k]];
    if (viscous) for (let k = s * size; k < end; k++) rate += factors[k] * work[size + columns[k]];
    laws[s].trial[Point.Strain] = strain;
    run(laws[s].task, rate);
  }
}

export function springJob(springs: Springs, job: number, work: Reals): void {
  if (job === Job.Update) return strainSprings(springs, work);
  const { size, laws, weights, u, axial, secondOrder } = springs;
  const N = axial ? axial[Point.Stress] : 0;
  if (job === Job.Force) {
    zeroReals(work, size);
    for (let s = 0; s < laws.length; s++) addSpringForce(springs, s, weights[s] * laws[s].trial[Point.Stress], work);
    if (N !== 0 && secondOrder && u) addTransposedVector(work, N, secondOrder, u, size, size);
    return;
  }
  zeroReals(work, size * size);
  for (let s = 0; s < laws.length; s++) addSpringMatrix(springs, s, weights[s] * laws[s].trial[Point.Tangent], work);
  if (N === 0 || !secondOrder) return;
  // As in OpenSees, without the change of the axial force in the second-order terms.
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) work[i * size + j] += N * secondOrder[j * size + i];
}
