import { multiplyVector } from '../../../numerics/linear/dense.js';
import type { Component, Path, Response } from '../../component.js';
import { LinearTransform } from '../../transforms/linear.js';
import { computed } from '../responses.js';
import { consistentMass } from './beam-mass.js';
import { Beam, type BeamConstants, type BeamPlace } from './beam.js';
import { type BeamProperties, ModifiedProperties, type Rigidities } from './properties.js';

/** A beam whose basic forces are linear in its basic deformations. */
export class ElasticBeam extends Beam {
  protected readonly kb: Float64Array;
  private readonly q: Float64Array;
  private fixedEnd: Float64Array | undefined = undefined;
  /** Kept only by a beam that has needed them beyond `derive`. */
  private rigidities: Rigidities | undefined = undefined;
  /** The part of the tangent that never changes, kept from its first use where the axial force is all that adds to it. */
  private constantPart: Float64Array | undefined = undefined;

  constructor(
    place: BeamPlace,
    constants: BeamConstants,
    private readonly properties: BeamProperties,
  ) {
    super(place, constants, 0);
    const { size } = this;
    this.kb = this.site.pool.reals(size * size);
    this.q = this.site.pool.reals(size);
  }

  override children(): readonly Component[] {
    const { properties, transform, damper } = this;
    return damper ? [properties, transform, damper] : [properties, transform];
  }

  override derive(): void {
    const { kb, size } = this;
    const L = this.transform.length;
    const rigidities = this.properties.rigidities(L);
    const { EA, GJ, bending } = rigidities;
    this.rigidities &&= rigidities;
    kb[0] = EA / L;
    bending.forEach(({ EI, ii, ij, jj }, plane) => {
      const at = (2 * plane + 1) * (size + 1);
      kb[at] = (ii * EI) / L;
      kb[at + 1] = kb[at + size] = (ij * EI) / L;
      kb[at + size + 1] = (jj * EI) / L;
    });
    if (size === 6) kb[35] = GJ / L;
    if (this.constantPart) this.initialTangent(this.constantPart);
  }

  update(u: Float64Array): boolean {
    return this.transform.update(u);
  }

  basicForces(): Float64Array {
    const { kb, q, size } = this;
    const v = this.transform.trial;
    if (size === 3) {
      q[0] = kb[0] * v[0];
      q[1] = kb[4] * v[1] + kb[5] * v[2];
      q[2] = kb[7] * v[1] + kb[8] * v[2];
    } else multiplyVector(kb, v, q, 6, 6);
    if (this.loads.any) this.addFixedEndForces();
    return q;
  }

  basicStiffness(): Float64Array {
    return this.kb;
  }

  initialBasicStiffness(): Float64Array {
    return this.kb;
  }

  override tangent(out: Float64Array): void {
    const constantPart = this.constantPart ?? this.keepConstantPart();
    if (!constantPart || this.damper) return super.tangent(out);
    for (let k = 0; k < constantPart.length; k++) out[k] = constantPart[k];
    (this.transform as LinearTransform).addGeometricStiffness(this.basicForces()[0], out);
  }

  override get linear(): boolean {
    return this.transform.linear && !this.hasDamper;
  }

  override get reportsGroundInertia(): boolean {
    return !(this.properties instanceof ModifiedProperties && this.ndm === 2);
  }

  override response(path: Path): Response | undefined {
    const [name, where, what] = path;
    // OpenSees writes no columns for this name, and scripts that read the file count on that.
    if (name === 'deformation') return undefined;
    if (name !== 'sectionX' || (what !== 'forces' && what !== 'force')) return super.response(path);
    const xi = Math.min(Math.max(Number(where), 0), 1);
    if (Number.isNaN(xi)) return undefined;
    const resultants = ['P', 'Mz', 'Vy', 'My', 'Vz', 'T'].slice(0, this.size);
    return computed(resultants, () => {
      const L = this.transform.length;
      const [N, Mzi, Mzj, Myi, Myj, T] = this.basicForces();
      const ofEnds = [N, (xi - 1) * Mzi + xi * Mzj, (Mzi + Mzj) / L, (xi - 1) * Myi + xi * Myj, (Myi + Myj) / L, T];
      return resultants.map((resultant, r) => ofEnds[r] + this.loads.sectionForce(resultant, L, xi));
    });
  }

  protected get derived(): Rigidities {
    return (this.rigidities ??= this.properties.rigidities(this.transform.length));
  }

  protected override localMass(total: number): Float64Array {
    return consistentMass(total, this.transform.length, this.size, this.derived.gyration);
  }

  protected keepConstantPart(): Float64Array | undefined {
    const { size, transform } = this;
    if (transform.linear || this.hasDamper || !(transform instanceof LinearTransform)) return undefined;
    this.initialTangent((this.constantPart = this.site.pool.reals(4 * size * size)));
    return this.constantPart;
  }

  /** The end moments undo the rotations of the simple span, to which shear adds nothing. */
  private addFixedEndForces(): void {
    const { q } = this;
    const fixedEnd = (this.fixedEnd ??= this.site.pool.reals(this.size));
    const { bending } = this.derived;
    this.loads.fixedEndForces(this.transform.length, fixedEnd);
    q[0] += fixedEnd[0];
    for (let plane = 0, i = 1, j = 2; plane < bending.length; plane++, i += 2, j += 2) {
      const { ii, ij, jj, clamped } = bending[plane];
      const first = (2 * fixedEnd[i] - fixedEnd[j]) / 6;
      const second = (2 * fixedEnd[j] - fixedEnd[i]) / 6;
      q[i] += clamped ? fixedEnd[i] : ii * first + ij * second;
      q[j] += clamped ? fixedEnd[j] : ij * first + jj * second;
    }
  }
}
