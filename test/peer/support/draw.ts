import { createHash } from 'node:crypto';

/** Seeded choices for one generated model. The same key gives the same model on every machine. */
export class Draw {
  #count = 0;

  constructor(readonly key: string) {}

  #unit() {
    return createHash('sha1').update(`${this.key}/${this.#count++}`).digest().readUIntBE(0, 6) / 2 ** 48;
  }

  /** Uniform between two bounds, with six digits so that scripts stay readable. */
  real(low: number, high: number) {
    return Number((low + (high - low) * this.#unit()).toPrecision(6));
  }

  /** Uniform in the logarithm. */
  scale(low: number, high: number) {
    return Number((low * (high / low) ** this.#unit()).toPrecision(6));
  }

  /** A whole number, both bounds included. */
  integer(low: number, high: number) {
    return low + Math.floor((high - low + 1) * this.#unit());
  }

  chance(probability = 0.5) {
    return this.#unit() < probability;
  }

  pick<T>(choices: readonly T[]) {
    return choices[this.integer(0, choices.length - 1)];
  }
}
