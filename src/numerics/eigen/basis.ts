import type { Arena } from '../../kernels/arena.js';
import { kernel } from '../../kernels/kernel.js';
import { add, both, type int, mul, pairAt, type Reals, setPair, sub, total } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';

/** Vectors in blocks of four, so that one pass over x serves four of them. */
interface Blocks {
  readonly blocks: readonly Block[];
  /** The vectors' length, made even by a zero. */
  readonly stride: int;
  readonly x: Reals;
}

interface Block {
  readonly vectors: Reals;
  readonly weights: Reals;
}

function project({ vectors, weights }: Block, x: Reals, n: int): void {
  let sum0 = both(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  for (let i = 0; i < n; i += 2) {
    const given = pairAt(x, i);
    sum0 = add(sum0, mul(given, pairAt(vectors, i)));
    sum1 = add(sum1, mul(given, pairAt(vectors, i + n)));
    sum2 = add(sum2, mul(given, pairAt(vectors, i + 2 * n)));
    sum3 = add(sum3, mul(given, pairAt(vectors, i + 3 * n)));
  }
  weights[0] = total(sum0);
  weights[1] = total(sum1);
  weights[2] = total(sum2);
  weights[3] = total(sum3);
}

function subtract({ vectors, weights }: Block, x: Reals, n: int): void {
  if (weights[0] === 0 && weights[1] === 0 && weights[2] === 0 && weights[3] === 0) return;
  const w0 = both(weights[0]);
  const w1 = both(weights[1]);
  const w2 = both(weights[2]);
  const w3 = both(weights[3]);
  for (let i = 0; i < n; i += 2) {
    const front = add(mul(w0, pairAt(vectors, i)), mul(w1, pairAt(vectors, i + n)));
    const back = add(mul(w2, pairAt(vectors, i + 2 * n)), mul(w3, pairAt(vectors, i + 3 * n)));
    setPair(x, i, sub(pairAt(x, i), add(front, back)));
  }
}

/** Projects on the first `count` blocks, or subtracts as many if the count is negative. */
function runBlocks({ blocks, stride, x }: Blocks, count: number): void {
  for (let b = 0; b < count; b++) project(blocks[b], x, stride);
  for (let b = 0; b < -count; b++) subtract(blocks[b], x, stride);
}

const basis = kernel('basis', runBlocks);

/** A stack of vectors of one length. */
export class Basis {
  /** Lowering it drops the latest vectors. */
  count = 0;
  private readonly blocks: Block[] = [];
  private readonly x: Float64Array;
  private readonly task: KernelTask<Blocks>;

  constructor(
    private readonly arena: Arena,
    length: number,
  ) {
    this.x = arena.reals(length + (length % 2));
    this.task = new KernelTask(basis, arena);
  }

  push(vector: Float64Array): void {
    const { arena, blocks, x } = this;
    if (this.count === 4 * blocks.length) {
      blocks.push({ vectors: arena.reals(4 * x.length), weights: arena.reals(4) });
      this.task.bind({ blocks, stride: x.length, x });
    }
    blocks[this.count >> 2].vectors.set(vector, x.length * (this.count++ & 3));
  }

  /** The dot product of each vector with x. */
  project(x: Float64Array): number[] {
    const products: number[] = [];
    this.x.set(x);
    if (this.count > 0) this.task.run(Math.ceil(this.count / 4));
    for (let k = 0; k < this.count; k++) products.push(this.blocks[k >> 2].weights[k & 3]);
    return products;
  }

  /** Takes from x each vector from the `first` on, times its weight. */
  subtract(x: Float64Array, weights: readonly number[], first = 0): void {
    if (weights.length === 0) return;
    const count = Math.ceil((first + weights.length) / 4);
    for (let k = 0; k < 4 * count; k++) {
      this.blocks[k >> 2].weights[k & 3] = k >= first && k < first + weights.length ? weights[k - first] : 0;
    }
    this.x.set(x);
    this.task.run(-count);
    for (let i = 0; i < x.length; i++) x[i] = this.x[i];
  }
}
