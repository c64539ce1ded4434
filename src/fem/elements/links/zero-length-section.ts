import { demand } from '../../../base/errors.js';
import { zeroReals } from '../../../kernels/copy.js';
import { kernel } from '../../../kernels/kernel.js';
import { type int, type Reals, realsFrom, run, type Task } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import { addCongruent, addTransposedVector, multiplyVector } from '../../../numerics/linear/dense.js';
import { type Component, keyword, type Path, type Response, type Target } from '../../component.js';
import type { Section, SectionDefinition } from '../../sections/section.js';
import { Element, type ElementPlace, Job } from '../element.js';
import { computed, matrixLabels, numbered } from '../responses.js';
import { soleSectionResponse, soleSectionTargets } from '../sole-section.js';
import { LinkAxes, type Orientation, warnIfApart } from './orientation.js';
import { DEFORMATION } from './springs.js';

const DIRECTIONS = { P: 0, Vy: 1, Vz: 2, T: 3, My: 4, Mz: 5 } as const;

interface SectionLink {
  readonly section: Task;
  /** The section's trial state: its deformations, its forces and its tangent. */
  readonly state: Reals;
  readonly order: int;
  /** Each deformation's factors on the `size` degrees of freedom. */
  readonly rows: Reals;
  readonly size: int;
}

function sectionLinkJob({ section, state, order, rows, size }: SectionLink, job: number, work: Reals): void {
  if (job === Job.Update) {
    multiplyVector(rows, work, state, order, size);
    run(section, 0);
  } else if (job === Job.Force) {
    zeroReals(work, size);
    addTransposedVector(work, 1, rows, realsFrom(state, order), order, size);
  } else {
    zeroReals(work, size * size);
    addCongruent(work, 1, rows, realsFrom(state, 2 * order), order, size);
  }
}

const sectionLinkKernel = kernel('zero-length section', sectionLinkJob);

/** A section between two nodes at one place: their relative motions are its deformations. */
export class ZeroLengthSection extends Element<Orientation> {
  readonly section: Section;
  private readonly local = new LinkAxes(this.nodes);
  private readonly rows: Float64Array;
  private readonly kernel = new KernelTask(sectionLinkKernel, this.site.pool);

  constructor(
    place: ElementPlace,
    definition: SectionDefinition,
    constants: Orientation,
    private readonly damped: boolean,
  ) {
    super(place, constants, 0);
    const { ndm, ndf } = this.local;
    const needed = (ndm * (ndm + 1)) / 2;
    demand(
      ndf >= needed,
      `node ${place.nodes[0].tag} has ${ndf} degrees of freedom; a section in ${ndm}D needs ${needed}`,
    );
    this.section = definition.create(place.site);
    this.adoptSections([this.section]);
    this.rows = place.site.pool.reals(this.section.order * this.dofs.length);
    warnIfApart(place);
  }

  override children(): readonly Component[] {
    return [this.section];
  }

  override derive(): void {
    const { local, rows, dofs } = this;
    local.orient(this.constants);
    this.section.resultants.forEach((resultant, r) => rows.set(local.relative(DIRECTIONS[resultant]), r * dofs.length));
    this.bind();
  }

  bind(): void {
    const { task, trial, order } = this.section;
    this.kernel.bind({ section: task, state: trial, order, rows: this.rows, size: this.dofs.length });
  }

  override get task(): Task {
    return this.kernel;
  }

  update(u: Float64Array): boolean {
    return this.perform(this.kernel, Job.Update, u);
  }

  force(out: Float64Array): void {
    this.perform(this.kernel, Job.Force, out);
  }

  tangent(out: Float64Array): void {
    this.perform(this.kernel, Job.Tangent, out);
  }

  initialTangent(out: Float64Array): void {
    addCongruent(out.fill(0), 1, this.rows, this.section.initialTangent, this.section.order, this.dofs.length);
  }

  override get linear(): boolean {
    return this.section.linear;
  }

  override get takesRayleigh(): boolean {
    return this.damped;
  }

  override get bornUnstrained(): boolean {
    return false;
  }

  override targets(path: Path): Target[] {
    return soleSectionTargets(this.section, path) ?? super.targets(path);
  }

  override response(path: Path): Response | undefined {
    const [name] = path;
    const { section } = this;
    const deformations = numbered('e', section.order);
    if (keyword(name) === 'section') return soleSectionResponse(section, path);
    if (/^(basic|local)Forces?$/.test(name)) return computed(numbered('P', section.order), () => section.forces);
    if (DEFORMATION.test(name)) return computed(deformations, () => section.trial.subarray(0, section.order));
    if (name === 'basicStiffness') return computed(matrixLabels(deformations), () => section.tangent);
    return this.local.response(name) ?? super.response(path);
  }

  protected override forceLabels(): string[] {
    return numbered('P', this.dofs.length);
  }
}
