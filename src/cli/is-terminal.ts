import { fstatSync } from 'node:fs';
import { createRequire } from 'node:module';

/** Node's own test brings in its whole network layer, which a run on pipes and files need not wait for. */
export function isTerminal(descriptor: number): boolean {
  if (!fstatSync(descriptor).isCharacterDevice()) return false;
  return (createRequire(import.meta.url)('node:tty') as typeof import('node:tty')).isatty(descriptor);
}
