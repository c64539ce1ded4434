import { kernel } from '../../../kernels/kernel.js';
import { type int, type Reals, realsFrom, run } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import { solveInPlace } from '../../../numerics/linear/dense.js';
import { ResultantCode } from '../../sections/section.js';
import { Geometry, Work } from '../../transforms/frame.js';
import type { BeamConstants, BeamLabels, BeamPlace } from './beam.js';
import type { BeamIntegration } from './integration.js';
import { fixedEndForces, Load } from './member-loads.js';
import { BeamJob, carryToNodes, deform } from './member.js';
import {
  addIntegral,
  addMatrixIntegral,
  addSquare,
  type BeamPoint,
  clear,
  interpolate,
  mirror,
  type SectionedMember,
  Shape,
} from './points.js';
import { missingResultants, SectionedBeam } from './sectioned-beam.js';

interface DispMember extends SectionedMember {
  /** Whether the axial strain is von Kármán's. */
  readonly secondOrder: boolean;
}

/** In the lent array: the basic deformations, their sum of stiffnesses, and one point's share of that and its slopes. */
const DEFORMATIONS = Work.Scratch;
const SUM = DEFORMATIONS + 6;
const SHARE = SUM + 36;
const SLOPES = SHARE + 36;

function dispBeam(beam: DispMember, job: number, work: Reals): boolean {
  if (job === BeamJob.Update) return update(beam, work);
  if (job <= BeamJob.Basic) {
    sumForces(beam, work);
    if (job !== BeamJob.Force) sumStiffness(beam, job === BeamJob.InitialTangent, work);
  }
  carryToNodes(beam, job, work);
  return true;
}

const dispBeamKernel = kernel('displacement beam', dispBeam);

function update(beam: DispMember, work: Reals): boolean {
  if (!deform(beam, work)) return false;
  const { size, motion } = beam;
  const v = realsFrom(work, DEFORMATIONS);
  for (let r = 0; r < 6; r++) v[r] = r < size ? motion[r] : 0;
  for (const point of beam.points) {
    if (beam.secondOrder) {
      const slopes = formSlopes(beam, point, work);
      v[0] = motion[0] + (slopes[1] * v[1] + slopes[2] * v[2] + slopes[3] * v[3] + slopes[4] * v[4]) / 2;
    }
    interpolate(point, v, point.state);
    run(point.section, 0);
  }
  return true;
}

function sumForces(beam: DispMember, work: Reals): void {
  const { size, numbers } = beam;
  const q = realsFrom(work, Work.Forces);
  clear(q, 6);
  if (numbers[Load.Any] !== 0) fixedEndForces(numbers, beam.geometry[Geometry.Length], size, q);
  for (const point of beam.points) {
    addIntegral(point, realsFrom(point.state, point.order), q);
    if (!beam.secondOrder) continue;
    const slopes = formSlopes(beam, point, work);
    const N = weightedAxialForce(point) * point.shape[Shape.Axial];
    for (let r = 1; r < 5; r++) q[r] += N * slopes[r];
  }
  work[Work.Axial] = q[0];
}

function sumStiffness(beam: DispMember, initial: boolean, work: Reals): void {
  const sum = realsFrom(work, SUM);
  clear(sum, 36);
  for (const point of beam.points) {
    if (beam.secondOrder && !initial) addSecondOrderStiffness(beam, point, work);
    else addMatrixIntegral(point, initial ? point.initialTangent : realsFrom(point.state, 2 * point.order), sum);
  }
  mirror(sum, beam.size, realsFrom(work, Work.Stiffness));
}

/** The slope at a point of the cubic for a unit rotation of one end. */
function slopeOf(end: int, { shape }: BeamPoint): number {
  const xi = shape[Shape.Xi];
  return end === 0 ? (3 * xi - 1) * (xi - 1) : xi * (3 * xi - 2);
}

/** The derivatives of L (½ v′² + ½ w′²) at a point by the basic deformations. The point sees it as a further stretch. */
function formSlopes({ size, motion, geometry }: DispMember, point: BeamPoint, work: Reals): Reals {
  const slopes = realsFrom(work, SLOPES);
  const a = slopeOf(0, point);
  const b = slopeOf(1, point);
  clear(slopes, 6);
  for (let first = 1; first < size - 1; first += 2) {
    const rise = geometry[Geometry.Length] * (a * motion[first] + b * motion[first + 1]);
    slopes[first] = rise * a;
    slopes[first + 1] = rise * b;
  }
  return slopes;
}

function weightedAxialForce({ order, codes, state, shape }: BeamPoint): number {
  let N = 0;
  for (let r = 0; r < order; r++) if (codes[r] === ResultantCode.P) N += state[order + r];
  return N * shape[Shape.Weight];
}

function addSecondOrderStiffness(beam: DispMember, point: BeamPoint, work: Reals): void {
  const sum = realsFrom(work, SUM);
  const share = realsFrom(work, SHARE);
  const slopes = formSlopes(beam, point, work);
  clear(share, 36);
  addMatrixIntegral(point, realsFrom(point.state, 2 * point.order), share);
  for (let i = 0; i < 6; i++) {
    for (let j = i; j < 6; j++) {
      sum[6 * i + j] += share[6 * i + j] + slopes[i] * share[j] + (share[i] + slopes[i] * share[0]) * slopes[j];
    }
  }
  for (let at = 7; at < 28; at += 14)
    addSquare(sum, at, weightedAxialForce(point), slopeOf(0, point), slopeOf(1, point));
}

/** The displacement formulation: constant axial strain and twist, linear curvature, no shear strain. */
export class DispBeam extends SectionedBeam {
  protected readonly kernel = new KernelTask(dispBeamKernel, this.site.pool);

  constructor(place: BeamPlace, constants: BeamConstants, integration: BeamIntegration) {
    super(place, constants, integration, 0, Load.Count, false);
    const fault = missingResultants(this.sections, this.ndm);
    if (fault) place.site.monitor.warn(`element ${place.tag}: ${fault}, so it lacks that stiffness`);
  }

  protected bind(): void {
    this.kernel.bind(Object.assign(this.member(), { points: this.points(0), secondOrder: this.secondOrder }));
  }

  plasticDeformations(): Float64Array {
    const { size, transform } = this;
    const [forces, fixedEnd] = [this.basicForces(), new Float64Array(size)];
    fixedEndForces(this.numbers, transform.length, size, fixedEnd);
    const elastic = forces.map((force, r) => force - fixedEnd[r]);
    const kb = this.basicStiffness(BeamJob.InitialTangent);
    // A basic force that no section has is zero, and has no elastic deformation.
    for (let k = 0; k < kb.length; k += size + 1) kb[k] ||= 1;
    solveInPlace(kb, elastic, size);
    return elastic.map((value, r) => transform.trial[r] - value);
  }

  protected writeShape(at: number, xi: number, L: number): void {
    const { numbers } = this;
    numbers[at + Shape.Axial] = 1 / L;
    numbers[at + Shape.First] = (6 * xi - 4) / L;
    numbers[at + Shape.Second] = (6 * xi - 2) / L;
  }

  protected override labels(): BeamLabels {
    return this.ndm === 2 ? { ...super.labels(), local: 'N1 V1 M1 N2 V2 M2', basic: 'N M1 M2' } : super.labels();
  }
}

/** The displacement formulation with von Kármán's axial strain, u′ + ½ v′² + ½ w′², slopes being from the chord. */
export class SecondOrderBeam extends DispBeam {
  protected override get secondOrder(): boolean {
    return true;
  }
}
