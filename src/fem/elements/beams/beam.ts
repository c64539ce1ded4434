import { demand } from '../../../base/errors.js';
import type { Task } from '../../../kernels/subset.js';
import type { Aliases, Component, Path, Response } from '../../component.js';
import type { Damper, DamperMaker } from '../../damping/damper.js';
import type { ResultantCode } from '../../sections/section.js';
import { Work } from '../../transforms/frame.js';
import { Transform, type TransformDefinition } from '../../transforms/transform.js';
import { Element, type ElementLoad, type ElementPlace, Job } from '../element.js';
import { computed, filled, matrixLabels } from '../responses.js';
import { consistentMass, lumpedMass } from './beam-mass.js';
import { Load, LocalLoad, MEMBER_LOAD_TYPES, uniformResultant } from './member-loads.js';
import { BeamJob, type Member, spanReaction } from './member.js';

export interface BeamConstants {
  /** Mass per length. */
  rho: number;
}

export interface BeamPlace extends ElementPlace {
  readonly transformation: TransformDefinition;
  readonly consistentMass: boolean;
  readonly damper?: DamperMaker;
}

/** The labels of a beam's responses. */
export interface BeamLabels {
  readonly global: string;
  readonly local: string;
  readonly basic: string;
  readonly deformation: string;
  readonly plastic: string;
}

const PLANE_LABELS: BeamLabels = {
  global: 'Px_1 Py_1 Mz_1 Px_2 Py_2 Mz_2',
  local: 'N_1 V_1 M_1 N_2 V_2 M_2',
  basic: 'N M_1 M_2',
  deformation: 'eps theta1 theta2',
  plastic: 'epsP theta1P theta2P',
};

const SPACE_LABELS: BeamLabels = {
  global: 'Px_1 Py_1 Pz_1 Mx_1 My_1 Mz_1 Px_2 Py_2 Pz_2 Mx_2 My_2 Mz_2',
  local: 'N_1 Vy_1 Vz_1 T_1 My_1 Mz_1 N_2 Vy_2 Vz_2 T_2 My_2 Mz_2',
  basic: 'N Mz_1 Mz_2 My_1 My_2 T',
  deformation: 'eps thetaZ_1 thetaZ_2 thetaY_1 thetaY_2 thetaX',
  plastic: 'epsP thetaZP_1 thetaZP_2 thetaYP_1 thetaYP_2 thetaXP',
};

/** A frame member: a law in the basic system, which a Transform carries to the nodes. */
export abstract class Beam<C extends BeamConstants = BeamConstants> extends Element<C> {
  readonly transform: Transform;
  readonly ndm: number;
  /** The count of basic forces, and of each node's degrees of freedom. */
  readonly size: number;
  /** Takes a BeamJob. It is bound when the beam is first derived, since all that can change lies in arrays. */
  protected abstract readonly kernel: Task;
  /** The loads, and then what the type of beam derives. */
  protected abstract readonly numbers: Float64Array;
  protected readonly consistentMass: boolean;
  private localLoads: LocalLoad[] | undefined = undefined;
  private isBound = false;

  constructor(place: BeamPlace, constants: C, stateSize: number) {
    super(place, constants, stateSize);
    const { ndm, tag } = place.transformation;
    this.ndm = ndm;
    this.size = ndm === 2 ? 3 : 6;
    for (const node of place.nodes) {
      const dimensions = node.coordinates.length;
      if (dimensions === ndm && node.ndf === this.size) continue;
      demand(dimensions === ndm, `node ${node.tag} is in ${dimensions}D, but geomTransf ${tag} is for ${ndm}D`);
      demand(node.ndf === this.size, `node ${node.tag} has ${node.ndf} degrees of freedom; a beam needs ${this.size}`);
    }
    this.transform = new Transform(place.site, this, place.transformation);
    this.consistentMass = place.consistentMass;
    this.damper = place.damper && this.newDamper(place.damper);
  }

  /** Gives the kernel its record. */
  protected abstract bind(): void;

