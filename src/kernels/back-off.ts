/** In milliseconds: the stretch over which sharing is judged, and the rests that follow a bad one. */
const TRIAL = 30;
const SHORTEST_REST = 40;
const LONGEST_REST = 2500;
const REST_GROWTH = 3;
/** Sharing must save this part of the time that the shared runs take. */
const LEAST_SAVING = 0.1;
/** And during them the process must get this much of a second core. */
const LEAST_SECOND_CORE = 0.45;

/** The milliseconds that all threads of the process have run. */
function processorTime(): number {
  // eslint-disable-next-line no-restricted-globals -- It steers only the count of threads, which changes no result.
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Stops the sharing of tasks for ever longer rests while it does not pay, as when other programs keep the cores busy. */
export class BackOff {
  private restsUntil = 0;
  private rest = SHORTEST_REST;
  // The present trial.
  private since = NaN;
  private processorBefore = 0;
  private latest = 0;
  private shared = 0;
  private saved = 0;

  constructor(private readonly readProcessorTime = processorTime) {}

  /** Whether a run that starts now may be shared. */
  allows(now: number): boolean {
    if (now < this.restsUntil) return false;
    // After a long pause, in which the program may have waited for input, the clocks say nothing about the cores.
    if (Number.isNaN(this.since) || now > this.latest + TRIAL) {
      this.since = this.latest = now;
      this.processorBefore = this.readProcessorTime();
      this.shared = this.saved = 0;
    }
    return true;
  }

  /** Notes a shared run, and the sum of the times that its threads worked. */
  note(start: number, end: number, worked: number): void {
    this.latest = end;
    this.shared += end - start;
    this.saved += worked - (end - start);
    if (end < this.since + TRIAL) return;
    const extra = this.readProcessorTime() - this.processorBefore - (end - this.since);
    const pays = this.saved > LEAST_SAVING * this.shared && extra > LEAST_SECOND_CORE * this.shared;
    if (!pays) this.restsUntil = end + this.rest;
    this.rest = Math.max(SHORTEST_REST, Math.min(this.rest * (pays ? 1 / REST_GROWTH : REST_GROWTH), LONGEST_REST));
    this.since = NaN;
  }
}
