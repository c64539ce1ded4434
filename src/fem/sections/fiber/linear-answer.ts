// While sensitivities take a variant through a step, a fibre section answers by a linearisation and runs no fibre.
import type { int, Reals } from '../../../kernels/subset.js';

/**
 * The places in a linearisation. With m coupled deformations its outputs are their m forces and then the upper triangle
 * of their tangent, by rows: five in a plane, nine in space.
 */
export const enum Answer {
  IsOn = 0,
  /** The deformations about which it is made, and how far the last ones asked for lay from them. */
  Origin = 1,
  Moved = 4,
  /** The outputs there, and what the variant's history and constants add to them. */
  Base = 7,
  Added = 16,
  /** Three for each output: its slopes by the deformations. */
  Slopes = 25,
  Size = 52,
}

function output(answer: Reals, o: int): number {
  const at = Answer.Slopes + 3 * o;
  const change =
    answer[Answer.Added + o] +
    answer[at] * answer[Answer.Moved] +
    answer[at + 1] * answer[Answer.Moved + 1] +
    answer[at + 2] * answer[Answer.Moved + 2];
  return answer[Answer.Base + o] + change;
}

/** Writes the coupled forces and stiffnesses into the state of a section of order n. */
export function answerLinearly(answer: Reals, state: Reals, n: int): void {
  const m = Math.min(n, 3);
  for (let r = 0; r < m; r++) answer[Answer.Moved + r] = state[r] - answer[Answer.Origin + r];
  let o = m;
  for (let r = 0; r < m; r++) {
    state[n + r] = output(answer, r);
    for (let c = r; c < m; c++) {
      const stiffness = output(answer, o++);
      state[(2 + r) * n + c] = stiffness;
      state[(2 + c) * n + r] = stiffness;
    }
  }
}

/** Starts a linearisation about a section's state, with no slopes yet. */
export function startAnswer(answer: Reals, state: Reals, n: int): void {
  const m = Math.min(n, 3);
  let o = m;
  for (let r = 0; r < m; r++) {
    answer[Answer.Origin + r] = state[r];
    answer[Answer.Base + r] = state[n + r];
    for (let c = r; c < m; c++) answer[Answer.Base + o++] = state[(2 + r) * n + c];
  }
  for (let at: int = Answer.Slopes; at < Answer.Size; at++) answer[at] = 0;
}
