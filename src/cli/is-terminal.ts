import { fstatSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';

/** Node's own test brings in its whole network layer, which a run on pipes, files and /dev/null need not wait for. */
export function isTerminal(descriptor: number): boolean {
  const status = fstatSync(descriptor);
  if (!status.isCharacterDevice()) return false;
  if (process.platform !== 'win32' && status.rdev === statSync('/dev/null', { throwIfNoEntry: false })?.rdev)
    return false;
  return (createRequire(import.meta.url)('node:tty') as typeof import('node:tty')).isatty(descriptor);
}
