import { normalQuantile } from './special/normal.js';

/** Random numbers in which every sample has a sequence of its own, whatever was drawn before. */
export interface RandomStream {
  /** Goes to the start of a sample's sequence. */
  select(sample: number): void;
  /** Strictly between 0 and 1. */
  uniform(): number;
  normal(): number;
}

/** Makes the stream of a seed. Each `family` is independent of the others: a level, a chain, an outer loop. */
export type RandomGenerator = (seed: number, family?: number) => RandomStream;

const WORD = 2 ** 32;

/**
 * Threefry-2×32 with 20 rounds (Salmon, Moraes, Dror and Shaw, 2011): a cipher whose key is (seed, family) and whose
 * counter is (sample, draw). It needs only 32-bit additions and rotations, which JavaScript does quickly.
 */
class ThreefryStream implements RandomStream {
  private readonly keys: Int32Array;
  private sample = 0;
  private draw = 0;

  constructor(seed: number, family: number) {
    const second = family ^ Math.imul(Math.floor(seed / WORD), 0x9e3779b9);
    this.keys = Int32Array.of(seed, second, seed ^ second ^ 0x1bd11bda);
  }

  select(sample: number): void {
    this.sample = sample | 0;
    // Samples past 2³² borrow the top byte of the draw's word.
    this.draw = (sample / WORD) << 24;
  }

  uniform(): number {
    let k0 = this.keys[0];
    let k1 = this.keys[1];
    let k2 = this.keys[2];
    let a = (this.sample + k0) | 0;
    let b = (this.draw++ + k1) | 0;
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
    return ((a >>> 0) + ((b >>> 12) + 0.5) / 2 ** 20) / WORD;
  }

  normal(): number {
    return normalQuantile(this.uniform());
  }
}

export const threefry: RandomGenerator = (seed, family = 0) => new ThreefryStream(seed, family);
