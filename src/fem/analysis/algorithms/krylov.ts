import { addScaled, dot, norm } from '../../../numerics/vector.js';
import type { Step } from '../step.js';
import type { Accelerator } from './modified-newton.js';
import { Vectors } from './vectors.js';

/** A change that adds less than this part of itself to the newer ones is left out, since round-off would set its share. */
const DEPENDENT = 1e-6;

/**
 * Carlson and Miller's acceleration, as Scott and Fenves apply it. Each earlier correction v changed the matrix's
 * solution by −w. The part of the new solution that the w can explain, by least squares, is replaced by their v.
 * The w are made orthonormal, newest first, and the v combined alike, so that the least squares are projections.
 */
export class Krylov implements Accelerator {
  readonly spans = true;
  private readonly corrections = new Vectors();
  private readonly changes = new Vectors();
  private readonly basisV = new Vectors();
  private readonly basisW = new Vectors();

  improve({ correction }: Step, count: number): void {
    const { corrections, changes, basisV, basisW } = this;
    const n = correction.length;
    const solution = changes.at(count, n);
    solution.set(correction);
    if (count > 0) addScaled(changes.at(count - 1, n), -1, solution);
    for (let k = count - 1, rank = 0; k >= 0; k--) {
      if (!this.extendBasis(rank, corrections.at(k, n), changes.at(k, n))) continue;
      const share = dot(basisW.at(rank, n), solution);
      addScaled(correction, -share, basisW.at(rank, n));
      addScaled(correction, share, basisV.at(rank++, n));
    }
    corrections.at(count, n).set(correction);
  }

  /** Puts what is new in a pair after the first `rank` pairs of the basis. Returns false if nothing is. */
  private extendBasis(rank: number, correction: Float64Array, change: Float64Array): boolean {
    const { basisV, basisW } = this;
    const n = change.length;
    const v = basisV.at(rank, n);
    const w = basisW.at(rank, n);
    v.set(correction);
    w.set(change);
    for (let k = 0; k < rank; k++) {
      const share = dot(basisW.at(k, n), w);
      addScaled(w, -share, basisW.at(k, n));
      addScaled(v, -share, basisV.at(k, n));
    }
    const length = norm(w);
    if (!(length > DEPENDENT * norm(change))) return false;
    for (let i = 0; i < n; i++) {
      v[i] /= length;
      w[i] /= length;
    }
    return true;
  }
}
