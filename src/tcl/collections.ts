import type { Value } from './value.js';

/** The edits made to a store since it was copied from `base`. */
interface Journal<Store, Key> {
  readonly base: Store;
  readonly keys: Key[];
  readonly values: (Value | undefined)[];
  /** After this many edits a fresh copy is cheap, on average, and lets the old edits go. */
  readonly capacity: number;
}

/**
 * An immutable collection that is edited in constant time. An edit takes the store away from the old version, changes
 * it in place and notes the change in a journal. An old version is seldom read again; if it is, it replays the journal.
 * This keeps `lappend`, `lset` and `dict set` linear in a loop without the reference counts that C Tcl relies on.
 */
abstract class Versioned<Store, Key> {
  /** The string form, once it has been asked for. */
  text: string | undefined = undefined;

  constructor(
    private store: Store | undefined,
    private journal: Journal<Store, Key> | undefined = undefined,
    private readonly edits = 0,
  ) {}

  protected abstract copy(store: Store): Store;
  protected abstract sizeOf(store: Store): number;
  protected abstract apply(store: Store, key: Key, value: Value | undefined): void;

  /** The contents, good until the next edit of this value: not to be kept, nor held while a script runs. */
  peek(): Store {
    return this.store ?? this.replay();
  }

  /** The contents, for good. The next edit will copy them. */
  lend(): Store {
    const store = this.peek();
    this.journal = undefined;
    return store;
  }

  private replay(): Store {
    const { base, keys, values } = this.journal!;
    const store = this.copy(base);
    for (let i = 0; i < this.edits; i++) this.apply(store, keys[i], values[i]);
    this.journal = undefined;
    return (this.store = store);
  }

  protected edit<Next>(
    key: Key,
    value: Value | undefined,
    Version: new (store: Store, journal: Journal<Store, Key>, edits: number) => Next,
  ): Next {
    let store = this.peek();
    let { journal } = this;
    if (journal === undefined || this.edits >= journal.capacity) {
      this.journal = undefined;
      journal = { base: store, keys: [], values: [], capacity: this.sizeOf(store) + 16 };
      store = this.copy(store);
    } else {
      this.store = undefined;
    }
    this.apply(store, key, value);
    journal.keys.push(key);
    return new Version(store, journal, journal.values.push(value));
  }
}

export class TclList extends Versioned<Value[], number> {
  /** The same value as a dict, once it has been used as one. */
  dict: TclDict | undefined = undefined;

  /** This list with an element replaced, or appended when the index is its length. */
  with(index: number, value: Value): TclList {
    return this.edit(index, value, TclList);
  }

  protected copy(items: Value[]): Value[] {
    return items.slice();
  }

  protected sizeOf(items: Value[]): number {
    return items.length;
  }

  protected apply(items: Value[], index: number, value: Value): void {
    items[index] = value;
  }
}

export class TclDict extends Versioned<Map<string, Value>, string> {
  /** The same value as a list, once it has been used as one. */
  list: TclList | undefined = undefined;

  with(key: string, value: Value): TclDict {
    return this.edit(key, value, TclDict);
  }

  without(key: string): TclDict {
    return this.edit(key, undefined, TclDict);
  }

  protected copy(entries: Map<string, Value>): Map<string, Value> {
    return new Map(entries);
  }

  protected sizeOf(entries: Map<string, Value>): number {
    return entries.size;
  }

  protected apply(entries: Map<string, Value>, key: string, value: Value | undefined): void {
    if (value === undefined) entries.delete(key);
    else entries.set(key, value);
  }
}
