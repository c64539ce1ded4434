import type { Response } from '../component.js';

/** A response from its labels, listed or in one text, and the function that reads it. */
export function computed(labels: string | readonly string[], read: () => ArrayLike<number>): Response {
  return { labels: typeof labels === 'string' ? labels.split(' ') : labels, read };
}

/** A response that is written into an array of its own, so that a recorder's rows make no garbage. */
export function filled(labels: string, write: (out: Float64Array) => Float64Array): Response {
  const names = labels.split(' ');
  const out = new Float64Array(names.length);
  return { labels: names, read: () => write(out) };
}

/** The labels prefix1, prefix2 and so on. */
export function numbered(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`);
}

/** One label per entry of a square matrix over these names. */
export function matrixLabels(names: readonly string[]): string[] {
  return names.flatMap((row) => names.map((column) => `${row}_${column}`));
}

/** The responses that exist, one after another. */
export function joined(parts: readonly (Response | undefined)[]): Response | undefined {
  const present = parts.filter((part) => part !== undefined);
  if (present.length === 0) return undefined;
  return {
    labels: present.flatMap((part) => part.labels),
    read: () => present.flatMap((part) => Array.from(part.read())),
  };
}
