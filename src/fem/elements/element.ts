import { InputError } from '../../base/errors.js';
import type { Task } from '../../kernels/subset.js';
import { Component, type Path, type Response, type Site } from '../component.js';
import type { Damper, DamperMaker } from '../damping/damper.js';
import type { Node } from '../domain/node.js';
import type { Section } from '../sections/section.js';
import { recomposeViscous } from '../sections/viscous.js';

/** Damping as a sum of the mass and the current, initial and last committed stiffness, each with its factor. */
export interface Rayleigh {
  readonly alphaM: number;
  readonly betaK: number;
  readonly betaKinit: number;
  readonly betaKcomm: number;
}

export const UNDAMPED: Rayleigh = { alphaM: 0, betaK: 0, betaKinit: 0, betaKcomm: 0 };

/** A load on an element: its `eleLoad -type` without the dash, and its numbers by name. */
export interface ElementLoad {
  readonly type: string;
  readonly constants: Readonly<Record<string, number>>;
}

/**
 * What an element's task is asked to do. The array that it is lent has `workSize` numbers. `Update` finds the n
 * displacements at its start, and in a viscous element the n velocities after them. `Force` leaves n forces there and
 * `Tangent` the n × n matrix. All else in it is scratch.
 */
export const enum Job {
  Update,
  Force,
  Tangent,
}

/** What every element is given. */
export interface ElementPlace {
  readonly site: Site;
  readonly tag: number;
  readonly type: string;
  readonly nodes: readonly Node[];
}

/**
 * Turns its nodes' motion into forces. Its n degrees of freedom are those of its nodes, in their order and along the
 * global axes. Matrices are n × n, by rows. Methods that take `out` write all of it, allocate nothing, and use only
 * the trial state, what `derive` worked out and the present loads.
 */
export abstract class Element<C extends object = object> extends Component<C> {
  readonly tag: number;
  readonly type: string;
  readonly nodes: readonly Node[];
  /** Its degrees of freedom's places in the domain's vectors. */
  readonly dofs: Int32Array;
  rayleigh: Rayleigh = UNDAMPED;
  /** The nodes' displacements when it joined a deformed model. They are taken off what `update` is given. */
  birth: Float64Array | undefined = undefined;
  /** `tangent` includes its share, and `force` does not. An element that can have one lists it among its children. */
  damper: Damper | undefined = undefined;
  protected hasViscousSections = false;

  constructor(place: ElementPlace, constants: C, stateSize: number) {
    super(place.site, constants, stateSize);
    this.tag = place.tag;
    this.type = place.type;
    this.nodes = place.nodes;
    this.dofs = place.site.pool.integers(place.nodes.reduce((sum, node) => sum + node.ndf, 0));
    let count = 0;
    for (const node of place.nodes) for (let d = 0; d < node.ndf; d++) this.dofs[count++] = node.offset + d;
  }

  /**
   * Finds the trial state for these displacements and velocities, which it must not keep. Returns false if it cannot.
   * It is called with zeros after `initialise`.
   */
  abstract update(u: Float64Array, v: Float64Array): boolean;

  /** The forces that hold it in its trial state under its own loads, without inertia or Rayleigh damping. */
  abstract force(out: Float64Array): void;

  /** d force / d u */
  abstract tangent(out: Float64Array): void;

  abstract initialTangent(out: Float64Array): void;

  /**
   * `update`, `force` and `tangent` as one kernel that takes a Job, if the element has one with its present constants. A
   * batch runs it in their place, perhaps on another thread, so it writes nothing but its own state and arrays.
   */
  get task(): Task | undefined {
    return undefined;
  }

  get workSize(): number {
    return this.dofs.length ** 2;
  }

  /** Whether its forces and matrices can involve its i-th degree of freedom, whatever its constants. */
  actsOn(_i: number): boolean {
    return true;
  }

  /** The nodes that it joins. Any others come last in `nodes`, and it only watches them. */
  get ends(): readonly Node[] {
    return this.nodes;
  }

  /** Returns false, and need write nothing, if it has no mass. */
  mass(_out: Float64Array): boolean {
    return false;
  }

  /** Whether the force depends on the velocities. If not, `update` is not given them. */
  get viscous(): boolean {
    return false;
  }

  /** d force / d v, for a viscous element. */
  damping(out: Float64Array): void {
    out.fill(0);
  }

