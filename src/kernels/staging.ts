import type { Arena } from './arena.js';

/** Lets a task be lent arrays of one length from anywhere. One outside the heap is replaced by a copy within it. */
export class Staging {
  private copy: Float64Array | undefined;
  /** The last array that needed no copy. Asking an array for its buffer takes as long as a small task. */
  private reachable: Float64Array | undefined;

  constructor(private readonly arena: Arena) {}

  enter(array: Float64Array): Float64Array {
    if (array === this.reachable || this.arena.reaches(array)) return (this.reachable = array);
    const copy = (this.copy ??= this.arena.workArray(array.length));
    copy.set(array);
    return copy;
  }
}
