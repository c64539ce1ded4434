import { normalCdf, normalQuantile } from './special/normal.js';

/** Random numbers in which every sample has a sequence of its own, whatever was drawn before. */
export interface RandomStream {
  /** Goes to the start of a sample's sequence. */
  select(sample: number): void;
  /** Strictly between 0 and 1. */
  uniform(): number;
  normal(): number;
  /** Fills rows of a width with the first normal numbers of consecutive samples. */
  fillNormals(rows: Float64Array, width: number, firstSample: number): void;
}

/** Makes the stream of a seed. Each `family` is independent of the others: a level, a chain, an outer loop. */
export type RandomGenerator = (seed: number, family?: number) => RandomStream;

const WORD = 2 ** 32;

/**
 * Threefry-2×32 with 20 rounds (Salmon, Moraes, Dror and Shaw, 2011): enciphers the counter (a, b) under a key, into
 * two words of an array. It needs only 32-bit additions and rotations, which JavaScript does quickly.
 */
export function threefryBlock(key: Int32Array, a: number, b: number, into: Int32Array, at: number): void {
  let k0 = key[0];
  let k1 = key[1];
  let k2 = k0 ^ k1 ^ 0x1bd11bda;
  a = (a + k0) | 0;
  b = (b + k1) | 0;
  for (let group = 1; group <= 5; group++) {
    if (group & 1) {
      a = (a + b) | 0;
      b = ((b << 13) | (b >>> 19)) ^ a;
      a = (a + b) | 0;
      b = ((b << 15) | (b >>> 17)) ^ a;
      a = (a + b) | 0;
      b = ((b << 26) | (b >>> 6)) ^ a;
      a = (a + b) | 0;
      b = ((b << 6) | (b >>> 26)) ^ a;
    } else {
      a = (a + b) | 0;
      b = ((b << 17) | (b >>> 15)) ^ a;
      a = (a + b) | 0;
      b = ((b << 29) | (b >>> 3)) ^ a;
      a = (a + b) | 0;
      b = ((b << 16) | (b >>> 16)) ^ a;
      a = (a + b) | 0;
      b = ((b << 24) | (b >>> 8)) ^ a;
    }
    const used = k0;
    k0 = k1;
    k1 = k2;
    k2 = used;
    a = (a + k0) | 0;
    b = (b + k1 + group) | 0;
  }
  into[at] = a;
  into[at + 1] = b;
}

// Marsaglia and Tsang's (2000) ziggurat: 128 layers of equal area under exp(−z²/2), the lowest with the tail.
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const bell = (z: number): number => Math.exp(-0.5 * z * z);

/** The layers' half-widths, from the bottom up. */
const EDGES = new Float64Array(LAYERS + 1);
EDGES.set([LAYER_AREA / bell(TAIL_START), TAIL_START]);
for (let i = 2; i < LAYERS; i++) EDGES[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / EDGES[i - 1] + bell(EDGES[i - 1])));

const HEIGHTS = EDGES.map(bell);

/**
 * The cipher turns (seed, family, sample) into the state of Blackman and Vigna's xoshiro128++, which gives that
 * sample's numbers. That is several times faster than enciphering each number.
 */
class ThreefryStream implements RandomStream {
  private readonly key: Int32Array;
  private readonly state = new Int32Array(4);

  constructor(seed: number, family: number) {
    this.key = Int32Array.of(seed, family ^ Math.imul(Math.floor(seed / WORD), 0x9e3779b9));
    this.select(0);
  }

  select(sample: number): void {
    const high = (sample / WORD) << 1;
    threefryBlock(this.key, sample | 0, high, this.state, 0);
    threefryBlock(this.key, sample | 0, high + 1, this.state, 2);
  }

  uniform(): number {
    return ((this.word() >>> 0) + ((this.word() >>> 12) + 0.5) / 2 ** 20) / WORD;
  }

  normal(): number {
    const layer = this.word() & (LAYERS - 1);
    const z = ((this.word() + 0.5) / 2 ** 31) * EDGES[layer];
    return Math.abs(z) < EDGES[layer + 1] ? z : this.atEdge(layer, z);
  }

  fillNormals(rows: Float64Array, width: number, firstSample: number): void {
    for (let start = 0, sample = firstSample; start < rows.length; start += width) {
      this.select(sample++);
      this.normals(rows, start, start + width);
    }
  }

  /** Spells out `normal` and `word`, so that the state stays in registers. */
  private normals(into: Float64Array, start: number, end: number): void {
    const { state } = this;
    for (let i = start; i < end;) {
      let a = state[0];
      let b = state[1];
      let c = state[2];
      let d = state[3];
      let layer = 0;
      let z: number;
      do {
        let word = 0;
        for (let k = 0; k < 2; k++) {
          layer = word & (LAYERS - 1);
          const sum = (a + d) | 0;
          word = (((sum << 7) | (sum >>> 25)) + a) | 0;
          const shifted = b << 9;
          c ^= a;
          d ^= b;
          a ^= d;
          b ^= c;
          c ^= shifted;
          d = (d << 11) | (d >>> 21);
        }
        into[i++] = z = ((word + 0.5) / 2 ** 31) * EDGES[layer];
      } while (Math.abs(z) < EDGES[layer + 1] && i < end);
      state[0] = a;
      state[1] = b;
      state[2] = c;
      state[3] = d;
      if (Math.abs(z) >= EDGES[layer + 1]) into[i - 1] = this.atEdge(layer, z);
    }
  }

  /** The few draws that fall where a layer sticks out from the one above. */
  private atEdge(layer: number, z: number): number {
    if (layer === 0) return -Math.sign(z) * normalQuantile(this.uniform() * normalCdf(-TAIL_START));
    const floor = HEIGHTS[layer];
    return floor + this.uniform() * (HEIGHTS[layer + 1] - floor) < bell(z) ? z : this.normal();
  }

  private word(): number {
    const { state } = this;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    const sum = (a + state[3]) | 0;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = (d << 11) | (d >>> 21);
    return (((sum << 7) | (sum >>> 25)) + a) | 0;
  }
}

export const threefry: RandomGenerator = (seed, family = 0) => new ThreefryStream(seed, family);
