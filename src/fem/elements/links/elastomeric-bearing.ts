import { demand } from '../../../base/errors.js';
import { addCongruent, addTransposedVector, multiplyVector } from '../../../numerics/linear/dense.js';
import type { Aliases, Path, Response } from '../../component.js';
import type { UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import { computed, numbered } from '../responses.js';
import { Link, type LinkConstants, type LinkPlace } from './link.js';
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

/**
 * A bearing whose shear is that of a circular yield surface in parallel with hardening springs. The materials act
 * along x and about the axes: P and Mz in a plane, P, T, My and Mz in space. Each end takes half of the P-Delta moment.
 */
export class ElastomericBearing extends Link<BearingConstants> {
  /** The count of shear directions, and views of their state. */
  private readonly count = this.local.ndm - 1;
  private readonly slip = this.view(0, this.count);
  private readonly shear = this.view(2, this.count);
  private readonly plastic = this.view(4, this.count);
  private readonly stiffness = this.view(6, this.count ** 2);
  private readonly initialStiffness = new Float64Array(this.count ** 2);
  private readonly shearRows = new Float64Array(this.count * this.dofs.length);

  constructor(place: LinkPlace, materials: readonly UniaxialMaterial[], constants: BearingConstants) {
    super(place, constants, materials, 10);
    const { ndm, ndf } = this.local;
    demand(
      ndf === 3 * (ndm - 1),
      `node ${place.nodes[0].tag} has ${ndf} degrees of freedom; a bearing needs ${3 * (ndm - 1)}`,
    );
  }

  protected get axialForce(): number {
    return this.materials[0].stress;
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

  override update(u: Float64Array, v: Float64Array): boolean {
    const { count, slip, shear, plastic, stiffness, committed } = this;
    const { kInit, qd, alpha1, alpha2, mu } = this.constants;
    const lastPlastic = this.dofs.length + 4;
    const elastic = (1 - alpha1) * kInit;
    multiplyVector(this.shearRows, u, slip, count, this.dofs.length);
    let squared = 0;
    for (let i = 0; i < count; i++) {
      shear[i] = elastic * (slip[i] - committed[lastPlastic + i]);
      squared += shear[i] * shear[i];
    }
    // A radial return to the yield circle.
    const yields = squared > qd * qd;
    const share = yields ? qd / Math.sqrt(squared) : 1;
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) {
        stiffness[i * count + j] =
          share * elastic * ((i === j ? 1 : 0) - (yields ? (shear[i] * shear[j]) / squared : 0));
      }
    }
    for (let i = 0; i < count; i++) {
      const power = alpha2 === 0 ? 0 : alpha2 * Math.abs(slip[i]) ** (mu - 1);
      plastic[i] = committed[lastPlastic + i] + (yields ? ((1 - share) * shear[i]) / elastic : 0);
      shear[i] = share * shear[i] + kInit * (alpha1 + power) * slip[i];
      stiffness[i * (count + 1)] += kInit * (alpha1 + mu * power);
    }
    return super.update(u, v);
  }

  override force(out: Float64Array): void {
    super.force(out);
    addTransposedVector(out, 1, this.shearRows, this.shear, this.count, this.dofs.length);
  }

  override tangent(out: Float64Array): void {
    super.tangent(out);
    addCongruent(out, 1, this.shearRows, this.stiffness, this.count, this.dofs.length);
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
