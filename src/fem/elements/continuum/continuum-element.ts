import { InputError } from '../../../base/errors.js';
import type { Task } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import { type Component, keyword, type Path, type Response, type Target } from '../../component.js';
import type { Damper, DamperMaker } from '../../damping/damper.js';
import type { NdLaw, NdPlace, Space } from '../../materials/nd/nd-law.js';
import { PLATE } from '../../sections/plates/plate-section.js';
import { Element, type ElementLoad, type ElementPlace, Job, type Rayleigh } from '../element.js';
import { addBodyForces, addMass, addPressureForces } from './body-loads.js';
import { type Continuum, continuumKernel, ExtraJob, Loads } from './continuum-kernel.js';
import { type Formulation, patternOf } from './formulation.js';
import { deriveGeometry, type GeometryOwner } from './geometry.js';
import { nodalResponse } from './nodal-values.js';
import { paddedPoints, type StrainPattern, scratchSize } from './strain-matrix.js';

/** Each type has some of these. */
export interface ContinuumConstants {
  thickness?: number;
  /** Pulls outwards on every side, per length of side whatever the thickness. */
  pressure?: number;
  /** Replaces the material's density unless it is zero. */
  rho?: number;
  /** Body force per volume. */
  b1?: number;
  b2?: number;
  b3?: number;
}

/** `space` is that of its law, unless it is a shell. */
export type ContinuumPlace = ElementPlace & { readonly damper?: DamperMaker; readonly space?: Space };

/** A smaller element finds its tangent about as quickly as it would check and copy the latest one. */
const KEPT_FROM = 12;
const POINT_WORDS = ['material', 'Material', 'integrPoint', 'section'];

/** A plane, solid or shell element of any Formulation. Its state, if it needs any, starts with its unknowns. */
export class ContinuumElement extends Element<ContinuumConstants> implements GeometryOwner {
  /** At all its points. */
  readonly law: NdLaw;
  shape: GeometryOwner['shape'] = undefined;
  /** As its kernel takes them, once it has had any. */
  private loads: Float64Array | undefined = undefined;
  private latest: Float64Array | undefined = undefined;
  /** The sum of the self-weight loads along each axis, if there are any. */
  private selfWeight: number[] | undefined = undefined;
  private readonly B: StrainPattern;
  private geometryView: Float64Array | undefined = undefined;
  private geometryBuffer: ArrayBufferLike | undefined = undefined;
  private geometryOffset = 0;
  private readonly ownTask: KernelTask<Continuum>;
  private readonly workNeeded: number;

  constructor(
    place: ContinuumPlace,
    protected readonly formulation: Formulation,
    makeLaw: (place: NdPlace) => NdLaw,
    constants: ContinuumConstants,
    ownSlots = 0,
  ) {
    const { ndm, ndf, pointCount, internalCount = 0, stabilised } = formulation;
    const keepsUnknowns = stabilised || internalCount + ownSlots > 0;
    super(place, constants, keepsUnknowns ? place.nodes.length * ndf + internalCount + ownSlots : 0);
    for (const node of place.nodes) {
      if (node.coordinates.length === ndm && node.ndf === ndf) continue;
      throw new InputError(`node ${node.tag} must have ${ndm} coordinates and ${ndf} degrees of freedom`);
    }
    const { site, space = PLATE } = place;
    const law = (this.law = makeLaw({ site, space, count: pointCount }));
    const B = (this.B = patternOf(
      site.pool,
      formulation.entries,
      pointCount,
      law.order,
      this.dofs.length + internalCount,
    ));
    this.ownTask = new KernelTask(continuumKernel, site.pool);
    this.workNeeded =
      this.scratchStart + 2 * B.columns + Math.max(scratchSize(B), B.order * paddedPoints(B) + law.workSize);
    this.damper = place.damper && this.newDamper(place.damper);
  }

  /** It has one once it is derived. */
  get geometry(): Float64Array {
    return (this.geometryView ??= new Float64Array(this.geometryBuffer!, this.geometryOffset, this.formulation.size));
  }

  set geometry(values: Float64Array) {
    this.geometryView = values;
    ({ buffer: this.geometryBuffer, byteOffset: this.geometryOffset } = values);
  }

  override dropViews(): void {
    super.dropViews();
    this.geometryView = undefined;
  }

  override children(): readonly Component[] {
    return this.damper ? [this.law, this.damper] : [this.law];
  }

