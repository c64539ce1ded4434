import { demand } from '../../../base/errors.js';
import { type Kernel, kernel } from '../../../kernels/kernel.js';
import { type int, type Reals, realsFrom } from '../../../kernels/subset.js';
import { addCongruent, addTransposedVector, multiplyVector } from '../../../numerics/linear/dense.js';
import type { Aliases, Path, Response } from '../../component.js';
import type { Uniaxial, UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import { Job } from '../element.js';
import { computed, numbered } from '../responses.js';
import { Link, type LinkConstants, type LinkPlace } from './link.js';
import { springJob, type Springs } from './spring-kernel.js';
import { DEFORMATION } from './springs.js';

export interface BearingConstants extends LinkConstants {
  kInit: number;
  /** The characteristic strength: the shear of the loop at no displacement. */
  qd: number;
  /** The linear and the power-law hardening, as fractions of kInit, and the power. */
  alpha1: number;
  alpha2: number;
  mu: number;
  /** Where the shear acts, as a fraction of the length from node i. */
  sDratio: number;
}

/** The state of the shear, after the displacements. Each part has room for two directions. */
const enum Shear {
  Slip = 0,
  Force = 2,
  Plastic = 4,
  Stiffness = 6,
  Count = 10,
}

interface Bearing extends Springs {
  readonly kInit: number;
  readonly qd: number;
  readonly alpha1: number;
  readonly alpha2: number;
  readonly mu: number;
  /** The count of shear directions, and the row of each. */
  readonly count: int;
  readonly shearRows: Reals;
  readonly trial: Reals;
  readonly committed: Reals;
}

function updateShear({ kInit, qd, alpha1, alpha2, mu, count, size, committed }: Bearing, state: Reals): void {
  const shear = realsFrom(state, Shear.Force);
  const stiffness = realsFrom(state, Shear.Stiffness);
  const lastPlastic = realsFrom(committed, size + Shear.Plastic);
  const elastic = (1 - alpha1) * kInit;
  let squared = 0;
  for (let i = 0; i < count; i++) {
    shear[i] = elastic * (state[Shear.Slip + i] - lastPlastic[i]);
    squared += shear[i] * shear[i];
  }
  // A radial return to the yield circle.
  const yields = squared > qd * qd;
  const share = yields ? qd / Math.sqrt(squared) : 1;
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) {
      const identity = i === j ? 1 : 0;
      stiffness[i * count + j] = share * elastic * (yields ? identity - (shear[i] * shear[j]) / squared : identity);
    }
  }
  for (let i = 0; i < count; i++) {
    const slip = state[Shear.Slip + i];
    const power = alpha2 !== 0 ? alpha2 * Math.abs(slip) ** (mu - 1) : 0;
    state[Shear.Plastic + i] = lastPlastic[i] + (yields ? ((1 - share) * shear[i]) / elastic : 0);
    shear[i] = share * shear[i] + kInit * (alpha1 + power) * slip;
    stiffness[i * (count + 1)] += kInit * (alpha1 + mu * power);
  }
}

function bearingJob(bearing: Bearing, job: number, work: Reals): void {
  const { size, count, shearRows } = bearing;
  const state = realsFrom(bearing.trial, size);
  springJob(bearing, job, work);
  if (job === Job.Force) addTransposedVector(work, 1, shearRows, realsFrom(state, Shear.Force), count, size);
  else if (job === Job.Tangent) addCongruent(work, 1, shearRows, realsFrom(state, Shear.Stiffness), count, size);
  else {
    multiplyVector(shearRows, work, state, count, size);
    updateShear(bearing, state);
  }
}

const bearingKernel = kernel('elastomeric bearing', bearingJob);

/**
 * A bearing whose shear is that of a circular yield surface in parallel with hardening springs. The materials act
 * along x and about the axes: P and Mz in a plane, P, T, My and Mz in space. Each end takes half of the P-Delta moment.
 */
