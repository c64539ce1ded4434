import type { BatchValues } from '../reliability/limit-state.js';
import type { SavedAnalysis } from './checkpoint-format.js';
import { Hash } from '../numerics/hash.js';

/** Memory stays flat: evaluations beyond this many numbers are not kept, and are made again after a resume. */
const MOST_NUMBERS = 1 << 21;

type Saved = Pick<SavedAnalysis, 'evaluations' | 'failures'>;

/** An analysis that is given the same values asks for the same points, so its values in order are all that it needs to resume. */
export class EvaluationLog {
  private numbers: Float64Array;
  private length: number;
  /** How far the analysis has come. Before `length` it is repeating itself. */
  private place = 0;
  isFull = false;
  private readonly failures: Map<number, string>;
  private readonly hash = new Hash();

  constructor(saved?: Saved) {
    this.numbers = saved?.evaluations ?? new Float64Array(0);
    this.length = this.numbers.length;
    this.failures = new Map(saved?.failures);
  }

  get isBehind(): boolean {
    return this.place < this.length;
  }

  get contents(): Saved {
    return { evaluations: this.numbers.subarray(0, this.length), failures: [...this.failures] };
  }

  /** The values of as many of the points as are known, or undefined if another point was saved in place of one. */
  recall(points: Float64Array, dimension: number, width: number): BatchValues | undefined {
    const count = Math.min(points.length / dimension, Math.floor((this.length - this.place) / (1 + width)));
    const start = this.place;
    const values = new Float64Array(count * width);
    const failures = new Map<number, string>();
    for (let k = 0; k < count; k++, this.place += 1 + width) {
      if (this.numbers[this.place] !== this.hashOf(points, k, dimension)) {
        this.place = start;
        return undefined;
      }
      values.set(this.numbers.subarray(this.place + 1, this.place + 1 + width), k * width);
      const cause = this.failures.get(this.place);
      if (cause !== undefined) failures.set(k, cause);
    }
    return count > 0 ? { values, failures } : undefined;
  }

  /** Forgets what has not been recalled. */
  dropRest(): void {
    this.length = this.place;
    for (const offset of this.failures.keys()) if (offset >= this.length) this.failures.delete(offset);
  }

  /** Adds a batch to the log. It may cover only the first few of the points. */
  add(points: Float64Array, dimension: number, width: number, { values, failures }: BatchValues): void {
    const count = values.length / width;
    const end = this.length + count * (1 + width);
    this.isFull ||= end + 32 * (this.failures.size + failures.size) > MOST_NUMBERS;
    if (this.isFull) return;
    if (end > this.numbers.length) {
      const old = this.numbers;
      this.numbers = new Float64Array(Math.min(2 * end, MOST_NUMBERS));
      this.numbers.set(old);
    }
    for (const [k, cause] of failures) this.failures.set(this.length + k * (1 + width), cause);
    for (let k = 0; k < count; k++) {
      this.numbers[this.length++] = this.hashOf(points, k, dimension);
      for (let i = 0; i < width; i++) this.numbers[this.length++] = values[k * width + i];
    }
    this.place = this.length;
  }

  private hashOf(points: Float64Array, k: number, dimension: number): number {
    this.hash.clear();
    for (let i = k * dimension; i < (k + 1) * dimension; i++) this.hash.add(points[i]);
    return this.hash.value;
  }
}
