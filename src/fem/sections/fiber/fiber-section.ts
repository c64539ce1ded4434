import type { Task } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import {
  type Component,
  keyword,
  type Path,
  propertyTarget,
  type Response,
  type Site,
  type Target,
} from '../../component.js';
import { computed } from '../../elements/responses.js';
import { Point, type Uniaxial } from '../../materials/uniaxial/uniaxial.js';
import { type Fiber, type Resultant, Section, type SectionDefinition } from '../section.js';
import { FiberKernels } from './kernels.js';
import { Answer } from './linear-answer.js';
import { Grouping, Mesh } from './mesh.js';
import type { FiberRegion } from './regions.js';
import { type FiberGroup, fiberKernel, type Fibers, pairGeometry } from './sums.js';

/** Plane sections stay plane: a fibre's strain is ε − y κz + z κy, with y and z from the reference point. */
export abstract class FiberSection<C extends object = object> extends Section<C> {
  protected readonly kernels: FiberKernels;
  /** In space, the law of its torsion. */
  protected torsion: Uniaxial | undefined = undefined;
  readonly task = new KernelTask<Fibers>(fiberKernel, this.site.pool);
  private answer: Float64Array | undefined = undefined;
  /** The laws that `task` is bound to. */
  private bound: readonly Uniaxial[] | undefined = undefined;

  constructor(site: Site, definition: SectionDefinition, resultants: readonly Resultant[], constants: C, mesh: Mesh) {
    super(site, definition, resultants, constants);
    this.kernels = new FiberKernels(site, mesh, this);
  }

  get coupled(): number {
    return Math.min(this.order, 3);
  }

  override catchUp(): Task | undefined {
    return this.kernels.laws.some((law) => law.fuses) ? this.task : undefined;
  }

  /** Each law with the y, z and area of its points. */
  get groups(): { law: Uniaxial; geometry: Float64Array }[] {
    return this.kernels.laws.map((law, g) => ({ law, geometry: this.kernels.mesh.groups[g].geometry }));
  }

  /** Its room for a linearisation, which is made when it is first asked for. */
  linearAnswer(): Float64Array {
    if (this.answer) return this.answer;
    this.answer = this.site.pool.reals(Answer.Size);
    this.bind();
    return this.answer;
  }

  override children(): readonly Component[] {
    return this.kernels.laws;
  }

  override derive(): void {
    const { initialTangent: k, order } = this;
    const { mesh, laws } = this.kernels;
    mesh.layOut();
    if (this.bound !== laws) this.bind();
    if (mesh.grouping !== Grouping.Merged) {
      laws.forEach((law, g) => pairGeometry(mesh.groups[g].geometry, this.groupOf(law, g).geometry));
    }
    let EA = 0;
    let Sy = 0;
    let Sz = 0;
    let Iyy = 0;
    let Iyz = 0;
    let Izz = 0;
    for (let g = 0; g < laws.length; g++) {
      const E = laws[g].initialTangent();
      const { moments } = mesh.groups[g];
      EA += E * moments[0];
      Sy += E * moments[1];
      Sz += E * moments[2];
      Iyy += E * moments[3];
      Iyz += E * moments[4];
      Izz += E * moments[5];
    }
    k[0] = EA;
    k[1] = k[order] = -Sy;
    k[order + 1] = Iyy;
    if (mesh.planar) return;
    k[2] = k[2 * order] = Sz;
    k[order + 2] = k[2 * order + 1] = -Iyz;
    k[2 * order + 2] = Izz;
  }

  override get linear(): boolean {
    return this.kernels.laws.every((law) => law.linear);
  }

  override fibers(): Fiber[] {
    const { kernels } = this;
    const { fibers, materials } = kernels.mesh;
    return materials.map(({ tag }, i) => ({
      y: fibers[3 * i],
      z: fibers[3 * i + 1],
      area: fibers[3 * i + 2],
      materialTag: tag,
      strain: () => kernels.read(i, Point.Strain),
      stress: () => kernels.read(i, Point.Stress),
      targets: (path) => this.fiberTargets(i, path),
    }));
  }

