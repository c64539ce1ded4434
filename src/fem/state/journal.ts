/** It is `late` when other changes have followed, which must stand. */
export type Undo = (late: boolean) => void;

/** Takes a change back, and returns what makes it again with the same objects. Both go through the journal. */
export type Reversal = () => (() => void) | undefined;

/**
 * Remembers how to undo changes to a model's definition, so that a failed command leaves no trace and each run of a
 * reliability evaluator starts from the same model. Whatever changes a definition goes through `set`, `push`,
 * `record` or a Registry. The response to loads is not kept here, but in the StateStore.
 */
export class Journal {
  /**
   * Hears of each change to the structure or its loads, so that a stage can be run again from before it. Those are
   * the changes that come with a `changed` function.
   */
  onChange: ((reverse: Reversal) => void) | undefined = undefined;
  private readonly undos: Undo[] = [];
  private depth = 0;
  private sealed = 0;

  record(undo: Undo): void {
    if (this.depth > 0) this.undos.push(undo);
  }

  /** Assigns a property. `changed` is called now, and again if the assignment is undone. */
  set<T extends object, K extends keyof T>(owner: T, key: K, value: T[K], changed?: () => void): void {
    const before = owner[key];
    owner[key] = value;
    changed?.();
    this.record((late) => {
      if (late && !Object.is(owner[key], value)) return;
      owner[key] = before;
      changed?.();
    });
    if (!changed) return;
    this.onChange?.(() => {
      const now = owner[key];
      this.set(owner, key, before, changed);
      return () => this.set(owner, key, now, changed);
    });
  }

  /** Appends to a list. `changed` is called now, and again if that is undone. */
  push<T>(list: T[], item: T, changed?: () => void): void {
    list.push(item);
    changed?.();
    this.record(() => {
      const place = list.lastIndexOf(item);
      if (place >= 0) list.splice(place, 1);
      changed?.();
    });
    if (!changed) return;
    this.onChange?.(() => {
      const place = list.lastIndexOf(item);
      if (place < 0) return undefined;
      list.splice(place, 1);
      changed();
      this.record(() => (list.splice(place, 0, item), changed()));
      return () => this.push(list, item, changed);
    });
  }

  /** Runs an action that depends on the response, now and whenever the stage that it is part of is run again. */
  repeatable(action: () => void): void {
    action();
    this.onChange?.(() => action);
  }

  /** An analysis has built on the changes so far, so that an error must no longer undo them. */
  seal(): void {
    this.sealed = this.undos.length;
  }

  /** Opens a stretch of changes, which `keep`, `abandon` or `undo` must close. */
  open(): number {
    this.depth++;
    return this.undos.length;
  }

  keep(): void {
    if (--this.depth === 0 && this.undos.length > 0) this.undos.length = this.sealed = 0;
  }

  /** Undoes the stretch's changes since the last seal. */
  abandon(mark: number): void {
    this.undo(Math.max(mark, this.sealed));
  }

  /** Undoes all the stretch's changes. The caller resets the response afterwards. */
  undo(mark: number): void {
    while (this.undos.length > mark) this.undos.pop()?.(false);
    this.sealed = Math.min(this.sealed, mark);
    this.keep();
  }

  /** Closes a stretch and lets its changes stand, until the function that it returns is called. */
  defer(mark: number): () => void {
    const undos = this.undos.splice(mark).reverse();
    this.undo(mark);
    return () => undos.forEach((undo) => undo(true));
  }

  /** Runs an action, and abandons its changes if it throws. */
  attempt<T>(action: () => T): T {
    const mark = this.open();
    let result: T;
    try {
      result = action();
    } catch (error) {
      this.abandon(mark);
      throw error;
    }
    this.keep();
    return result;
  }
}
