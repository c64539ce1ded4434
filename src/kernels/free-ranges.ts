/** The free stretches of a memory, ascending. Neighbours merge, so that ever larger blocks can reuse the same bytes. */
export class FreeRanges {
  private readonly ranges: { start: number; end: number }[] = [];

  add(start: number, end: number): void {
    const { ranges } = this;
    const touches = ranges.filter((range) => range.end === start || range.start === end);
    const merged = {
      start: Math.min(start, touches.at(0)?.start ?? start),
      end: Math.max(end, touches.at(-1)?.end ?? end),
    };
    ranges.splice(ranges.findLastIndex((range) => range.end < start) + 1, touches.length, merged);
  }

  /** Where a block of this size would start: in the first range that holds it, or else as low as it can at the top. */
  placeFor(size: number, top: number): number {
    return this.ranges.find(({ start, end }) => end - start >= size || end === top)?.start ?? top;
  }

  /** Takes out a block that starts where `placeFor` said. */
  remove(start: number, end: number): void {
    const index = this.ranges.findIndex((range) => range.start === start);
    if (index < 0) return;
    if (end < this.ranges[index].end) this.ranges[index].start = end;
    else this.ranges.splice(index, 1);
  }
}
