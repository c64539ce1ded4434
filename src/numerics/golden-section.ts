/** Where a cheap function with one peak between two points is greatest, to about 1e-8 of their distance. */
export function summit(f: (x: number) => number, from: number, to: number): number {
  const ratio = (Math.sqrt(5) - 1) / 2;
  for (let i = 0; i < 40; i++) {
    const [near, far] = [to - ratio * (to - from), from + ratio * (to - from)];
    if (f(near) < f(far)) from = near;
    else to = far;
  }
  return (from + to) / 2;
}
