import { setTimeout } from 'node:timers/promises';
import { BackOff } from '../../src/kernels/back-off.js';
import { MemorySupply } from '../../src/kernels/memory.js';
import { KernelThreads } from '../../src/kernels/threads.js';

class NeverBacksOff extends BackOff {
  override note() {}
}

/** A heap whose helper threads have started, and share tasks however busy the machine is. */
export async function threadedHeap(count: number) {
  const threads = new KernelThreads(new URL('../../dist/kernel-thread.cjs', import.meta.url), new NeverBacksOff());
  threads.limit = count;
  const heap = new MemorySupply(threads).next()!;
  threads.expect(heap.memory, Infinity);
  while (!threads.teamFor(heap.memory, 0)) await setTimeout(5);
  return { heap, team: threads.teamFor(heap.memory, 0)!, close: () => threads.close() };
}