  override get task(): Task | undefined {
    return this.damper ? undefined : this.kernel;
  }

  override get workSize(): number {
    return Work.Count;
  }

  /** The basic forces in the trial state, under the present loads. */
  basicForces(out: Float64Array = new Float64Array(this.size)): Float64Array {
    const { work } = this;
    this.kernel.run(BeamJob.Force, work);
    for (let r = 0; r < this.size; r++) out[r] = work[Work.Forces + r];
    return out;
  }

  /** d basic forces / d basic deformations, now or at the start. */
  basicStiffness(job: BeamJob.Basic | BeamJob.InitialTangent = BeamJob.Basic): Float64Array {
    const { work } = this;
    this.kernel.run(job, work);
    return work.slice(Work.Stiffness, Work.Stiffness + this.size ** 2);
  }

  override children(): readonly Component[] {
    return this.damper ? [this.transform, this.damper] : [this.transform];
  }

  override derive(): void {
    if (!this.isBound) this.bind();
    this.isBound = true;
    if (!this.localLoads) return;
    this.clearLocalLoads();
    for (const load of this.localLoads) this.addLocalLoad(load);
  }

  update(u: Float64Array): boolean {
    return this.perform(this.kernel, Job.Update, u);
  }

  force(out: Float64Array): void {
    this.perform(this.kernel, Job.Force, out);
  }

  tangent(out: Float64Array): void {
    if (this.damper) this.dampedTangent(this.damper, out);
    else this.perform(this.kernel, Job.Tangent, out);
  }

  initialTangent(out: Float64Array): void {
    this.fetch(BeamJob.InitialTangent, out, 4 * this.size ** 2);
  }

  override newDamper(make: DamperMaker): Damper {
    return make({ site: this.site, size: this.size, restoring: () => this.basicForces() });
  }

  override damperForce(out: Float64Array): void {
    if (!this.damper) return;
    const { work } = this;
    work.set(this.damper.forces(), Work.Forces);
    work[Work.Axial] = work[Work.Forces];
    this.fetch(BeamJob.GivenForce, out, 2 * this.size);
  }

  override mass(out: Float64Array): boolean {
    const { rho } = this.constants;
    if (rho === 0) return false;
    const total = rho * this.transform.length;
    if (this.consistentMass) this.transform.toGlobal(this.localMass(total), out);
    else lumpedMass(total, this.ndm, this.size, out);
    return true;
  }

  override checkLoad(load: ElementLoad): void {
    if (!MEMBER_LOAD_TYPES.includes(load.type)) super.checkLoad(load);
  }

  override addLoad(load: ElementLoad, factor: number): void {
    const { numbers } = this;
    const { constants } = load;
    numbers[Load.Any] = 1;
    if (load.type === 'beamPoint' || constants.aOverL !== undefined) {
      const local = new LocalLoad(load, factor);
      (this.localLoads ??= []).push(local);
      return this.addLocalLoad(local);
    }
    numbers[Load.Uniform] += factor * constants.wx;
    numbers[Load.Uniform + 1] += factor * constants.wy;
    numbers[Load.Uniform + 2] += factor * (constants.wz ?? 0);
  }

  override clearLoads(): void {
    for (let k = 0; k < Load.Moments; k++) this.numbers[k] = 0;
    if (this.localLoads) this.clearLocalLoads();
    this.localLoads = undefined;
  }

  /** The end forces along the local axes, from the statics of the undeformed member. */
  localForces(out: Float64Array = new Float64Array(2 * this.size)): Float64Array {
    const { numbers, size } = this;
    const forces = this.endForces(this.basicForces(out), out);
    if (numbers[Load.Any] === 0) return forces;
    for (let axis = 0; axis < this.ndm; axis++) {
      for (let end = 0; end < 2; end++)
        forces[size * end + axis] += spanReaction(numbers, this.transform.length, end, axis);
    }
    return forces;
  }

