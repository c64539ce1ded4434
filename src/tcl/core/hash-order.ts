type Keyed = readonly [string, unknown];

const encoder = new TextEncoder();

function hashOf(key: string): number {
  const bytes = /^[ -~]*$/.test(key) ? undefined : encoder.encode(key);
  let hash = 0;
  for (let i = 0; i < (bytes ?? key).length; i++) hash = (Math.imul(hash, 9) + (bytes?.[i] ?? key.charCodeAt(i))) | 0;
  return hash;
}

/**
 * Puts entries, given in the order in which they were made, into the order in which tclsh lists an array. Tcl promises
 * no order, but a script that numbers nodes or prints in a loop over `array names` should not change its output here.
 */
export function inHashOrder<Entry extends Keyed>(entries: readonly Entry[]): Entry[] {
  return hashBuckets(entries).flat();
}

/** Tcl's table has 4 buckets at first, grows fourfold at 3 entries a bucket, and adds at the front of a bucket. */
export function hashBuckets<Entry extends Keyed>(entries: readonly Entry[]): Entry[][] {
  const hashes = entries.map(([key]) => hashOf(key));
  let buckets: number[][] = [[], [], [], []];
  const add = (entry: number): unknown => buckets[hashes[entry] & (buckets.length - 1)].push(entry);
  for (let entry = 0; entry < entries.length; entry++) {
    add(entry);
    if (entry + 1 < 3 * buckets.length) continue;
    const old = buckets.flatMap((bucket) => bucket.reverse());
    buckets = Array.from({ length: 4 * buckets.length }, () => []);
    old.forEach(add);
  }
  return buckets.map((bucket) => bucket.reverse().map((entry) => entries[entry]));
}
