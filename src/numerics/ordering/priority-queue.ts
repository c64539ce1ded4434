// A binary heap of the items 0 to capacity − 1, least key first, for kernels.
import type { Arena } from '../../kernels/arena.js';
import type { int, Ints, Reals } from '../../kernels/subset.js';

export interface PriorityQueue {
  /** The count of items, and then the items from place 1 on. */
  readonly items: Ints;
  /** The key at each place. */
  readonly keys: Reals;
  /** The place of each item, or 0 if it is not in the queue. */
  readonly places: Ints;
}

export function newQueue(arena: Arena, capacity: number): PriorityQueue {
  return { items: arena.integers(capacity + 1), keys: arena.reals(capacity + 1), places: arena.integers(capacity) };
}

export function queueLength({ items }: PriorityQueue): int {
  return items[0];
}

export function isQueued({ places }: PriorityQueue, item: int): boolean {
  return places[item] > 0;
}

export function keyOf({ keys, places }: PriorityQueue, item: int): number {
  return keys[places[item]];
}

/** Adds an item or changes its key. It goes ahead of the equal keys that it meets. */
export function enqueue(queue: PriorityQueue, item: int, key: number): void {
  const { items, places } = queue;
  if (places[item] === 0) items[0] += 1;
  settle(queue, item, key, places[item] === 0 ? items[0] : places[item]);
}

export function dequeue(queue: PriorityQueue): int {
  const item = queue.items[1];
  withdraw(queue, item);
  return item;
}

export function withdraw(queue: PriorityQueue, item: int): void {
  const { items, keys, places } = queue;
  const last = items[0];
  if (places[item] === 0) return;
  items[0] = last - 1;
  if (items[last] !== item) settle(queue, items[last], keys[last], places[item]);
  places[item] = 0;
}

export function clearQueue({ items, places }: PriorityQueue): void {
  for (let place = items[0]; place > 0; place--) places[items[place]] = 0;
  items[0] = 0;
}

function put({ items, keys, places }: PriorityQueue, item: int, key: number, place: int): void {
  items[place] = item;
  keys[place] = key;
  places[item] = place;
}

function settle(queue: PriorityQueue, item: int, key: number, from: int): void {
  const { items, keys } = queue;
  const length = items[0];
  let place = from;
  for (; place > 1 && key <= keys[place >> 1]; place >>= 1) put(queue, items[place >> 1], keys[place >> 1], place);
  for (let child = 2 * place; child <= length; child = 2 * place) {
    if (child < length && keys[child + 1] < keys[child]) child++;
    if (key <= keys[child]) break;
    put(queue, items[child], keys[child], place);
    place = child;
  }
  put(queue, item, key, place);
}
