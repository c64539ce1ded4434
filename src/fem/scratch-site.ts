import type { Monitor } from '../base/monitor.js';
import type { Site } from './component.js';
import { Clock } from './state/clock.js';
import { Deferral } from './state/deferral.js';
import { Memo } from './state/memo.js';
import { Pool } from './state/pool.js';
import { StateStore } from './state/store.js';

/** A home for components that belong to no domain, such as a specimen under test. */
export function scratchSite(monitor: Monitor): Site {
  const store = new StateStore();
  return { store, pool: new Pool(), memo: new Memo(), clock: new Clock(store), monitor, deferral: new Deferral() };
}
