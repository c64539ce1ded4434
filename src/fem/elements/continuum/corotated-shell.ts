import { copyReals } from '../../../kernels/copy.js';
import { kernel } from '../../../kernels/kernel.js';
import { type int, type Reals, realsFrom, run, type Task } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import type { PlateSectionMaker } from '../../sections/plates/plate-section.js';
import { addCross, compose, dot3, spin, toRotationVector } from '../../transforms/rotations.js';
import { Job } from '../element.js';
import { ContinuumElement, type ContinuumPlace } from './continuum-element.js';
import { type Continuum, ExtraJob, subtractLoads } from './continuum-kernel.js';
import type { Formulation } from './formulation.js';
import { deriveRest, findPose, formSpins, PolarPose, Rest, turn, turnBack } from './polar-frame.js';
import { combineRows } from './strain-matrix.js';

const DOFS = 24;

interface Corotated {
  /** The task of the same shell in small displacements. */
  readonly local: Task;
  readonly rest: Reals;
  readonly loads?: Reals;
  /** The state starts with the local unknowns. From `motionStart` it has the displacements, and then each node's quaternion. */
  readonly trial: Reals;
  readonly committed: Reals;
  readonly motionStart: int;
  /** Where the part of the work array starts that `local` leaves alone. */
  readonly ownStart: int;
}

/** What that part holds after the Pose. */
const enum Own {
  Vector = 112,
  Other = 116,
  /** On the local unknowns. For `TangentOfModuli` the caller puts the damper's there. */
  Forces = 120,
  Stiffness = 144,
  /** d deformation / d (translations and spins) */
  Rates = 720,
  Size = 1296,
}

/** Writes the rotation vector of one node since the last commit. */
function stepRotation({ trial, committed, motionStart }: Corotated, node: int, out: Reals): void {
  const at = motionStart + 6 * node + 3;
  for (let d = 0; d < 3; d++) out[d] = trial[at + d] - committed[at + d];
}

function update(e: Corotated, work: Reals, own: Reals): boolean {
  const { rest, trial, motionStart } = e;
  const vector = realsFrom(own, Own.Vector);
  const frame = realsFrom(own, PolarPose.Quaternion);
  copyReals(work, realsFrom(trial, motionStart), DOFS);
  if (!findPose(rest, work, own)) return false;
  for (let a = 0; a < 4; a++) {
    const at = motionStart + DOFS + 4 * a;
    stepRotation(e, a, vector);
    spin(vector[0], vector[1], vector[2], realsFrom(e.committed, at), realsFrom(trial, at));
    compose(-frame[0], -frame[1], -frame[2], frame[3], realsFrom(trial, at), vector);
    const sine = Math.sqrt(dot3(vector, vector));
    const factor = sine === 0 ? 0 : (2 * Math.atan(sine / vector[3])) / sine;
    for (let d = 0; d < 3; d++) {
      work[6 * a + 3 + d] = factor * vector[d];
      work[6 * a + d] = own[PolarPose.Arms + 3 * a + d];
    }
    turnBack(own, realsFrom(work, 6 * a));
    for (let d = 0; d < 3; d++) work[6 * a + d] -= rest[Rest.Arms + 3 * a + d];
  }
  return run(e.local, Job.Update, work);
}

function turnForces(pose: Reals, forces: Reals): void {
  for (let at = 0; at < DOFS; at += 3) turn(pose, realsFrom(forces, at), 1);
}

function tangent(e: Corotated, job: number, out: Reals, own: Reals): void {
  const vector = realsFrom(own, Own.Vector);
  const forces = realsFrom(own, Own.Forces);
  const stiffness = realsFrom(own, Own.Stiffness);
  run(e.local, job, out);
  copyReals(out, stiffness, DOFS * DOFS);
  run(e.local, ExtraJob.RestoringForce, out);
  for (let i = 0; i < DOFS; i++) forces[i] = job === Job.Tangent ? out[i] : forces[i] + out[i];
  turnForces(own, forces);
  formRates(e, own);
  for (let row = 0; row < DOFS; row++) {
    for (let j = 0; j < DOFS; j += 8) {
      combineRows(
        realsFrom(stiffness, row * DOFS),
        DOFS,
        1,
        realsFrom(own, Own.Rates + j),
        DOFS,
        realsFrom(out, row * DOFS + j),
      );
    }
  }
  for (let row = 0; row < DOFS; row += 3) {
    for (let column = 0; column < DOFS; column++) {
      const entries = realsFrom(out, row * DOFS + column);
      turn(own, entries, DOFS);
      if (column % 6 >= 3) continue;
      for (let d = 0; d < 3; d++) vector[d] = 0;
      addCross(1, realsFrom(own, PolarPose.Spins + 3 * column), realsFrom(forces, row), vector, 0);
      for (let d = 0; d < 3; d++) entries[d * DOFS] += vector[d];
    }
  }
  for (let a = 0; a < 4; a++) {
    stepRotation(e, a, vector);
    for (let row = 0; row < DOFS; row++) toRotationVector(vector, out, row * DOFS + 6 * a + 3);
  }
}

