import { demand } from '../../../base/errors.js';
import type { Aliases, Component, Path, Response } from '../../component.js';
import type { Damper, DamperMaker } from '../../damping/damper.js';
import type { Transform, TransformDefinition } from '../../transforms/transform.js';
import { Element, type ElementLoad, type ElementPlace } from '../element.js';
import { computed, matrixLabels } from '../responses.js';
import { consistentMass, lumpedMass } from './beam-mass.js';
import { MEMBER_LOAD_TYPES, MemberLoads } from './member-loads.js';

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
  protected readonly loads = new MemberLoads();
  protected readonly consistentMass: boolean;
  /** For the basic forces and stiffness with the damper's share. */
  private room: { vector: Float64Array; matrix: Float64Array } | undefined;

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
    this.transform = place.transformation.create(place.site, this);
    this.consistentMass = place.consistentMass;
    this.damper = place.damper && this.newDamper(place.damper);
  }

  /** The basic forces in the trial state, under the present loads. Valid until the next call. */
  abstract basicForces(): Float64Array;

  /** d basic forces / d basic deformations. Valid until the next call. */
  abstract basicStiffness(): Float64Array;

  abstract initialBasicStiffness(): Float64Array;

  override children(): readonly Component[] {
    return this.damper ? [this.transform, this.damper] : [this.transform];
  }

  force(out: Float64Array): void {
    const { transform, loads } = this;
    transform.force(this.basicForces(), out);
    if (loads.any) transform.addReactions(loads.reactions(transform.length, this.ndm), out);
  }

  tangent(out: Float64Array): void {
    const { transform, damper } = this;
    if (damper) this.dampedTangent(damper, out);
    else if (transform.linear) transform.initialTangent(this.basicStiffness(), out);
    else transform.tangent(this.basicStiffness(), this.basicForces(), out);
  }

  initialTangent(out: Float64Array): void {
    this.transform.initialTangent(this.initialBasicStiffness(), out);
  }

  override newDamper(make: DamperMaker): Damper {
    return make({ site: this.site, size: this.size, restoring: () => this.basicForces() });
  }

  override damperForce(out: Float64Array): void {
    if (this.damper) this.transform.force(this.damper.forces(), out);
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
    this.loads.add(load, factor);
  }

  override clearLoads(): void {
    this.loads.clear();
  }

  /** The end forces along the local axes, from the statics of the undeformed member. */
  localForces(): number[] {
    return this.endForces(this.basicForces(), this.loads.reactions(this.transform.length, this.ndm));
  }

  private endForces([N, Mzi, Mzj, Myi, Myj, T]: Float64Array, held: ArrayLike<number>): number[] {
    const L = this.transform.length;
    const Vy = (Mzi + Mzj) / L;
    if (this.ndm === 2) return [held[0] - N, held[1] + Vy, Mzi, N, held[2] - Vy, Mzj];
    const Vz = (Myi + Myj) / L;
    return [held[0] - N, held[1] + Vy, held[3] - Vz, -T, Myi, Mzi, N, held[2] - Vy, held[4] + Vz, T, Myj, Mzj];
  }

  override response(path: Path): Response | undefined {
    const labels = this.labels();
    const { damper } = this;
    switch (path[0]) {
      case 'localForce':
      case 'localForces':
        return computed(labels.local, () => this.localForces());
      case 'basicForce':
      case 'basicForces':
        return computed(labels.basic, () => this.basicForces());
      case 'localDampingForce':
      case 'localDampingForces':
        return damper && computed(labels.local, () => this.endForces(damper.forces(), [0, 0, 0, 0, 0]));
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

  private dampedTangent(damper: Damper, out: Float64Array): void {
    const { vector: q, matrix: kb } = (this.room ??= {
      vector: new Float64Array(this.size),
      matrix: new Float64Array(this.size ** 2),
    });
    const stiffening = damper.stiffening();
    kb.set(this.basicStiffness());
    for (let k = 0; k < kb.length; k++) kb[k] *= stiffening;
    q.set(damper.forces());
    const restoring = this.basicForces();
    for (let r = 0; r < q.length; r++) q[r] += restoring[r];
    if (this.transform.linear) this.transform.initialTangent(kb, out);
    else this.transform.tangent(kb, q, out);
  }
}