  /** Makes a damper for its own restoring forces, if it can have one. */
  newDamper(_make: DamperMaker): Damper | undefined {
    return undefined;
  }

  get hasDamper(): boolean {
    return this.damper !== undefined;
  }

  /** Whether `restoringTangent` is `tangent`. */
  get tangentIsRestoring(): boolean {
    return !this.damper && !this.hasViscousSections;
  }

  /** The tangent without the shares of a damper and of viscous sections. Rayleigh damping is in proportion to it. */
  restoringTangent(out: Float64Array): void {
    const { damper, hasViscousSections } = this;
    if (this.tangentIsRestoring) return this.tangent(out);
    this.damper = undefined;
    if (hasViscousSections) recomposeViscous(this, false);
    this.tangent(out);
    if (hasViscousSections) recomposeViscous(this, true);
    this.damper = damper;
  }

  damperForce(out: Float64Array): void {
    out.fill(0);
  }

  /** Whether the tangent never changes, so that it is assembled once. */
  get linear(): boolean {
    return false;
  }

  /** Whether the start of a time step, which moves nothing, may leave it as it converged. */
  get rests(): boolean {
    return this.linear;
  }

  /** Whether its force jumps between nearby displacements, so that a step may have several solutions close together. */
  get jumps(): boolean {
    return false;
  }

  /** Whether an update iterates from the last trial, so that it comes closer when it is repeated. */
  get resumesTrial(): boolean {
    return false;
  }

  /** Whether Rayleigh damping acts on it. Springs and bars take it only when asked to. */
  get takesRayleigh(): boolean {
    return true;
  }

  /** Whether the end forces that it reports hold the inertia of the ground's motion, as most types' do in OpenSees. */
  get reportsGroundInertia(): boolean {
    return true;
  }

  /** Whether it is free of strain when added to a deformed model. If not, it takes the nodes' whole displacements. */
  get bornUnstrained(): boolean {
    return true;
  }

  /** Throws an InputError unless it can carry this load. */
  checkLoad(load: ElementLoad): void {
    throw new InputError(`element ${this.tag} (${this.type}) takes no -${load.type} load`);
  }

  /** Adds to the loads that it carries until the next `clearLoads`. They are not part of the state. */
  addLoad(_load: ElementLoad, _factor: number): void {}

  clearLoads(): void {}

  override response(path: Path): Response | undefined {
    const ofDamper = this.hasDamper && /^globalDampingForces?$/.test(path[0]);
    if (!ofDamper && !['force', 'forces', 'globalForce', 'globalForces'].includes(path[0])) return undefined;
    const out = new Float64Array(this.dofs.length);
    return {
      labels: this.forceLabels(),
      read: () => {
        if (ofDamper) this.damperForce(out);
        else this.force(out);
        return out;
      },
    };
  }

  /** An element with sections calls it once. Viscous ones leave their plain stiffness in a converged state. */
  protected adoptSections(sections: readonly Section[]): void {
    this.hasViscousSections = sections.some((section) => section.viscous);
    if (this.hasViscousSections) this.settle = () => recomposeViscous(this, false);
  }

  /** An array to lend to its own kernel, which other elements share. */
  protected get work(): Float64Array {
    const { pool } = this.site;
    const size = this.workSize;
    return pool.shared(size, () => pool.reals(size));
  }

  /** Runs a job of its own kernel on an array of displacements, forces or stiffnesses. */
  protected perform(task: Task, job: Job, values: Float64Array): boolean {
    const { work } = this;
    const count = job === Job.Tangent ? this.dofs.length ** 2 : this.dofs.length;
    if (job === Job.Update) for (let i = 0; i < count; i++) work[i] = values[i];
    const succeeded = task.run(job, work);
    if (job !== Job.Update) for (let i = 0; i < count; i++) values[i] = work[i];
    return succeeded;
  }

  /** Updates through its own kernel, which reads the velocities if it is viscous. */
  protected performUpdate(task: Task, u: Float64Array, v: Float64Array): boolean {
    const { work } = this;
    const n = this.dofs.length;
    for (let i = 0; i < n; i++) work[n + i] = v[i];
    return this.perform(task, Job.Update, u);
  }

  protected forceLabels(): string[] {
    return this.nodes.flatMap((node, i) => Array.from({ length: node.ndf }, (_, d) => `P${i + 1}_${d + 1}`));
  }
}
