import { addScaled, dot, norm } from '../../../numerics/vector.js';
import type { Step } from '../step.js';
import type { Accelerator } from './modified-newton.js';
import { Vectors } from './vectors.js';

/** A change that adds less than this part of itself to the subspace replaces it, as the newer knowledge. */
const DEPENDENT = 1e-10;

/**
 * Carlson and Miller's acceleration, as Scott and Fenves apply it. Each earlier correction v changed the matrix's
 * solution by −w. The part of the new solution that the w can explain, by least squares, is replaced by their v.
 * The w are kept orthonormal, and the v combined alike, so that the least squares are projections.
 */
export class Krylov implements Accelerator {
  private readonly corrections = new Vectors();
  private readonly changes = new Vectors();
  private readonly newest = new Vectors();
  private dimension = 0;

  improve({ correction }: Step, count: number): void {
    const { corrections, changes } = this;
    const n = correction.length;
    if (count === 0) this.dimension = 0;
    else this.extend(correction);
    const solution = changes.at(this.dimension, n);
    solution.set(correction);
    for (let k = 0; k < this.dimension; k++) {
      const share = dot(changes.at(k, n), solution);
      addScaled(correction, -share, changes.at(k, n));
      addScaled(correction, share, corrections.at(k, n));
    }
    corrections.at(this.dimension, n).set(correction);
  }

  /** The next pair holds the last correction and the solution that it came from. */
  private extend(solution: Float64Array): void {
    const { corrections, changes, dimension } = this;
    const n = solution.length;
    const v = corrections.at(dimension, n);
    const w = changes.at(dimension, n);
    addScaled(w, -1, solution);
    const before = norm(w);
    if (before === 0) return;
    const newestV = this.newest.at(0, n);
    const newestW = this.newest.at(1, n);
    newestV.set(v);
    newestW.set(w);
    for (let k = 0; k < dimension; k++) {
      const share = dot(changes.at(k, n), w);
      addScaled(w, -share, changes.at(k, n));
      addScaled(v, -share, corrections.at(k, n));
    }
    const length = norm(w);
    if (length > DEPENDENT * before) this.keep(dimension, v, w, length);
    else this.keep(0, newestV, newestW, before);
  }

  /** Makes a pair the last of the subspace, at this place. */
  private keep(place: number, v: Float64Array, w: Float64Array, length: number): void {
    const keptV = this.corrections.at(place, v.length);
    const keptW = this.changes.at(place, v.length);
    for (let i = 0; i < v.length; i++) {
      keptV[i] = v[i] / length;
      keptW[i] = w[i] / length;
    }
    this.dimension = place + 1;
  }
}
