import type { Task } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import type { Path, Response } from '../../component.js';
import { Composite } from './composite.js';
import { listOf, type Numbered } from './numbered.js';
import { type Placement, Point, type Uniaxial, type UniaxialMaterial } from './uniaxial.js';
import { termOf, weightedSum } from './weighted-sum.js';

/** Laws that share their strain. Their stresses add, weighted by `factor1`, `factor2`, … */
export class Parallel extends Composite<Numbered> {
  private factors: number[] = [];
  private readonly sum = new KernelTask(weightedSum, this.site.pool);

  constructor(place: Placement, constants: Numbered, materials: readonly UniaxialMaterial[]) {
    const parts = materials.map((material) => material.create(place.site, place.count));
    super(place, constants, parts, parts.length);
  }

  override derive(): void {
    const { parts, trial, stride, count } = this;
    this.factors = listOf(this.constants, 'factor');
    this.sum.bind({ terms: parts.map((part, i) => termOf(part, this.factors[i])), trial, stride, count, offset: 0 });
  }

  override get task(): Task {
    return this.sum;
  }

  override initialise(): void {
    this.fill(
      Point.Stress,
      this.weighted((part) => part.stress),
    );
    this.fill(
      Point.Tangent,
      this.weighted((part) => part.tangent),
    );
  }

  update(): void {
    this.sum.run(this.rate);
  }

  initialTangent(): number {
    return this.weighted((part) => part.initialTangent());
  }

  override get viscous(): boolean {
    return this.parts.some((part) => part.viscous);
  }

  override dampingTangent(): number {
    return this.weighted((part) => part.dampingTangent());
  }

  override response(path: Path, point = 0): Response | undefined {
    return path[0] === 'stresses' ? this.ofParts('stress', point) : super.response(path, point);
  }

  private weighted(read: (part: Uniaxial) => number): number {
    return this.parts.reduce((sum, part, i) => sum + this.factors[i] * read(part), 0);
  }
}
