import { kernel } from '../../../kernels/kernel.js';
import { type int, type Reals, toInt } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import { NdLaw, type NdPlace } from './nd-law.js';

interface LinearPoints {
  readonly order: int;
  readonly trial: Reals;
  readonly moduli: Reals;
  readonly moduliStride: int;
}

function advance({ order, trial, moduli, moduliStride }: LinearPoints, point: number, strain: Reals): void {
  let at = toInt(point) * moduliStride;
  for (let i = 0; i < order; i++) {
    let stress = 0;
    for (let j = 0; j < order; j++) stress += moduli[at + j] * strain[j];
    trial[(2 * toInt(point) + 1) * order + i] = stress;
    at += order;
  }
}

const linearKernel = kernel('linearLaw', advance);

/** A law whose stresses are a constant matrix times its strains. */
export abstract class LinearLaw<C extends object> extends NdLaw<C> {
  readonly task: KernelTask<LinearPoints>;

  constructor(place: NdPlace, constants: C) {
    const order = place.space.labels.length;
    super(place, constants, { size: 2 * order, stressStart: order, tangent: 'constant' });
    this.moduli = place.site.pool.reals(order * order);
    this.task = new KernelTask(linearKernel, place.site.pool);
  }

  /** Writes the entries of the matrix that are not zero. It throws an InputError for impossible constants. */
  protected abstract writeModuli(constants: C, out: Float64Array): void;

  override derive(): void {
    const { variety } = this;
    const size = this.order ** 2;
    if (this.moduli.length < variety * size) {
      this.moduli = this.site.pool.reals(variety * size);
      this.moduliStride = size;
    }
    for (let p = 0; p < variety; p++) {
      this.writeModuli(this.constantsAt(p), p === 0 ? this.moduli : this.moduli.subarray(p * size));
    }
    this.task.bind(this);
  }

  initialTangent(out: Float64Array, point: number): void {
    for (let k = 0; k < this.order ** 2; k++) out[k] = this.moduli[point * this.moduliStride + k];
  }

  override get linear(): boolean {
    return true;
  }
}
