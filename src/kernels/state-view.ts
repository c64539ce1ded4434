// A law's named state, for when the law runs as TypeScript.
import { type StateLayout, stateLayoutOf } from './kernel.js';

type Fields = Record<string, unknown>;

interface Cursor {
  array: Float64Array;
  at: number;
}

const sizeOf = (layout: StateLayout): number =>
  layout.reduce((sum, [, size]) => sum + (typeof size === 'number' ? size : sizeOf(size)), 0);

/** An object whose fields are the numbers of an array from `cursor.at` on. An array of no fixed size has all the rest. */
function viewOf(layout: StateLayout, cursor: Cursor, offset = 0): Fields {
  const view: Fields = {};
  for (const [name, size] of layout) {
    const start = offset;
    offset += typeof size === 'number' ? size : sizeOf(size);
    if (typeof size !== 'number') view[name] = viewOf(size, cursor, start);
    else if (size !== 1) {
      const get = (): Float64Array =>
        cursor.array.subarray(cursor.at + start, size ? cursor.at + start + size : undefined);
      Object.defineProperty(view, name, { get });
    } else {
      const set = (value: number): void => void (cursor.array[cursor.at + start] = value);
      Object.defineProperty(view, name, { get: () => cursor.array[cursor.at + start], set });
    }
  }
  return view;
}

/** Shows the numbers of an array as the fields of a law's state. */
export class StateView<State> {
  /** The count of numbers in the state. */
  readonly size: number;
  private readonly cursor: Cursor = { array: new Float64Array(0), at: 0 };
  private view: State | undefined;

  constructor(private readonly law: string) {
    this.size = sizeOf(stateLayoutOf(law) ?? []);
  }

  /** Lends the state that starts at a place of an array. Calls may be nested. */
  lend<T>(array: Float64Array, at: number, use: (s: State) => T): T {
    const { cursor } = this;
    const { array: outerArray, at: outerAt } = cursor;
    cursor.array = array;
    cursor.at = at;
    const result = use((this.view ??= viewOf(stateLayoutOf(this.law)!, cursor) as State));
    cursor.array = outerArray;
    cursor.at = outerAt;
    return result;
  }
}
