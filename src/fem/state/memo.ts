import { Hash } from '../../numerics/hash.js';
import { same } from '../../numerics/vector.js';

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
  private readonly hash = new Hash();

  /** What `make` gives, which must follow from the maker and the key alone, and which nobody may change. */
  share<T>(maker: object, key: readonly number[], make: () => T): T {
    this.hash.clear();
    for (let i = 0; i < key.length; i++) this.hash.add(key[i]);
    const hash = this.hash.value;
    const known = this.entries.get(hash);
    if (known?.maker === maker && same(known.key, key)) return known.value as T;
    const value = make();
    if (this.entries.size >= MOST_ENTRIES) this.entries.clear();
    this.entries.set(hash, { maker, key, value });
    return value;
  }
}
