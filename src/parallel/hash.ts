import { createRequire } from 'node:module';

/** In hexadecimal. Each part goes in after its length. */
export function sha256(parts: Iterable<string | Uint8Array>): string {
  // Short runs never need it, and start sooner without it.
  const { createHash } = createRequire(import.meta.url)('node:crypto') as typeof import('node:crypto');
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}