function formRates(e: Corotated, own: Reals): void {
  const vector = realsFrom(own, Own.Vector);
  const other = realsFrom(own, Own.Other);
  formSpins(e.rest, own);
  for (let a = 0; a < 4; a++) {
    const theta = realsFrom(e.trial, 6 * a + 3);
    const squared = dot3(theta, theta);
    const half = Math.sqrt(squared) / 2;
    const second = half < 1e-3 ? 1 / 12 + squared / 720 : (1 - half / Math.tan(half)) / squared;
    for (let column = 0; column < DOFS; column++) {
      const frameSpin = realsFrom(own, PolarPose.Spins + 3 * column);
      const rates = realsFrom(own, Own.Rates + 6 * a * DOFS + column);
      for (let d = 0; d < 3; d++) vector[d] = column % 6 !== d ? 0 : column === 6 * a + d ? 0.75 : -0.25;
      addCross(1, realsFrom(own, PolarPose.Arms + 3 * a), frameSpin, vector, 0);
      turnBack(own, vector);
      for (let d = 0; d < 3; d++) {
        rates[d * DOFS] = vector[d];
        vector[d] = column === 6 * a + 3 + d ? 1 - frameSpin[d] : -frameSpin[d];
        other[d] = 0;
      }
      turnBack(own, vector);
      // The change that this spin makes in the rotation vector θ.
      addCross(1, theta, vector, other, 0);
      addCross(second, theta, other, vector, 0);
      for (let d = 0; d < 3; d++) rates[(3 + d) * DOFS] = vector[d] - other[d] / 2;
    }
  }
}

function perform(e: Corotated, job: number, work: Reals): boolean {
  const { loads } = e;
  const own = realsFrom(work, e.ownStart);
  if (job === Job.Update) return update(e, work, own);
  findPose(e.rest, realsFrom(e.trial, e.motionStart), own);
  if (job === Job.Tangent || job === ExtraJob.TangentOfModuli) tangent(e, job, work, own);
  else {
    run(e.local, job === Job.Force ? ExtraJob.RestoringForce : job, work);
    turnForces(own, work);
    if (loads && job === Job.Force) subtractLoads(loads, DOFS, 6, work);
  }
  return true;
}

const corotatedKernel = kernel('corotatedShell', perform);

/**
 * A four-node shell in large displacements and rotations, by Rankin and Brogan's element-independent corotation. The
 * element is given what is left of its nodes' motion when that of a frame is taken off, and its forces turn with the
 * frame. Each step turns a node by the change of its rotational degrees of freedom.
 */
export class CorotatedShell extends ContinuumElement {
  private readonly corotated: KernelTask<Corotated>;
  private readonly rest: Float64Array;

  constructor(place: ContinuumPlace, formulation: Formulation, makeSection: PlateSectionMaker) {
    super(place, formulation, makeSection, {}, DOFS + 16);
    this.corotated = new KernelTask(corotatedKernel, place.site.pool);
    this.rest = place.site.pool.reals(Rest.Size);
  }

  override get workSize(): number {
    return super.workSize + Own.Size;
  }

  override initialise(): void {
    for (let a = 0; a < 4; a++) this.trial[this.trial.length - 1 - 4 * a] = 1;
  }

  override tangent(out: Float64Array): void {
    if (this.damper) {
      const stresses = this.damper.forces();
      const { work } = this;
      work.set(stresses);
      super.kernel.run(ExtraJob.ForceOfStresses, work);
      work.copyWithin(super.workSize + Own.Forces, 0, DOFS);
    }
    super.tangent(out);
  }

  override get linear(): boolean {
    return false;
  }

  protected override get kernel(): Task {
    return this.corotated;
  }

  protected override bind(shell: Continuum): void {
    const { rest, trial, committed } = this;
    super.bind(shell);
    deriveRest(
      this.nodes.map((node) => node.coordinates),
      rest,
    );
    const { loads, B } = shell;
    this.corotated.bind({
      local: super.kernel,
      rest,
      loads,
      trial,
      committed,
      motionStart: B.columns,
      ownStart: super.workSize,
    });
  }
}
