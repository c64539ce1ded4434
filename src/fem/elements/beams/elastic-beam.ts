import { kernel } from '../../../kernels/kernel.js';
import { type int, type Reals, realsFrom } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import type { Component, Path, Response } from '../../component.js';
import { type Resultant, RESULTANTS } from '../../sections/section.js';
import { Geometry, Work } from '../../transforms/frame.js';
import { computed } from '../responses.js';
import { consistentMass } from './beam-mass.js';
import { Beam, type BeamConstants, type BeamPlace } from './beam.js';
import { fixedEndForces, Load } from './member-loads.js';
import { BeamJob, carryToNodes, deform, type Member } from './member.js';
import { clear } from './points.js';
import { type BeamProperties, ModifiedProperties, type Rigidities } from './properties.js';

interface ElasticMember extends Member {
  /** Whether the mean axial force, which the stretch gives, stiffens bending and acts about the drifts. */
  readonly bows: boolean;
}

/** An elastic beam's own numbers: EA / L, GJ / L, and then those of each plane of bending. */
export const AXIAL = Load.Count;
const TORSIONAL = Load.Count + 1;
export const FIRST_PLANE = Load.Count + 2;

export const enum Plane {
  /** The ii, ij and jj of the stiffness, and those by which the ends hold loads, in units of EI / L. */
  Stiffness = 0,
  Fixity = 3,
  /** What a unit tension adds to the diagonal of the stiffness, and to the other entries. */
  Bowing = 6,
  Count = 8,
}

function elasticBeam(beam: ElasticMember, job: number, work: Reals): boolean {
  if (job === BeamJob.Update) return deform(beam, work);
  if (job <= BeamJob.Basic) applyLaw(beam, job, work);
  carryToNodes(beam, job, work);
  return true;
}

const elasticBeamKernel = kernel('elastic beam', elasticBeam);

/** @inline */
function applyLaw({ size, numbers, motion: v, geometry, bows }: ElasticMember, job: number, work: Reals): void {
  const q = realsFrom(work, Work.Forces);
  const kb = realsFrom(work, Work.Stiffness);
  const isLoaded = numbers[Load.Any] !== 0;
  const N = numbers[AXIAL] * v[0];
  const tension = bows && job !== BeamJob.InitialTangent ? N : 0;
  if (isLoaded) fixedEndForces(numbers, geometry[Geometry.Length], size, q);
  q[0] = isLoaded ? q[0] + N : N;
  work[Work.Axial] = bows ? N : q[0];
  if (size === 6) q[5] = numbers[TORSIONAL] * v[5];
  if (job !== BeamJob.Force) {
    clear(kb, size === 3 ? 10 : 36);
    kb[0] = numbers[AXIAL];
    kb[35] = numbers[TORSIONAL];
  }
  for (let i = 1, at = FIRST_PLANE; i < size - 1; i += 2, at += Plane.Count) {
    const ii = numbers[at] + tension * numbers[at + Plane.Bowing];
    const ij = numbers[at + 1] + tension * numbers[at + Plane.Bowing + 1];
    const jj = numbers[at + 2] + tension * numbers[at + Plane.Bowing];
    const first = isLoaded ? loadEndMoment(numbers, at, q, i) : 0;
    const second = isLoaded ? loadEndMoment(numbers, at + 1, q, i) : 0;
    q[i] = ii * v[i] + ij * v[i + 1] + first;
    q[i + 1] = ij * v[i] + jj * v[i + 1] + second;
    if (job === BeamJob.Force) continue;
    const corner = i * (size + 1);
    kb[corner] = ii;
    kb[corner + 1] = ij;
    kb[corner + size] = ij;
    kb[corner + size + 1] = jj;
  }
}

/** The end moments undo the rotations of the simple span, to which shear adds nothing. Those of clamped ends give them. */
function loadEndMoment(numbers: Reals, row: int, clamped: Reals, i: int): number {
  const first = numbers[row + Plane.Fixity];
  const second = numbers[row + Plane.Fixity + 1];
  return ((2 * first - second) / 6) * clamped[i] + ((2 * second - first) / 6) * clamped[i + 1];
}

/** A beam whose basic forces are linear in its basic deformations. */
export class ElasticBeam extends Beam {
  protected readonly kernel = new KernelTask(elasticBeamKernel, this.site.pool);
  protected readonly numbers = this.site.pool.reals(FIRST_PLANE + (this.ndm - 1) * Plane.Count);

  constructor(
    place: BeamPlace,
    constants: BeamConstants,
    private readonly properties: BeamProperties,
  ) {
    super(place, constants, 0);
  }

  protected bind(): void {
    this.kernel.bind(Object.assign(this.member(), { bows: this.bows }));
  }

  override children(): readonly Component[] {
    const { properties, transform, damper } = this;
    return damper ? [properties, transform, damper] : [properties, transform];
  }

  override derive(): void {
    const { numbers } = this;
    const L = this.transform.length;
    const { EA, GJ, bending } = this.rigidities();
    numbers[AXIAL] = EA / L;
    numbers[TORSIONAL] = GJ / L;
    bending.forEach(({ EI, ii, ij, jj, clamped }, plane) => {
      const at = FIRST_PLANE + plane * Plane.Count;
      numbers[at] = (ii * EI) / L;
      numbers[at + 1] = (ij * EI) / L;
      numbers[at + 2] = (jj * EI) / L;
      numbers[at + Plane.Fixity] = clamped ? 4 : ii;
      numbers[at + Plane.Fixity + 1] = clamped ? 2 : ij;
      numbers[at + Plane.Fixity + 2] = clamped ? 4 : jj;
    });
    super.derive();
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
    const resultants = (['P', 'Mz', 'Vy', 'My', 'Vz', 'T'] satisfies Resultant[]).slice(0, this.size);
    return computed(resultants, () => {
      const L = this.transform.length;
      const [N, Mzi, Mzj, Myi, Myj, T] = this.basicForces();
      const ofEnds = [N, (xi - 1) * Mzi + xi * Mzj, (Mzi + Mzj) / L, (xi - 1) * Myi + xi * Myj, (Myi + Myj) / L, T];
      return resultants.map((resultant, r) => ofEnds[r] + this.loadResultant(RESULTANTS.indexOf(resultant), xi));
    });
  }

  protected get bows(): boolean {
    return false;
  }

  protected rigidities(): Rigidities {
    return this.properties.rigidities(this.transform.length);
  }

  protected override localMass(total: number): Float64Array {
    return consistentMass(total, this.transform.length, this.size, this.rigidities().gyration);
  }
}