  override derive(): void {
    const { law, B, formulation, thickness, scratchStart } = this;
    const outer = this.dofs.length;
    const isLinear = law.linear;
    if (!(thickness > 0)) throw new InputError('the thickness must be positive');
    deriveGeometry(this, formulation, this.nodes, law);
    this.deriveLoads();
    if (!isLinear && this.keepsTangent)
      this.latest ??= this.site.pool.reals(law.count * law.moduliStride + outer * outer);
    const { geometry, loads, latest, trial: unknowns } = this;
    const { ndf, stabilisationStart } = formulation;
    if (latest) latest[0] = NaN;
    this.bind({
      law,
      isLinear,
      B,
      outer,
      ndf,
      geometry,
      thickness,
      stabilisationStart,
      unknowns,
      loads,
      latest,
      scratchStart,
    });
  }

  override get task(): Task | undefined {
    return this.damper ? undefined : this.kernel;
  }

  override get workSize(): number {
    return this.workNeeded;
  }

  update(u: Float64Array): boolean {
    return this.perform(this.kernel, Job.Update, u);
  }

  force(out: Float64Array): void {
    this.perform(this.kernel, Job.Force, out);
    this.addDamperForces(out);
  }

  tangent(out: Float64Array): void {
    if (this.damper) out.set(this.scaledTangent(this.damper.stiffening())!);
    else this.perform(this.kernel, Job.Tangent, out);
  }

  initialTangent(out: Float64Array): void {
    const { law, work } = this;
    for (let p = 0; p < law.count; p++) law.initialTangent(work.subarray(p * law.order ** 2), p, false);
    this.ownTask.run(ExtraJob.TangentOfModuli, work);
    for (let k = 0; k < out.length; k++) out[k] = work[k];
  }

  override mass(out: Float64Array): boolean {
    if (!this.hasMass) return false;
    addMass(this.formulation, this.geometry, (p) => this.densityAt(p) * this.thickness, out.fill(0));
    return true;
  }

  override get linear(): boolean {
    return !this.damper && this.law.linear;
  }

  override get rests(): boolean {
    return !this.damper && this.law.rests;
  }

  override get jumps(): boolean {
    return this.law.jumps;
  }

  override get resumesTrial(): boolean {
    return this.B.columns > this.dofs.length;
  }

  override get bornUnstrained(): boolean {
    return this.formulation.bornUnstrained ?? false;
  }

  /** The Rayleigh factors that act on it when it is given these. */
  dampingFrom(given: Rayleigh): Rayleigh {
    if (!this.formulation.singlePoint) return given;
    // A parameter may change the given factors later.
    const betaK = { get: () => given.betaK + given.betaKinit };
    return Object.create(given, { betaK, betaKinit: { value: 0 } }) as Rayleigh;
  }

  /** It acts on the stresses of all points, and leaves the hourglass and drilling modes undamped. */
  override newDamper(make: DamperMaker): Damper {
    const { law } = this;
    const stresses = new Float64Array(law.order * law.count);
    const restoring = (): Float64Array => {
      for (let p = 0; p < law.count; p++) stresses.set(law.stressesAt(p), p * law.order);
      return stresses;
    };
    return make({ site: this.site, size: stresses.length, restoring });
  }

  /** As in OpenSees its damper's forces are part of `force`, so there are none to add. */
  override get hasDamper(): boolean {
    return false;
  }

  override checkLoad(load: ElementLoad): void {
    if (load.type !== 'selfWeight') super.checkLoad(load);
  }

  override addLoad({ constants }: ElementLoad, factor: number): void {
    const [x, y, z] = this.selfWeight ?? [0, 0, 0];
    this.selfWeight = [x + factor * constants.xf, y + factor * constants.yf, z + factor * constants.zf];
    this.scaleBodyForces();
  }

  override clearLoads(): void {
    this.selfWeight = undefined;
    this.scaleBodyForces();
  }

  /** Each integration point's place in the model. */
  pointPositions(): number[][] {
    return this.formulation.N.map((N) =>
      this.nodes[0].coordinates.map((_, axis) =>
        this.nodes.reduce((sum, node, a) => sum + N[a] * node.coordinates[axis], 0),
      ),
    );
  }

  override targets(path: Path): Target[] {
    if (!POINT_WORDS.includes(keyword(path[0]))) return super.targets(path);
    if (!/^\d+$/.test(path[1])) return this.law.targets(path.slice(1));
    const point = this.pointNamed(path[1]);
    return point === undefined ? [] : this.law.targets(path.slice(2), point);
  }