  /** The two arrays may be one. */
  private endForces(q: Float64Array, out: Float64Array): Float64Array {
    const { size } = this;
    const L = this.transform.length;
    const N = q[0];
    const Mzi = q[1];
    const Mzj = q[2];
    if (this.ndm === 3) {
      const Myi = q[3];
      const Myj = q[4];
      out[9] = q[5];
      out[3] = -out[9];
      out[8] = (Myi + Myj) / L;
      out[2] = 0 - out[8];
      out[4] = Myi;
      out[10] = Myj;
    }
    out[0] = 0 - N;
    out[size] = N;
    out[1] = (Mzi + Mzj) / L;
    out[size + 1] = 0 - out[1];
    out[size - 1] = Mzi;
    out[2 * size - 1] = Mzj;
    return out;
  }

  override response(path: Path): Response | undefined {
    const labels = this.labels();
    const { damper } = this;
    switch (path[0]) {
      case 'localForce':
      case 'localForces':
        return filled(labels.local, (out) => this.localForces(out));
      case 'basicForce':
      case 'basicForces':
        return filled(labels.basic, (out) => this.basicForces(out));
      case 'localDampingForce':
      case 'localDampingForces':
        return damper && filled(labels.local, (out) => this.endForces(damper.forces(), out));
      case 'basicDampingForce':
      case 'basicDampingForces':
        return damper && computed(labels.basic, () => damper.forces());
      case 'basicStiffness':
        return computed(matrixLabels(labels.basic.split(' ')), () => this.basicStiffness());
      case 'basicDeformation':
      case 'basicDeformations':
      case 'chordRotation':
      case 'chordDeformation':
      case 'deformation':
      case 'deformations':
        return computed(labels.deformation, () => this.transform.trial.subarray(0, this.size));
      default:
        return super.response(path) ?? this.transform.response(path);
    }
  }

  /** What the records of all beams' kernels start with. */
  protected member(): Member {
    const { size, numbers } = this;
    const { definition, geometry, trial, committed } = this.transform;
    return { kinematics: definition.kinematics, size, geometry, motion: trial, lastMotion: committed, numbers };
  }

  /** Adds a point load or a partial one to the numbers, for the present geometry. */
  protected addLocalLoad(load: LocalLoad): void {
    load.addMoments(this.numbers, this.transform.length);
  }

  protected clearLocalLoads(): void {
    this.numbers.fill(0, Load.Moments, Load.Count);
  }

  /** A resultant of the loads on the simple span, at the fraction xi of its length. */
  protected loadResultant(code: ResultantCode, xi: number): number {
    const L = this.transform.length;
    const uniform = uniformResultant(this.numbers, code, L, xi);
    return this.localLoads?.reduce((sum, load) => sum + load.resultant(code, L, xi), uniform) ?? uniform;
  }

  /** The consistent mass along the local axes. */
  protected localMass(total: number): Float64Array {
    return consistentMass(total, this.transform.length, this.size, 0);
  }

  protected labels(): BeamLabels {
    return this.ndm === 2 ? PLANE_LABELS : SPACE_LABELS;
  }

  protected override forceLabels(): string[] {
    return this.labels().global.split(' ');
  }

  protected override aliases(): Aliases {
    return { massDens: 'rho', mass: 'rho' };
  }

  private fetch(job: BeamJob, out: Float64Array, count: number): void {
    const { work } = this;
    this.kernel.run(job, work);
    for (let k = 0; k < count; k++) out[k] = work[k];
  }

  private dampedTangent(damper: Damper, out: Float64Array): void {
    const { work, size } = this;
    const [forces, stiffening] = [damper.forces(), damper.stiffening()];
    this.kernel.run(BeamJob.Basic, work);
    for (let k = 0; k < size * size; k++) work[Work.Stiffness + k] *= stiffening;
    for (let r = 0; r < size; r++) work[Work.Forces + r] += forces[r];
    work[Work.Axial] += forces[0];
    this.fetch(BeamJob.GivenTangent, out, 4 * size * size);
  }
}
