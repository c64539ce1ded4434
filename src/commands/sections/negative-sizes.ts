import type { Context } from '../../session/declare/index.js';

const SIZES = ['A', 'E', 'G', 'J', 'Iy', 'Iz'] as const;

export type Sizes = Partial<Record<(typeof SIZES)[number], number>>;

/** OpenSees takes a negative rigidity, and the structure then moves against its load. */
export function warnOfNegativeSizes(sizes: Sizes, { domain, type, tag }: Context): void {
  const name = SIZES.find((one) => (sizes[one] ?? 0) < 0);
  if (name) domain.monitor.warn(`${type} ${tag} has a negative ${name}`);
}
