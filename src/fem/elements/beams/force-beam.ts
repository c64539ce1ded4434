import { demand } from '../../../base/errors.js';
import type { Task } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import { invert, multiplyVector } from '../../../numerics/linear/dense.js';
import type { Path, Response } from '../../component.js';
import { NEARLY_RIGID } from '../../sections/section.js';
import type { BeamConstants, BeamLabels, BeamPlace } from './beam.js';
import { deflectionResponse } from './deflection.js';
import { INITIAL_STIFFNESS, Room, TWIST_PER_TORQUE, UNIT_ENERGY } from './flexibility.js';
import { FIRST_ROOM, forceBeamKernel, type ForceMember } from './force-kernel.js';
import type { BeamIntegration } from './integration.js';
import type { LocalLoad } from './member-loads.js';
import { BeamJob } from './member.js';
import { addIntegral, interpolate, Shape } from './points.js';
import { demandResultants, SectionedBeam } from './sectioned-beam.js';

export type IterationLimits = Pick<ForceMember, 'maxIters' | 'tol'>;

/**
 * The force formulation (Spacone, Ciampi and Filippou): section forces follow from the basic forces by statics, and
 * Newton's method finds the section deformations that are compatible with the basic ones. The state is q, then kb.
 *
 * An update starts from the trial state. Unless the Deferral allows roughness, it leaves the section deformations within
 * 1e-8 of their solution, and a second update to the same displacements takes them to round-off.
 */
export class ForceBeam extends SectionedBeam {
  protected readonly kernel = new KernelTask(forceBeamKernel, this.site.pool);
  private readonly room: number;

  constructor(
    place: BeamPlace,
    constants: BeamConstants,
    integration: BeamIntegration,
    private readonly limits: IterationLimits,
  ) {
    const entries = place.transformation.ndm === 2 ? 9 : 36;
    super(place, constants, integration, Math.sqrt(entries) + entries, INITIAL_STIFFNESS + entries, true);
    demandResultants(this.sections, this.ndm);
    this.room = this.sections.reduce((sum, { order }) => sum + order * (order + Room.Flexibility), FIRST_ROOM);
  }

  override get workSize(): number {
    return this.room;
  }

  /** Iterating anew would move the fibres by round-off, and some would show the slope of unloading. */
  override get rests(): boolean {
    return !this.hasViscousSections;
  }

  override get resumesTrial(): boolean {
    return true;
  }

  protected bind(): void {
    const { maxIters, tol } = this.limits;
    this.kernel.bind(
      Object.assign(this.member(), {
        points: this.points(FIRST_ROOM),
        state: this.trial,
        maxIters: Math.min(maxIters, 1e9),
        tol,
        round: this.hasViscousSections ? undefined : this.site.deferral.round,
        linearisation: this.linearisation,
      }),
    );
  }

  override derive(): void {
    super.derive();
    const { numbers, sections, size } = this;
    const L = this.transform.length;
    if (this.ndm === 3 && !sections.some((section) => section.resultants.includes('T'))) {
      const flexural = sections.flatMap((section) => section.initialRigidities(['Mz', 'My']));
      numbers[TWIST_PER_TORQUE] = L / (NEARLY_RIGID * Math.max(...flexural));
    }
    this.deriveInitialStiffness();
    const axial = Math.abs(numbers[INITIAL_STIFFNESS]) * L * L;
    numbers[UNIT_ENERGY] = Math.min(axial, Math.abs(numbers[INITIAL_STIFFNESS + size + 1]));
  }

  override initialise(): void {
    const { numbers, size, trial } = this;
    for (let k = 0; k < size * size; k++) trial[size + k] = numbers[INITIAL_STIFFNESS + k];
  }

  override recompose(): void {
    this.kernel.run(BeamJob.Recompose, this.work);
  }

  override basicForces(out: Float64Array = new Float64Array(this.size)): Float64Array {
    for (let r = 0; r < this.size; r++) out[r] = this.trial[r];
    return out;
  }

  plasticDeformations(): Float64Array {
    const { size, transform } = this;
    const [q, elastic] = [new Float64Array(6), new Float64Array(6)];
    q.set(this.basicForces());
    elastic[5] = this.numbers[TWIST_PER_TORQUE] * q[5];
    for (const point of this.points(0)) {
      const { order, codes, shape } = point;
      const [forces, strains, f] = [order, order, order * order].map((length) => new Float64Array(length));
      interpolate(point, q, forces);
      for (let r = 0; r < order; r++) forces[r] += this.loadResultant(codes[r], shape[Shape.Xi]);
      invert(point.initialTangent, f, order);
      multiplyVector(f, forces, strains, order, order);
      addIntegral(point, strains, elastic);
    }
    return transform.trial.slice(0, size).map((v, r) => v - elastic[r]);
  }

  override response(path: Path): Response | undefined {
    return super.response(path) ?? deflectionResponse(this, path);
  }

  /** What takes the place of the kernel's own Newton step, if anything does. */
  protected get linearisation(): Task | undefined {
    return undefined;
  }

  protected writeShape(at: number, xi: number, L: number): void {
    const { numbers } = this;
    numbers[at + Shape.Axial] = 1;
    numbers[at + Shape.First] = xi - 1;
    numbers[at + Shape.Second] = xi;
    numbers[at + Shape.Shear] = 1 / L;
  }

  protected override addLocalLoad(load: LocalLoad): void {
    super.addLocalLoad(load);
    const { numbers, transform } = this;
    this.sections.forEach(({ codes }, i) => {
      const at = this.shapeAt(i);
      for (let r = 0; r < codes.length; r++) {
        numbers[at + Shape.Count + r] += load.resultant(codes[r], transform.length, numbers[at + Shape.Xi]);
      }
    });
  }

  protected override clearLocalLoads(): void {
    super.clearLocalLoads();
    for (let i = 0; i < this.sections.length; i++) {
      this.numbers.fill(0, this.shapeAt(i) + Shape.Count, this.shapeAt(i + 1));
    }
  }

  protected override labels(): BeamLabels {
    if (this.ndm === 3) return super.labels();
    return { ...super.labels(), deformation: 'eps theta_1 theta_2', plastic: 'epsP thetaP_1 thetaP_2' };
  }

  protected deriveInitialStiffness(): void {
    if (this.kernel.run(BeamJob.Derive, this.work)) return;
    const singular = this.sections.find(({ initialTangent: k, order }) => !invert(k, k.slice(), order));
    demand(
      singular === undefined,
      `section ${singular?.definition.tag} has no initial stiffness against some deformation`,
    );
    demand(false, 'its integration points cannot resolve bending: a force-based beam needs at least two');
  }
}
