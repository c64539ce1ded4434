import { addScaled, norm } from '../../numerics/vector.js';

/** More would follow round-off and small kinks. */
const MOST_DIFFERENCES = 4;

/** Guesses the next of a smooth sequence of vectors, by Newton and Gregory's backward differences. */
export class Extrapolation {
  /** The last vector, and its first, second… differences. */
  private readonly differences: Float64Array[];
  private known = 0;

  constructor(size: number) {
    this.differences = Array.from({ length: MOST_DIFFERENCES }, () => new Float64Array(size));
  }

  forget(): void {
    this.known = 0;
  }

  /** Takes the next vector of the sequence, and spoils it. */
  add(vector: Float64Array): void {
    this.known = Math.min(this.known + 1, MOST_DIFFERENCES);
    for (let k = 0; k < this.known; k++) {
      const difference = this.differences[k];
      for (let i = 0; i < vector.length; i++) {
        const before = difference[i];
        difference[i] = vector[i];
        vector[i] -= before;
      }
    }
  }

  /** Sums the differences for as long as they shrink. Returns false unless the first is below `roughness` times the vector. */
  guess(out: Float64Array, roughness: number): boolean {
    const { differences, known } = this;
    out.set(differences[0]);
    let terms = 1;
    for (let bound = roughness * norm(out); terms < known; terms++) {
      const size = norm(differences[terms]);
      if (!(size < bound)) break;
      addScaled(out, 1, differences[terms]);
      bound = 0.5 * size;
    }
    return terms > 1;
  }
}
