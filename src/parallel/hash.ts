import onDemand from '../base/on-demand.cjs';

/** In hexadecimal. Each part goes in after its length. */
export function sha256(parts: Iterable<string | Uint8Array>): string {
  const hash = onDemand.crypto().createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}
