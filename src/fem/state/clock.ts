import type { State, StateStore } from './store.js';

const enum Slot {
  Time,
  RoundOff,
  Count,
}

/** The nearest number of 14 digits. Printing it is the sure way, but takes as long as a small model's step. */
function withoutRoundOff(x: number): number {
  const size = Math.abs(x);
  // The powers of ten up to 1e22 are exact.
  let scale = 1e8;
  while (scale < 1e22 && size * scale < 1e13) scale *= 10;
  const digits = Math.round(size * scale);
  const isSure = digits > 1e13 && digits < 1e14 && Math.abs(size * scale - digits) < 0.48;
  return isSure ? (Math.sign(x) * digits) / scale : Number(x.toPrecision(14));
}

/** The time of a transient analysis, or the pseudo-time of a static one. */
export class Clock {
  /** Whether the latest step that began is one of a transient analysis. */
  transient = false;
  /** The whole length of the latest time step that began; 0 before the first. */
  timeStep = 0;
  /** Its first number is the time, which kernels read there. */
  readonly state: State;
  /** The last reading, and the sum that it was rounded from. Every recorder asks for it at every step. */
  private rounded = 0;
  private unrounded = 0;

  constructor(store: StateStore) {
    this.state = store.allocate(Slot.Count);
  }

  /**
   * The plain sum of the steps. Loads are read at this time, because a series that drops to zero at its last point
   * must fall on the same side of that point as it does in OpenSees.
   */
  get time(): number {
    return this.state.trial[Slot.Time];
  }

  get committedTime(): number {
    return this.state.committed[Slot.Time];
  }

  /** The length of the step being tried. */
  get dt(): number {
    return this.state.trial[Slot.Time] - this.state.committed[Slot.Time];
  }

  /** The time without the round-off of its sum, as scripts and recorders see it: ten steps of 0.1 are 1. */
  get reading(): number {
    const { trial } = this.state;
    const sum = trial[Slot.Time] + trial[Slot.RoundOff];
    if (sum !== this.unrounded) this.rounded = withoutRoundOff((this.unrounded = sum));
    return this.rounded;
  }

  advance(step: number): void {
    const { trial } = this.state;
    const before = trial[Slot.Time];
    const sum = before + step;
    // Knuth's two-sum gives the exact error of the addition.
    const stepTaken = sum - before;
    trial[Slot.RoundOff] += before - (sum - stepTaken) + (step - stepTaken);
    trial[Slot.Time] = sum;
  }

  /** Takes the trial time to exactly this value. */
  jump(time: number): void {
    this.state.trial[Slot.Time] = time;
  }

  revert(): void {
    this.state.trial.set(this.state.committed);
  }

  /** Sets the time between steps. */
  set(time: number): void {
    const { trial, committed } = this.state;
    trial[Slot.Time] = time;
    trial[Slot.RoundOff] = 0;
    committed.set(trial);
  }
}