export class ElastomericBearing extends Link<BearingConstants> {
  /** The count of shear directions, and views of their state. */
  private readonly count = this.local.ndm - 1;
  private readonly slip = this.view(Shear.Slip, this.count);
  private readonly shear = this.view(Shear.Force, this.count);
  private readonly stiffness = this.view(Shear.Stiffness, this.count ** 2);
  private readonly initialStiffness = new Float64Array(this.count ** 2);
  private readonly shearRows = this.site.pool.reals(this.count * this.dofs.length);

  constructor(place: LinkPlace, materials: readonly UniaxialMaterial[], constants: BearingConstants) {
    super(place, constants, materials, Shear.Count);
    const { ndm, ndf } = this.local;
    demand(
      ndf === 3 * (ndm - 1),
      `node ${place.nodes[0].tag} has ${ndf} degrees of freedom; a bearing needs ${3 * (ndm - 1)}`,
    );
  }

  protected get axialSpring(): Uniaxial {
    return this.materials[0];
  }

  override derive(): void {
    super.derive();
    const { local, count } = this;
    const { kInit, qd, alpha1, alpha2, mu, sDratio } = this.constants;
    demand(kInit > 0 && qd >= 0 && alpha1 <= 1, 'kInit must be positive, qd not negative, and alpha1 at most 1');
    demand(alpha2 === 0 || mu >= 1, 'mu must be at least 1');
    (count === 1 ? [0, 5] : [0, 3, 4, 5]).forEach((direction, s) => this.setRow(s, local.relative(direction)));
    for (let lateral = 1; lateral <= count; lateral++) {
      const turn = 6 - lateral;
      this.shearRows.set(this.springRow(lateral, sDratio), (lateral - 1) * this.dofs.length);
      this.initialStiffness[(lateral - 1) * (count + 1)] = kInit;
      const bothEnds = local.addMotion(local.motion(0, turn), 1, turn, 1);
      this.addSecondOrder(lateral === 1 ? 0.5 : -0.5, bothEnds, local.relative(lateral));
      // The rigid arms from the nodes to the shear spring tilt under the axial force too.
      this.addSecondOrder(-0.5 * sDratio * this.length, local.relative(turn), local.motion(0, turn));
      this.addSecondOrder(0.5 * (1 - sDratio) * this.length, local.relative(turn), local.motion(1, turn));
    }
  }

  override initialTangent(out: Float64Array): void {
    super.initialTangent(out);
    addCongruent(out, 1, this.shearRows, this.initialStiffness, this.count, this.dofs.length);
  }

  override get linear(): boolean {
    return false;
  }

  override response(path: Path): Response | undefined {
    const [name] = path;
    const [axial, ...moments] = this.materials;
    const { ndf } = this.local;
    if (/^basicForces?$/.test(name)) {
      return computed(numbered('qb', ndf), () => [axial.stress, ...this.shear, ...moments.map((law) => law.stress)]);
    }
    if (DEFORMATION.test(name)) {
      return computed(numbered('ub', ndf), () => [axial.strain, ...this.slip, ...moments.map((law) => law.strain)]);
    }
    if (!['kb', 'basicStiff', 'basicStiffness'].includes(name)) return super.response(path);
    return computed(this.count === 1 ? 'kb22' : 'kb22 kb23 kb32 kb33', () => this.stiffness);
  }

  protected override kernelType(): Kernel<Springs> {
    return bearingKernel as Kernel<Springs>;
  }

  protected override record(): Bearing {
    const { count, shearRows, trial, committed } = this;
    const { kInit, qd, alpha1, alpha2, mu } = this.constants;
    return Object.assign(super.record(), { kInit, qd, alpha1, alpha2, mu, count, shearRows, trial, committed });
  }

  protected override forceLabels(): string[] {
    const names = this.count === 1 ? ['Px', 'Py', 'Mz'] : ['Px', 'Py', 'Pz', 'Mx', 'My', 'Mz'];
    return [1, 2].flatMap((end) => names.map((name) => `${name}_${end}`));
  }

  protected override aliases(): Aliases {
    return { ke: 'kInit', shearDist: 'sDratio' };
  }

  private view(slot: number, length: number): Float64Array {
    return this.trial.subarray(this.dofs.length + slot, this.dofs.length + slot + length);
  }
}
