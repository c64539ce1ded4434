import type { Arena } from './arena.js';
import { kernel } from './kernel.js';
import { both, type int, pairAt, type Reals, setPair, type Task } from './subset.js';
import { KernelTask } from './task.js';

/** Copies `count` numbers. JavaScript's own `set` is slow on shared memory, where it moves one word at a time. */
export function copyReals(from: Reals, to: Reals, count: int): void {
  let i: int = 0;
  for (; i + 3 < count; i += 4) {
    setPair(to, i, pairAt(from, i));
    setPair(to, i + 2, pairAt(from, i + 2));
  }
  for (; i < count; i++) to[i] = from[i];
}

export function zeroReals(values: Reals, count: int): void {
  for (let i = 0; i + 1 < count; i += 2) setPair(values, i, both(0));
  if ((count & 1) !== 0) values[count - 1] = 0;
}

interface Copy {
  readonly from: Reals;
  readonly to: Reals;
  readonly count: int;
}

interface Copies {
  readonly copies: readonly Copy[];
}

function copyEach({ copies }: Copies): void {
  for (const { from, to, count } of copies) copyReals(from, to, count);
}

const copyKernel = kernel('copy', copyEach);

/** A task that copies the first array of each pair to the second. */
export function copyTask(arena: Arena, pairs: readonly (readonly [from: Reals, to: Reals])[]): Task {
  return new KernelTask(copyKernel, arena).bind({
    copies: pairs.map(([from, to]) => ({ from, to, count: from.length })),
  });
}
