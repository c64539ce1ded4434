import type { Interp } from '../interp.js';

const parts = new WeakMap<Interp, Map<unknown, unknown>>();

/** An interpreter's one instance of a class, made when first asked for. */
export function stateOf<T>(interp: Interp, kind: new (interp: Interp) => T): T {
  if (!parts.has(interp)) parts.set(interp, new Map());
  const own = parts.get(interp)!;
  if (!own.has(kind)) own.set(kind, new kind(interp));
  return own.get(kind) as T;
}
