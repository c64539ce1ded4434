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

const NO_MODULI = new Float64Array(0);

/** A law whose stresses are a constant matrix times its strains. */
export abstract class LinearLaw<C extends object> extends NdLaw<C> {
  readonly task: KernelTask<LinearPoints>;

  constructor(place: NdPlace, constants: C) {
    const order = place.space.labels.length;
    super(place, Object.freeze(constants), { size: 2 * order, stressStart: order, tangent: 'constant' });
    this.moduli = NO_MODULI;
    this.task = new KernelTask(linearKernel, place.site.pool);
  }

  /** Writes the entries of the matrix that are not zero. It throws an InputError for impossible constants. */
  protected abstract writeModuli(constants: C, out: Float64Array): void;

  override derive(): void {
    const { variety } = this;
    const size = this.order ** 2;
    // A parameter gives each point its own constants before it changes any, so those of several points never change.
    if (variety < this.count) {
      if (this.moduli === NO_MODULI) this.moduli = this.sharedModuli();
    } else {
      if (this.moduli.length < variety * size) this.moduli = this.site.pool.reals(variety * size);
      if (variety > 1) this.moduliStride = size;
      for (let p = 0; p < variety; p++) {
        this.writeModuli(this.constantsAt(p), p === 0 ? this.moduli : this.moduli.subarray(p * size));
      }
    }
    this.task.bind(this);
  }

  initialTangent(out: Float64Array, point: number): void {
    for (let k = 0; k < this.order ** 2; k++) out[k] = this.moduli[point * this.moduliStride + k];
  }

  override get linear(): boolean {
    return true;
  }

  /** One array for all laws of its type with equal constants. */
  private sharedModuli(): Float64Array {
    const { space, constants, order } = this;
    const { pool, memo } = this.site;
    const key = [space.free.length, ...space.components, ...(Object.values(constants) as number[])];
    const values = memo.share(this.constructor, key, () => {
      const moduli = new Float64Array(order * order);
      this.writeModuli(constants, moduli);
      return moduli;
    });
    return pool.shared(values, () => pool.copyOf(values));
  }
}
