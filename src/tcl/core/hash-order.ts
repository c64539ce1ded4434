const encoder = new TextEncoder();

function hashOf(key: string): number {
  return encoder.encode(key).reduce((hash, byte) => (Math.imul(hash, 9) + byte) | 0, 0);
}

/**
 * Puts entries, given in the order in which they were made, into the order in which tclsh lists an array. Tcl promises
 * no order, but a script that numbers nodes or prints in a loop over `array names` should not change its output here.
 * The table has 4 buckets at first, grows fourfold at 3 entries a bucket, and adds at the front of a bucket.
 */
export function inHashOrder<Entry extends readonly [string, unknown]>(entries: readonly Entry[]): Entry[] {
  const hashes = entries.map(([key]) => hashOf(key));
  let buckets: number[][] = [[], [], [], []];
  const add = (entry: number): unknown => buckets[hashes[entry] & (buckets.length - 1)].push(entry);
  const listed = (): number[] => buckets.flatMap((bucket) => bucket.reverse());
  for (let entry = 0; entry < entries.length; entry++) {
    add(entry);
    if (entry + 1 < 3 * buckets.length) continue;
    const old = listed();
    buckets = Array.from({ length: 4 * buckets.length }, () => []);
    old.forEach(add);
  }
  return listed().map((entry) => entries[entry]);
}
