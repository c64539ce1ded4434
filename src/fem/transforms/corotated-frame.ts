// Crisfield's frame of a beam in space: e1 follows the chord, and e2 and e3 are those of the ends' mean rotation,
// turned onto it. It lies in a scratch array, and is valid from one `pose` to the next.
import { type int, type Reals, realsFrom } from '../../kernels/subset.js';
import { Geometry } from './frame.js';
import { addCross, combine3, dot3, halfway, rotate } from './rotations.js';

export const enum Pose {
  Stretch,
  Length,
  /** The sines of each end's rotations from the frame, about e1, e3 and −e2. */
  Sines = 2,
  Axes = 8,
  MeanAxes = 17,
  /** Each end's three axes. */
  Triads = 26,
  Arms = 44,
  /** The work conjugates of the three axes and of the mean rotation. */
  Pulls = 50,
  Scratch = 62,
  Count = 66,
}

/** @inline */
function vectorOf(frame: Reals, first: Pose, k: int): Reals {
  return realsFrom(frame, first + 3 * k);
}

/** Follows the nodes' relative translation and their two quaternions. Returns false if the ends have met. */
export function pose(frame: Reals, geometry: Reals, translation: Reals, rotations: Reals): boolean {
  const L = geometry[Geometry.Length];
  const meanRotation = realsFrom(frame, Pose.Scratch);
  halfway(rotations, realsFrom(rotations, 4), meanRotation);
  for (let k = 0; k < 3; k++) {
    rotate(meanRotation, realsFrom(geometry, Geometry.X + 3 * k), vectorOf(frame, Pose.MeanAxes, k));
  }
  for (let end = 0; end < 2; end++) {
    const rotation = realsFrom(rotations, 4 * end);
    rotate(rotation, realsFrom(geometry, Geometry.Offsets + 3 * end), vectorOf(frame, Pose.Arms, end));
    for (let k = 0; k < 3; k++) {
      rotate(rotation, realsFrom(geometry, Geometry.X + 3 * k), vectorOf(frame, Pose.Triads, 3 * end + k));
    }
  }
  const chord = vectorOf(frame, Pose.Axes, 0);
  let growth = 0;
  for (let d = 0; d < 3; d++) {
    const first = frame[Pose.Arms + d] - geometry[Geometry.Offsets + d];
    const moved = translation[d] + (frame[Pose.Arms + 3 + d] - geometry[Geometry.Offsets + 3 + d]) - first;
    chord[d] = L * geometry[Geometry.X + d] + moved;
    growth += (2 * L * geometry[Geometry.X + d] + moved) * moved;
  }
  const length = Math.sqrt(dot3(chord, chord));
  frame[Pose.Length] = length;
  frame[Pose.Stretch] = growth / (length + L);
  for (let d = 0; d < 3; d++) chord[d] /= length;
  for (let k = 1; k < 3; k++) {
    const mean = vectorOf(frame, Pose.MeanAxes, k);
    const lean = dot3(mean, chord) / 2;
    for (let d = 0; d < 3; d++) frame[Pose.Axes + 3 * k + d] = mean[d] - lean * (chord[d] + frame[Pose.MeanAxes + d]);
  }
  for (let end = 0; end < 2; end++) {
    frame[Pose.Sines + 3 * end] = sineOf(frame, end, 1, 2);
    frame[Pose.Sines + 3 * end + 1] = sineOf(frame, end, 0, 1);
    frame[Pose.Sines + 3 * end + 2] = sineOf(frame, end, 0, 2);
  }
  for (let k = 0; k < 6; k++) if (!(Math.abs(frame[Pose.Sines + k]) < 1)) return false;
  return length > 0;
}

/** (r[a] · e[b] − r[b] · e[a]) / 2, for an end's triad r. @inline */
function sineOf(frame: Reals, end: int, a: int, b: int): number {
  const forward = dot3(vectorOf(frame, Pose.Triads, 3 * end + a), vectorOf(frame, Pose.Axes, b));
  return (forward - dot3(vectorOf(frame, Pose.Triads, 3 * end + b), vectorOf(frame, Pose.Axes, a))) / 2;
}

/** Writes the nodal forces and moments that do the virtual work of the basic forces q. */
export function posedForces(frame: Reals, q: Reals, out: Reals): void {
  const chord = vectorOf(frame, Pose.Axes, 0);
  const meanChord = vectorOf(frame, Pose.MeanAxes, 0);
  const onChord = vectorOf(frame, Pose.Pulls, 0);
  const onMean = vectorOf(frame, Pose.Pulls, 3);
  const scratch = realsFrom(frame, Pose.Scratch);
  for (let d = 0; d < 12; d++) {
    out[d] = 0;
    frame[Pose.Pulls + d] = 0;
  }
  // The work of each end's moments is shared between the spin of its triad and the frame.
  for (let end = 0; end < 2; end++) {
    addMoment(frame, end, 0, (2 * end - 1) * q[5], 1, 2, out);
    addMoment(frame, end, 1, q[1 + end], 0, 1, out);
    addMoment(frame, end, 2, -q[3 + end], 0, 2, out);
  }
  // e2 and e3 move with the chord and with the mean rotation, whose spin is taken as the mean of the ends'.
  for (let k = 1; k < 3; k++) {
    const mean = vectorOf(frame, Pose.MeanAxes, k);
    const pull = vectorOf(frame, Pose.Pulls, k);
    const lean = dot3(mean, chord) / 2;
    const share = (dot3(chord, pull) + dot3(meanChord, pull)) / 2;
    combine3(1, pull, -share, chord, scratch);
    addCross(0.5, mean, scratch, onMean, 0);
    addCross(-0.5 * lean, meanChord, pull, onMean, 0);
    for (let d = 0; d < 3; d++) onChord[d] -= share * mean[d] + lean * pull[d];
  }
  const length = frame[Pose.Length];
  combine3(1 / length, onChord, q[0] - dot3(onChord, chord) / length, chord, scratch);
  for (let end = 0; end < 2; end++) {
    const sign: number = 2 * end - 1;
    for (let d = 0; d < 3; d++) {
      out[6 * end + d] = sign * scratch[d];
      out[6 * end + 3 + d] += onMean[d];
    }
    addCross(sign, vectorOf(frame, Pose.Arms, end), scratch, out, 6 * end + 3);
  }
}

/** For the angle that `sineOf` gives with the same a and b. */
function addMoment(frame: Reals, end: int, angle: int, moment: number, a: int, b: int, out: Reals): void {
  if (moment === 0) return;
  const sine = frame[Pose.Sines + 3 * end + angle];
  const m = moment / (2 * Math.sqrt(1 - sine * sine));
  const first = vectorOf(frame, Pose.Triads, 3 * end + a);
  const second = vectorOf(frame, Pose.Triads, 3 * end + b);
  const onFirst = vectorOf(frame, Pose.Pulls, a);
  const onSecond = vectorOf(frame, Pose.Pulls, b);
  addCross(m, first, vectorOf(frame, Pose.Axes, b), out, 6 * end + 3);
  addCross(-m, second, vectorOf(frame, Pose.Axes, a), out, 6 * end + 3);
  combine3(1, onSecond, m, first, onSecond);
  combine3(1, onFirst, -m, second, onFirst);
}
