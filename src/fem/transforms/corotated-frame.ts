import { addCross, combine, dot, halfway, rotate } from './rotations.js';
import type { Transform } from './transform.js';

function vectors(count: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(3));
}

/**
 * Crisfield's frame of a beam in space: e1 follows the chord, and e2 and e3 are those of the ends' mean rotation,
 * turned onto it. It is a workspace, valid from one `pose` to the next.
 */
export class CorotatedFrame {
  stretch = 0;
  /** The sines of each end's rotations from the frame, about e1, e3 and −e2. */
  readonly sines = new Float64Array(6);
  private length = 0;
  private readonly e = vectors(3);
  private readonly mean = vectors(3);
  private readonly triads = [vectors(3), vectors(3)];
  private readonly arms = vectors(2);
  /** The work conjugates of the vectors of e, and scratch. */
  private readonly pulls = vectors(5);
  private readonly meanRotation = new Float64Array(4);

  constructor(private readonly member: Pick<Transform, 'axes' | 'offsets' | 'length'>) {}

  /** Follows the nodes' relative translation and their rotations. Returns false if the ends have met. */
  pose(translation: Float64Array, rotations: readonly Float64Array[]): boolean {
    const { e, mean, triads, arms, sines } = this;
    const { axes, offsets, length: L } = this.member;
    halfway(rotations[0], rotations[1], this.meanRotation);
    for (let k = 0; k < 3; k++) rotate(this.meanRotation, axes[k], mean[k]);
    for (let end = 0; end < 2; end++) {
      rotate(rotations[end], offsets[end], arms[end]);
      for (let k = 0; k < 3; k++) rotate(rotations[end], axes[k], triads[end][k]);
    }
    let growth = 0;
    for (let d = 0; d < 3; d++) {
      const moved = translation[d] + (arms[1][d] - offsets[1][d]) - (arms[0][d] - offsets[0][d]);
      e[0][d] = L * axes[0][d] + moved;
      growth += (2 * L * axes[0][d] + moved) * moved;
    }
    this.length = Math.sqrt(dot(e[0], e[0]));
    this.stretch = growth / (this.length + L);
    for (let d = 0; d < 3; d++) e[0][d] /= this.length;
    for (let k = 1; k < 3; k++) {
      const lean = dot(mean[k], e[0]) / 2;
      for (let d = 0; d < 3; d++) e[k][d] = mean[k][d] - lean * (e[0][d] + mean[0][d]);
    }
    let sound = this.length > 0;
    for (let end = 0, at = 0; end < 2; end++, at += 3) {
      const r = triads[end];
      sines[at] = (dot(r[1], e[2]) - dot(r[2], e[1])) / 2;
      sines[at + 1] = (dot(r[0], e[1]) - dot(r[1], e[0])) / 2;
      sines[at + 2] = (dot(r[0], e[2]) - dot(r[2], e[0])) / 2;
      for (let k = at; k < at + 3; k++) sound &&= Math.abs(sines[k]) < 1;
    }
    return sound;
  }

  /** Writes, from `at`, the nodal forces and moments that do the virtual work of the basic forces q. */
  nodalForces(q: Float64Array, out: Float64Array, at: number): void {
    const { e, mean, arms, pulls } = this;
    const onChord = pulls[0];
    const onMean = pulls[3];
    for (let d = 0; d < 12; d++) out[at + d] = 0;
    for (let k = 0; k < 4; k++) pulls[k].fill(0);
    this.addEnd(0, -q[5], q[1], -q[3], out, at + 3);
    this.addEnd(1, q[5], q[2], -q[4], out, at + 9);

    // e2 and e3 move with the chord and with the mean rotation, whose spin is taken as the mean of the ends'.
    const scratch = pulls[4];
    for (let k = 1; k < 3; k++) {
      const lean = dot(mean[k], e[0]) / 2;
      const share = (dot(e[0], pulls[k]) + dot(mean[0], pulls[k])) / 2;
      combine(1, pulls[k], -share, e[0], scratch);
      addCross(0.5, mean[k], scratch, onMean, 0);
      addCross(-0.5 * lean, mean[0], pulls[k], onMean, 0);
      for (let d = 0; d < 3; d++) onChord[d] -= share * mean[k][d] + lean * pulls[k][d];
    }
    combine(1 / this.length, onChord, q[0] - dot(onChord, e[0]) / this.length, e[0], scratch);
    for (let end = 0; end < 2; end++) {
      const sign = 2 * end - 1;
      for (let d = 0; d < 3; d++) {
        out[at + 6 * end + d] = sign * scratch[d];
        out[at + 6 * end + 3 + d] += onMean[d];
      }
      addCross(sign, arms[end], scratch, out, at + 6 * end + 3);
    }
  }

  /** The work of one end's moments about e1, e3 and −e2, shared between the spin of its triad and the frame. */
  private addEnd(end: number, aboutX: number, aboutZ: number, againstY: number, out: Float64Array, at: number): void {
    this.addMoment(end, 0, aboutX, 1, 2, out, at);
    this.addMoment(end, 1, aboutZ, 0, 1, out, at);
    this.addMoment(end, 2, againstY, 0, 2, out, at);
  }

  /** For the angle whose sine is (r[a] · e[b] − r[b] · e[a]) / 2. */
  private addMoment(
    end: number,
    angle: number,
    moment: number,
    a: number,
    b: number,
    out: Float64Array,
    at: number,
  ): void {
    const { e, pulls } = this;
    const r = this.triads[end];
    const sine = this.sines[3 * end + angle];
    const m = moment / (2 * Math.sqrt(1 - sine * sine));
    addCross(m, r[a], e[b], out, at);
    addCross(-m, r[b], e[a], out, at);
    combine(1, pulls[b], m, r[a], pulls[b]);
    combine(1, pulls[a], -m, r[b], pulls[a]);
  }
}
