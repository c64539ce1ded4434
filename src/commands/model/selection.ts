import type { Monitor } from '../../base/monitor.js';
import type { Registry } from '../../fem/state/registry.js';
import { abridged } from '../../session/declare/words.js';

/** The objects with these tags, in their order. Those that are missing are left out with a warning, as scripts expect. */
export function listed<T>(registry: Registry<T>, tags: readonly number[], monitor: Monitor, owner: string): T[] {
  const missing = tags.filter((tag) => !registry.has(tag));
  if (missing.length > 0)
    monitor.warn(`${owner}: there is no ${registry.kind} ${abridged(missing.join(', '))}; left out`);
  return tags.filter((tag) => registry.has(tag)).map((tag) => registry.get(tag));
}

/** The objects whose tags lie between two, given in either order. */
export function inRange<T extends { readonly tag: number }>(registry: Registry<T>, [a, b]: readonly number[]): T[] {
  return registry.all().filter(({ tag }) => tag >= Math.min(a, b) && tag <= Math.max(a, b));
}