  override response(path: Path): Response | undefined {
    const { law, damper } = this;
    const { N, singlePoint } = this.formulation;
    if (POINT_WORDS.includes(path[0])) {
      const point = this.pointNamed(path[1]);
      return point === undefined ? undefined : law.response(path.slice(2), point);
    }
    if (damper && /^dampingStress(?:es)?$/.test(path[0])) {
      return { labels: N.flatMap(() => law.space.labels), read: () => damper.forces() };
    }
    const ofMaterial = singlePoint && law.response(path);
    if (ofMaterial) return ofMaterial;
    const [, quantity, atNodes] = /^(stress|strain)(?:es|s|2D3|3D6)?(AtNodes)?$/.exec(path[0]) ?? [];
    if (!quantity) return super.response(path);
    // The count asks a law for the components of its space alone.
    const parts = N.flatMap((_, p) => law.response([quantity, `${law.order}`], p) ?? []);
    if (atNodes) return nodalResponse(parts, N);
    return {
      labels: parts.flatMap(({ labels }) => labels),
      read: () => parts.flatMap((part) => Array.from(part.read())),
    };
  }

  /** What does its jobs, with or without a damper. */
  protected get kernel(): Task {
    return this.ownTask;
  }

  /** Whether it pays to keep the latest tangent, for as long as no point's moduli change. */
  protected get keepsTangent(): boolean {
    return this.dofs.length >= KEPT_FROM;
  }

  protected bind(record: Continuum): void {
    this.ownTask.bind(record);
  }

  private addDamperForces(out: Float64Array): void {
    if (!this.damper) return;
    const stresses = this.damper.forces();
    const { work } = this;
    work.set(stresses);
    if (this.kernel.run(ExtraJob.ForceOfStresses, work)) for (let i = 0; i < out.length; i++) out[i] += work[i];
  }

  /** The tangent with the points' moduli times a factor, if its shape has one. It is valid until the next job. */
  protected scaledTangent(factor: number): Float64Array | undefined {
    const { law, work } = this;
    const size = law.order ** 2;
    for (let p = 0; p < law.count; p++) {
      const start = law.moduliStart + p * law.moduliStride;
      for (let k = 0; k < size; k++) work[p * size + k] = factor * law.moduli[start + k];
    }
    return this.kernel.run(ExtraJob.TangentOfModuli, work) ? work.subarray(0, this.dofs.length ** 2) : undefined;
  }

  private get scratchStart(): number {
    const { columns, pointCount, order } = this.B;
    return Math.max(columns * columns + 8, pointCount * order * order);
  }

  private get thickness(): number {
    return this.constants.thickness ?? 1;
  }

  private get isShell(): boolean {
    return this.formulation.ndf === 6;
  }

  private get hasMass(): boolean {
    for (let p = 0; p < this.law.count; p++) if (this.densityAt(p) !== 0) return true;
    return false;
  }

  private densityAt(point: number): number {
    return this.constants.rho || this.law.density(this.formulation.massN ? 0 : point);
  }

  private pointNamed(word: string): number | undefined {
    const point = Number(word) - 1;
    return Number.isInteger(point) && point >= 0 && point < this.law.count ? point : undefined;
  }

  private deriveLoads(): void {
    const { formulation, isShell, thickness } = this;
    const { pressure, b1 = 0, b2 = 0, b3 = 0 } = this.constants;
    if (!(this.loads || pressure || b1 || b2 || b3 || (isShell && this.hasMass))) return;
    const n = this.dofs.length;
    const loads = (this.loads ??= this.site.pool.reals(Loads.Forces + 2 * n)).fill(0);
    const body = [b1, b2, b3];
    const loadAt = (p: number, axis: number): number => (isShell ? -this.densityAt(p) : thickness * body[axis]);
    addBodyForces(formulation, this.geometry, loadAt, loads.subarray(Loads.Forces));
    if (pressure) addPressureForces(formulation, this.nodes, pressure, loads.subarray(Loads.Forces + n));
    this.scaleBodyForces();
  }

  /**
   * A self-weight load scales the body force of a plane or solid element, which otherwise acts in full. On a shell it
   * is the acceleration of the frame, so that gravity along -z is given as a positive zf.
   */
  private scaleBodyForces(): void {
    const { loads, selfWeight } = this;
    for (let axis = 0; loads && axis < 3; axis++)
      loads[Loads.Factors + axis] = selfWeight?.[axis] ?? (this.isShell ? 0 : 1);
  }
}
