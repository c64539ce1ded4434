import { demand } from '../../../base/errors.js';
import { multiplyVector } from '../../../numerics/linear/dense.js';
import type { Aliases, Path, Response } from '../../component.js';
import { LinearTransform } from '../../transforms/linear.js';
import { computed } from '../responses.js';
import { consistentMass } from './beam-mass.js';
import { Beam, type BeamConstants, type BeamPlace } from './beam.js';

/** Which ends carry no moment. */
const enum Release {
  None,
  First,
  Second,
  Both,
}

/** Bending in one plane: the end moments are EI/L times [[ii, ij], [ij, jj]] times the end rotations. */
export interface Bending {
  readonly EI: number;
  readonly ii: number;
  readonly ij: number;
  readonly jj: number;
  /** Whether the end moments of loads are those of a clamped prismatic beam whatever the coefficients. */
  readonly clamped?: boolean;
}

export interface Rigidities {
  readonly EA: number;
  readonly GJ: number;
  /** About z, and in space about y. */
  readonly bending: readonly Bending[];
  /** The squared polar radius of gyration, for the consistent mass. */
  readonly gyration: number;
}

/** Φ = 12 EI / (G Av L²), the share of shear in a sway. No shear area means no shear deformation. */
export function shearRatio(EI: number, GAv: number, L: number): number {
  return GAv > 0 ? (12 * EI) / (GAv * L * L) : 0;
}

/** Timoshenko's prismatic beam, with released ends condensed out. */
export function prismatic(EI: number, phi: number, release: Release): Bending {
  demand([0, 1, 2, 3].includes(release), `a release must be 0, 1, 2 or 3, not ${release}`);
  const direct = (4 + phi) / (1 + phi);
  if (release === Release.None) return { EI, ii: direct, ij: (2 - phi) / (1 + phi), jj: direct };
  const propped = 12 / (4 + phi);
  return { EI, ii: release === Release.Second ? propped : 0, ij: 0, jj: release === Release.First ? propped : 0 };
}

/** A beam whose basic forces are linear in its basic deformations. */
export abstract class LinearBeam<C extends BeamConstants> extends Beam<C> {
  private readonly kb: Float64Array;
  private readonly q: Float64Array;
  private readonly fixedEnd: Float64Array;
  private derived: Rigidities = { EA: 0, GJ: 0, bending: [], gyration: 0 };
  /** The part of the tangent that never changes, kept where the axial force is all that adds to it. */
  private readonly constantPart: Float64Array | undefined;

  constructor(place: BeamPlace, constants: C) {
    super(place, constants, 0);
    const { size, transform } = this;
    this.kb = new Float64Array(size * size);
    this.q = new Float64Array(size);
    this.fixedEnd = new Float64Array(size);
    const kept = transform instanceof LinearTransform && !transform.linear;
    this.constantPart = kept ? new Float64Array(4 * size * size) : undefined;
  }

  protected abstract rigidities(): Rigidities;

  override derive(): void {
    const { kb, size } = this;
    const L = this.transform.length;
    const { EA, GJ, bending } = (this.derived = this.rigidities());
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
    const { constantPart } = this;
    if (!constantPart) return super.tangent(out);
    for (let k = 0; k < constantPart.length; k++) out[k] = constantPart[k];
    (this.transform as LinearTransform).addGeometricStiffness(this.basicForces()[0], out);
  }

  override get linear(): boolean {
    return this.transform.linear;
  }

  override response(path: Path): Response | undefined {
    const [name, where, what] = path;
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

  protected override localMass(total: number): Float64Array {
    return consistentMass(total, this.transform.length, this.size, this.derived.gyration);
  }

  /** The end moments undo the rotations of the simple span, to which shear adds nothing. */
  private addFixedEndForces(): void {
    const { q, fixedEnd } = this;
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

export interface Releases extends BeamConstants {
  releasez: number;
  releasey?: number;
}

export interface ElasticBeamConstants extends Releases {
  A: number;
  E: number;
  Iz: number;
  Iy?: number;
  G?: number;
  J?: number;
  Avy?: number;
  Avz?: number;
}

/** A prismatic elastic beam, given by its properties. */
export class ElasticBeam<C extends ElasticBeamConstants = ElasticBeamConstants> extends LinearBeam<C> {
  protected rigidities(): Rigidities {
    const { A, E, Iz, Iy = 0, G = 0, J = 0, Avy = 0, Avz = 0, releasez, releasey = 0 } = this.constants;
    const L = this.transform.length;
    const bending = [prismatic(E * Iz, shearRatio(E * Iz, G * Avy, L), releasez)];
    if (this.ndm === 3) bending.push(prismatic(E * Iy, shearRatio(E * Iy, G * Avz, L), releasey));
    return { EA: E * A, GJ: G * J, bending, gyration: A === 0 ? 0 : J / A };
  }

  protected override aliases(): Aliases {
    return { ...super.aliases(), ...(this.ndm === 2 ? { I: 'Iz', Av: 'Avy', release: 'releasez' } : { Jx: 'J' }) };
  }
}
