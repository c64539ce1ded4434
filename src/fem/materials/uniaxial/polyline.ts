/** Straight lines through points of growing x. The first and the last line go on without end. */
export class Polyline {
  constructor(
    readonly x: readonly number[] = [],
    readonly y: readonly number[] = [],
  ) {}

  /** The line that holds `at`. A corner belongs to the line before it. */
  segment(at: number): number {
    const { x } = this;
    let i = 0;
    while (i < x.length - 2 && at > x[i + 1]) i++;
    return i;
  }

  slope(segment: number): number {
    return (this.y[segment + 1] - this.y[segment]) / (this.x[segment + 1] - this.x[segment]);
  }

  value(at: number, segment = this.segment(at)): number {
    // Measuring from the nearer end keeps the round-off small on a very long line.
    const end = at - this.x[segment] > this.x[segment + 1] - at ? segment + 1 : segment;
    return this.y[end] + this.slope(segment) * (at - this.x[end]);
  }
}

export function isGrowing(values: readonly number[]): boolean {
  return values.every((value, i) => i === 0 || value > values[i - 1]);
}