  override targets(path: Path): Target[] {
    const { kernels } = this;
    const word = keyword(path[0]);
    const [first, second, third] = path.slice(1).map(Number);
    switch (word) {
      case 'material':
        return Number.isNaN(first) ? kernels.targets(path.slice(1)) : kernels.targets(path.slice(2), first);
      case 'fiberIndex':
        return this.fiberTargets(first, path.slice(2));
      case 'fiber':
        if (Number.isNaN(third)) return this.fiberTargets(kernels.mesh.nearest(first, second), path.slice(3));
        return this.fiberTargets(kernels.mesh.nearest(first, second, third), path.slice(4));
      case 'patch':
      case 'layer':
        return this.regionTargets(word, first - 1, path.slice(2));
      case 'integration':
        return this.regionTargets('shape', 0, path.slice(1));
      default: {
        const dimensions = this.regionTargets('shape', 0, path);
        return dimensions.length > 0 ? dimensions : kernels.targets(path);
      }
    }
  }

  override targetNames(): string[] {
    const ofRegions = this.kernels.mesh.regions.flatMap(({ kind, dimensions, aliases = {} }) => {
      const names = Object.keys(dimensions);
      if (kind === 'shape') return [...names, ...Object.keys(aliases)];
      return kind === 'fiber' ? [] : [`${kind} i ${names.join('|')}`];
    });
    return [...new Set([...super.targetNames(), ...ofRegions, 'fiberIndex i area|y|z'])];
  }

  override response(path: Path): Response | undefined {
    const { kernels } = this;
    const ofFiber = (fiber: number, rest: Path): Response | undefined =>
      fiber in kernels.mesh.materials ? kernels.fiberResponse(fiber, rest) : undefined;
    const [first, second, third] = path.slice(1).map(Number);
    switch (keyword(path[0])) {
      case 'fiberIndex':
        return ofFiber(first, path.slice(2));
      case 'fiber':
        if (Number.isNaN(second)) return ofFiber(first, path.slice(2));
        if (Number.isNaN(third)) return ofFiber(kernels.mesh.nearest(first, second), path.slice(3));
        return ofFiber(kernels.mesh.nearest(first, second, third), path.slice(4));
      case 'fiberData':
        return this.fiberTable(false);
      case 'fiberData2':
        return this.fiberTable(true);
      case 'centroid':
        return computed('yBar zBar', () => kernels.mesh.reference);
      default:
        return super.response(path);
    }
  }

  /** Gives its task the present laws. */
  bind(): void {
    const { trial: state, order, cell: laggedIn, initialTangent, torsion, answer } = this;
    const groups = (this.bound = this.kernels.laws).map((law, g) => this.groupOf(law, g));
    const { round } = this.site.deferral;
    this.task.bind({
      groups,
      state,
      order,
      round,
      laggedIn,
      initialTangent,
      torsion: torsion?.task,
      twist: torsion?.trial,
      answer,
    });
  }

  private groupOf(law: Uniaxial, g: number): FiberGroup {
    const { pool } = this.site;
    const group = this.kernels.mesh.groups[g];
    const geometry = pool.shared(group, () => pairGeometry(group.geometry, pool.reals(6 * Math.ceil(law.count / 2))));
    return { law: law.task, trial: law.trial, stride: law.stride, count: law.count, geometry, lags: law.fuses };
  }

  private fiberTable(tagged: boolean): Response {
    const { mesh } = this.kernels;
    const columns = ['yCoord', 'zCoord', 'area', ...(tagged ? ['material'] : []), 'stress', 'strain'];
    const row = (fiber: Fiber): number[] => {
      const place = [fiber.y, mesh.planar ? 0 : fiber.z, fiber.area];
      return [...place, ...(tagged ? [fiber.materialTag] : []), fiber.stress(), fiber.strain()];
    };
    return computed(
      mesh.materials.flatMap(() => columns),
      () => this.fibers().flatMap(row),
    );
  }

  private fiberTargets(fiber: number, path: Path): Target[] {
    const { kernels } = this;
    if (!(fiber in kernels.mesh.materials)) return [];
    if (path.length !== 1 || !Mesh.isFiberDimension(path[0])) return kernels.fiberTargets(fiber, path);
    kernels.split(Grouping.ByMaterial);
    return [kernels.mesh.fiberDimension(fiber, path[0])];
  }

  private regionTargets(kind: FiberRegion['kind'], index: number, path: Path): Target[] {
    const { kernels } = this;
    const find = (): FiberRegion | undefined => kernels.mesh.regions.filter((region) => region.kind === kind)[index];
    const region = find();
    const names = region ? Mesh.dimensionsNamed(region, path) : [];
    if (names.length > 0) kernels.split(Grouping.ByMaterial);
    // The split has given this section its own copy of the region.
    const own = find();
    return own ? names.map((name) => propertyTarget(own.dimensions, name)) : [];
  }
}
