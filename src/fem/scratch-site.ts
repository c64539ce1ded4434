import type { Monitor } from '../base/monitor.js';
import { Arena } from '../kernels/arena.js';
import type { Heap } from '../kernels/memory.js';
import type { Site } from './component.js';
import { Clock } from './state/clock.js';
import { Deferral } from './state/deferral.js';
import { Memo } from './state/memo.js';
import { StateStore } from './state/store.js';

/** A home for components that belong to no domain, such as a specimen under test. Without a heap its kernels are slow. */
export function scratchSite(monitor: Monitor, heap?: Heap): Site {
  const [store, pool] = [new StateStore(heap), new Arena(heap)];
  return { store, pool, memo: new Memo(), clock: new Clock(store), monitor, deferral: new Deferral(pool) };
}
