import { setTimeout } from 'node:timers/promises';
import { vi } from 'vitest';
import { BackOff } from '../../src/kernels/back-off.js';
import type { Heap } from '../../src/kernels/memory.js';

class NeverBacksOff extends BackOff {
  override note() {}
}

const entry = new URL('../../dist/kernel-thread.cjs', import.meta.url);

/** Starts helper threads that share tasks however busy the machine is. */
export async function startThreads({ threads, memory }: Heap, count: number) {
  Object.assign(threads, { entry, backOff: new NeverBacksOff(), limit: count });
  threads.expect(memory, Infinity);
  while (!threads.teamFor(memory, 0)) await setTimeout(5);
  const collect = vi.spyOn(threads.teamFor(memory, 0)!, 'collect');
  return { hasHelped: () => collect.mock.calls.some(([helped]) => helped > 0), close: () => threads.close() };
}
