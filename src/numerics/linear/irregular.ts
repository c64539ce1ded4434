/** Fills x with irregular numbers of size 0.5 to 1 and either sign, always the same for one seed. */
export function fillIrregular(x: Float64Array, seed: number): Float64Array {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  for (let i = 0; i < x.length; i++) {
    state = (Math.imul(state ^ (state >>> 15), 1664525) + 1013904223) | 0;
    x[i] = state / 2 ** 32 + (state < 0 ? -0.5 : 0.5);
  }
  return x;
}
