import { demand } from '../../../base/errors.js';
import type { Task } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import type { Path, Response } from '../../component.js';
import { lengthOf } from '../axes.js';
import { lumpedMass } from '../beams/beam-mass.js';
import { chordOf } from '../chord.js';
import { Element, type ElementPlace, Job } from '../element.js';
import { computed, numbered } from '../responses.js';
import { type AxialLaw, barKernel, barMatrix, chordLength, Slot, sumOfSlots } from './bar-kernel.js';

export interface TrussPlace extends ElementPlace {
  /** Whether the bar follows large displacements. */
  readonly corotational: boolean;
  readonly consistentMass: boolean;
  readonly damped: boolean;
  readonly bornUnstrained: boolean;
}

/** A bar with engineering strain. A corotational one keeps its present chord as state. */
export abstract class Truss<C extends { rho: number } = { rho: number }> extends Element<C> {
  /** The undeformed length. */
  length = 0;
  readonly ndm: number;
  readonly ndf: number;
  private readonly corotational: boolean;
  private readonly consistentMass: boolean;
  private readonly damped: boolean;
  private readonly startsUnstrained: boolean;
  private readonly undeformed: Float64Array;
  private readonly kernel = new KernelTask(barKernel, this.site.pool);

  constructor(place: TrussPlace, constants: C) {
    const [first, second] = place.nodes;
    const ndm = first.coordinates.length;
    super(place, constants, place.corotational ? ndm : 0);
    this.corotational = place.corotational;
    this.consistentMass = place.consistentMass;
    this.damped = place.damped;
    this.startsUnstrained = place.bornUnstrained;
    this.ndm = ndm;
    this.ndf = first.ndf;
    const alike = second.ndf === first.ndf && second.coordinates.length === ndm;
    if (!alike) demand(false, `nodes ${first.tag} and ${second.tag} differ in their dimensions or degrees of freedom`);
    if (first.ndf < ndm)
      demand(false, `node ${first.tag} has ${first.ndf} degrees of freedom; a bar in ${ndm}D needs ${ndm}`);
    this.undeformed = this.site.pool.reals(ndm);
  }

  /** Its material or section, with the present constants. */
  protected abstract law(): AxialLaw;

  /** d axial force / d strain in the virgin state. */
  protected abstract initialRigidity(): number;

  get strain(): number {
    const { trial, slots } = this.law();
    return trial[slots[Slot.Strain]];
  }

  get axialForce(): number {
    return sumOfSlots(this.law(), Slot.Force);
  }

  override derive(): void {
    const chord = chordOf(this);
    this.length = lengthOf(chord);
    if (this.length === 0)
      demand(false, `its length is zero: nodes ${this.nodes[0].tag} and ${this.nodes[1].tag} coincide`);
    for (let d = 0; d < this.ndm; d++) this.undeformed[d] = chord[d];
    this.bind();
  }

  bind(): void {
    const { ndm, ndf, length, undeformed } = this;
    const turned = this.corotational ? this.trial : undefined;
    this.kernel.bind({ ndm, ndf, law: this.law(), length, undeformed, turned });
  }

  override get task(): Task {
    return this.kernel;
  }

  override actsOn(i: number): boolean {
    return i % this.ndf < this.ndm;
  }

  update(u: Float64Array, v: Float64Array): boolean {
    return this.performUpdate(this.kernel, u, v);
  }

  force(out: Float64Array): void {
    this.perform(this.kernel, Job.Force, out);
  }

  tangent(out: Float64Array): void {
    this.perform(this.kernel, Job.Tangent, out);
  }

  initialTangent(out: Float64Array): void {
    barMatrix(this, this.undeformed, this.length, this.initialRigidity() / this.length, 0, out);
  }

  override mass(out: Float64Array): boolean {
    const { ndm, ndf } = this;
    const total = this.constants.rho * this.length;
    if (total === 0) return false;
    lumpedMass(this.consistentMass ? (2 * total) / 3 : total, ndm, ndf, out);
    if (!this.consistentMass) return true;
    for (let d = 0; d < ndm; d++) out[2 * ndf * d + ndf + d] = out[2 * ndf * (ndf + d) + d] = total / 6;
    return true;
  }

  override get linear(): boolean {
    return !this.corotational;
  }

  override get takesRayleigh(): boolean {
    return this.damped;
  }

  override get reportsGroundInertia(): boolean {
    return !this.corotational;
  }

  override get bornUnstrained(): boolean {
    return this.startsUnstrained;
  }

  override response(path: Path): Response | undefined {
    // OpenSees has this one name for the axial force of a corotational bar.
    switch (this.corotational && path[0] === 'localForces' ? 'axialForce' : path[0]) {
      case 'localForce':
      case 'localForces':
        return computed(numbered('P', 2 * this.ndf), () =>
          Array.from(this.dofs, (_, d) => (d === 0 ? -this.axialForce : d === this.ndf ? this.axialForce : 0)),
        );
      case 'axialForce':
      case 'basicForce':
      case 'basicForces':
        return computed('N', () => [this.axialForce]);
      case 'defo':
      case 'deformation':
      case 'deformations':
      case 'basicDefo':
      case 'basicDeformation':
      case 'basicDeformations':
        return computed('U', () => [this.strain * this.length]);
      case 'basicStiffness':
        return computed('K', () => [sumOfSlots(this.law(), Slot.Tangent) / this.length]);
      default:
        return super.response(path);
    }
  }

  /** The matrix of a force along the present chord that grows with the strain, or its rate, by this rigidity. */
  protected axialMatrix(rigidity: number, out: Float64Array): void {
    const chord = this.corotational ? this.trial : this.undeformed;
    barMatrix(this, chord, chordLength(this, chord), rigidity / this.length, 0, out);
  }

  /** An array of these slots that like bars share. */
  protected sharedSlots(slots: readonly number[]): Int32Array {
    const { pool } = this.site;
    return pool.shared(`bar ${slots.join()}`, () => {
      const array = pool.integers(slots.length);
      array.set(slots);
      return array;
    });
  }
}
