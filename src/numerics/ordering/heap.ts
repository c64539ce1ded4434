/** A binary heap of the items 0 to capacity − 1, least key first. */
export class Heap {
  size = 0;
  private readonly items: Int32Array;
  private readonly places: Int32Array;
  private readonly keys: Float64Array;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.places = new Int32Array(capacity).fill(-1);
    this.keys = new Float64Array(capacity);
  }

  has(item: number): boolean {
    return this.places[item] >= 0;
  }

  keyOf(item: number): number {
    return this.keys[item];
  }

  /** Adds an item or changes its key. It goes ahead of the equal keys that it meets. */
  set(item: number, key: number): void {
    this.keys[item] = key;
    this.settle(item, this.has(item) ? this.places[item] : this.size++);
  }

  pop(): number {
    const item = this.items[0];
    this.remove(item);
    return item;
  }

  remove(item: number): void {
    if (!this.has(item)) return;
    const last = this.items[--this.size];
    if (last !== item) this.settle(last, this.places[item]);
    this.places[item] = -1;
  }

  clear(): void {
    while (this.size > 0) this.places[this.items[--this.size]] = -1;
  }

  private settle(item: number, place: number): void {
    const { items, places, keys, size } = this;
    const key = keys[item];
    for (let parent = (place - 1) >> 1; place > 0 && key <= keys[items[parent]]; parent = (place - 1) >> 1) {
      places[(items[place] = items[parent])] = place;
      place = parent;
    }
    for (let child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && keys[items[child + 1]] < keys[items[child]]) child++;
      if (key <= keys[items[child]]) break;
      places[(items[place] = items[child])] = place;
      place = child;
    }
    places[(items[place] = item)] = place;
  }
}
