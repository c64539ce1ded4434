/** A memo that has grown to this size starts anew, since reruns with random geometry would fill it without end. */
const MOST_ENTRIES = 4096;

interface Entry {
  readonly maker: object;
  readonly key: readonly number[];
  readonly value: unknown;
}

/** Lets components share what depends on a few numbers alone, as the like elements of a mesh do their strain matrices. */
export class Memo {
  private readonly entries = new Map<number, Entry>();
  private readonly number = new Float64Array(1);
  private readonly halves = new Int32Array(this.number.buffer);

  /** What `make` gives, which must follow from the maker and the key alone, and which nobody may change. */
  share<T>(maker: object, key: readonly number[], make: () => T): T {
    const hash = this.hash(key);
    const known = this.entries.get(hash);
    if (known?.maker === maker && same(known.key, key)) return known.value as T;
    const value = make();
    if (this.entries.size >= MOST_ENTRIES) this.entries.clear();
    this.entries.set(hash, { maker, key, value });
    return value;
  }

  private hash(key: readonly number[]): number {
    const { number, halves } = this;
    let hash = 0;
    for (let i = 0; i < key.length; i++) {
      number[0] = key[i];
      hash = Math.imul(hash ^ halves[0], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15) ^ halves[1], 0x85ebca6b);
      hash ^= hash >>> 13;
    }
    return hash >> 2;
  }
}

function same(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((value, i) => value === b[i]);
}
