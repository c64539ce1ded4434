import { InputError } from '../../base/errors.js';
import type { Journal } from './journal.js';

/** Objects of one kind by their tags. Changes are journalled. */
export class Registry<T> {
  private readonly items = new Map<number, T>();
  private ordered: T[] | undefined;

  /** `kind` is how messages name one of them; `changed` hears of every change, an undone one too. */
  constructor(
    readonly kind: string,
    private readonly journal: Journal,
    private readonly changed?: () => void,
  ) {}

  get size(): number {
    return this.items.size;
  }

  has(tag: number): boolean {
    return this.items.has(tag);
  }

  find(tag: number): T | undefined {
    return this.items.get(tag);
  }

  get(tag: number): T {
    const item = this.items.get(tag);
    if (item === undefined) throw new InputError(`there is no ${this.kind} ${tag}`);
    return item;
  }

  add(tag: number, item: T): void {
    if (this.items.has(tag)) throw new InputError(`${this.kind} ${tag} already exists`);
    this.items.set(tag, item);
    this.touch();
    this.journal.record(() => {
      if (this.items.get(tag) === item) this.items.delete(tag);
      this.touch();
    });
    if (this.changed) this.journal.onChange?.(() => this.withdraw(tag, item));
  }

  remove(tag: number): T {
    const item = this.get(tag);
    this.items.delete(tag);
    this.touch();
    this.journal.record(() => {
      if (!this.items.has(tag)) this.items.set(tag, item);
      this.touch();
    });
    if (!this.changed) return item;
    this.journal.onChange?.(() => {
      if (this.items.has(tag)) return undefined;
      this.add(tag, item);
      return () => this.withdraw(tag, item);
    });
    return item;
  }

  /** Removes an item if it is there, and returns what puts it back. */
  withdraw(tag: number, item: T): (() => void) | undefined {
    if (this.items.get(tag) !== item) return undefined;
    this.remove(tag);
    return () => this.add(tag, item);
  }

  /** In ascending order. */
  tags(): number[] {
    return [...this.items.keys()].sort((a, b) => a - b);
  }

  /** In the order of their tags. */
  all(): readonly T[] {
    return (this.ordered ??= this.sorted());
  }

  /** It stands apart because a method that holds a closure allocates on every call, and each step calls `all`. */
  private sorted(): T[] {
    return this.tags().map((tag) => this.get(tag));
  }

  private touch(): void {
    this.ordered = undefined;
    this.changed?.();
  }
}
