import type { Task } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import { type Component, keyword, type Path, type Response, type Target } from '../../component.js';
import type { PointRule, Points } from './law.js';
import type { PointState } from './point.js';
import { type Placement, Point, Uniaxial, type UniaxialMaterial } from './uniaxial.js';
import { termOf, weightedSum } from './weighted-sum.js';

/** What is left of a failed material's initial tangent. */
export const REMNANT = 1e-8;

/** Updates `part` at the strains of `whole`, which has as many points. */
export function drive(part: Uniaxial, whole: Uniaxial): void {
  for (let i = 0; i < whole.count; i++) {
    part.trial[i * part.stride + Point.Strain] = whole.trial[i * whole.stride + Point.Strain];
  }
  part.rate = whole.rate;
  part.update();
}

/** A law that modifies one other. Parameters and responses that it does not know go to that one. */
export abstract class Wrapper<C extends object> extends Uniaxial<C> {
  protected readonly inner: Uniaxial;
  private readonly parts: readonly Component[];

  constructor(place: Placement, constants: C, material: UniaxialMaterial, stride = 3) {
    super(place, constants, stride);
    this.inner = material.create(place.site, place.count);
    this.parts = [this.inner];
  }

  override children(): readonly Component[] {
    return this.parts;
  }

  override initialise(): void {
    this.adopt();
  }

  initialTangent(): number {
    return this.inner.initialTangent();
  }

  override get viscous(): boolean {
    return this.inner.viscous;
  }

  override dampingTangent(): number {
    return this.inner.dampingTangent();
  }

  override reportedStrain(point: number): number {
    return this.inner.reportedStrain(point);
  }

  override targets(path: Path): Target[] {
    return keyword(path[0]) === 'material' ? this.inner.targets(path.slice(1)) : super.targets(path);
  }

  override response(path: Path, point = 0): Response | undefined {
    if (path[0] === 'material') return this.inner.response(path.slice(1), point);
    return super.response(path, point) ?? this.inner.response(path, point);
  }

  /** Takes over the inner law's stresses and tangents. */
  protected adopt(factor = 1): void {
    const { trial, stride, inner } = this;
    for (let at = 0, from = 0; at < trial.length; at += stride, from += inner.stride) {
      trial[at + Point.Stress] = factor * inner.trial[from + Point.Stress];
      trial[at + Point.Tangent] = factor * inner.trial[from + Point.Tangent];
    }
  }
}

/** A wrapper whose kernel runs that of the law within it. Its `derive` calls `connect`. */
export abstract class KernelWrapper<C extends object> extends Wrapper<C> {
  private readonly sum = new KernelTask(weightedSum, this.site.pool);

  override get task(): Task {
    return this.sum;
  }

  update(): void {
    this.sum.run(this.rate);
  }

  /** The inner law gets the strain plus `offset`. Its stress is multiplied by `factor`, and then given to `rule`. */
  protected connect(factor: number, offset: number, rule?: Task): void {
    const { inner, trial, stride, count } = this;
    this.sum.bind({ terms: [termOf(inner, factor)], trial, stride, count, offset, rule });
  }

  /** A task that runs a rule over the wrapper's own points, once `pointsWith` is bound to it. */
  protected taskOf<Constants, State extends PointState>(
    rule: PointRule<Constants, State>,
  ): KernelTask<Points<Constants>> {
    return new KernelTask(rule, this.site.pool);
  }

  protected pointsWith<Constants>(constants: Constants): Points<Constants> {
    const { trial, committed, count, stride } = this;
    return { constants, trial, committed, count, stride };
  }
}
