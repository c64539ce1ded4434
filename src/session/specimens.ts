import type { Monitor } from '../base/monitor.js';
import type { Site } from '../fem/component.js';
import { scratchSite } from '../fem/scratch-site.js';

/** Where a definition is tried out, so that its faults are reported at its own line. Making a site for each would cost more. */
export class Specimens {
  private readonly site: Site;

  constructor({ monitor }: { readonly monitor: Monitor }) {
    this.site = scratchSite(monitor);
  }

  /** Nothing that `test` makes may be kept. */
  examine(test: (site: Site) => void): void {
    const { store, pool } = this.site;
    const [stateBefore, poolBefore] = [store.size, pool.size];
    try {
      test(this.site);
    } finally {
      store.truncate(stateBefore);
      pool.rewind(poolBefore);
    }
  }
}
