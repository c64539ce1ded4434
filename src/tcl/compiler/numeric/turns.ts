import type { TclList } from '../../collections.js';
import { asList, type Value } from '../../value.js';

/** Where a `foreach` is in its lists. */
export class Turns {
  private lists: readonly TclList[] = [];
  private turn = 0;
  private count = 0;

  /** For each list, how many items a turn takes. */
  constructor(private readonly widths: readonly number[]) {}

  /** The next call of `advance` goes to the given turn. */
  start(values: readonly Value[], turn: number): void {
    this.lists = values.map(asList);
    this.turn = turn - 1;
    this.count = Math.max(...this.lists.map((items, g) => Math.ceil(items.peek().length / this.widths[g])));
  }

  advance(): boolean {
    return ++this.turn < this.count;
  }

  item(list: number, place: number): Value {
    return this.lists[list].peek()[this.turn * this.widths[list] + place] ?? '';
  }
}
