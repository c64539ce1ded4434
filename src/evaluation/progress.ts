import { formatG } from '../base/printf.js';
import type { SamplingProgress } from '../reliability/sampling-state.js';

/** In milliseconds. */
const QUIET_START = 1000;
const INTERVAL = 200;

export function formatDuration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  if (seconds < 100) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

const grouped = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');

/** The line that tells how one analysis is getting on. */
export class Progress {
  private readonly started: number;
  private due: number;
  private evaluations = 0;
  /** The sampling run in hand: where and when it began, and what it last reported. */
  private sampling:
    { readonly first: number; readonly started: number; latest?: Omit<SamplingProgress, 'state'> } | undefined;
  private sinceReport = 0;

  constructor(
    private readonly show: ((text?: string) => void) | undefined,
    private readonly now: () => number,
  ) {
    this.started = now();
    this.due = this.started + QUIET_START;
  }

  /** The samples still to come, as far as a sampling run has told. */
  get remaining(): number {
    const latest = this.sampling?.latest;
    return latest ? latest.expected - latest.samples - this.sinceReport : 0;
  }

  count(evaluations: number): void {
    this.evaluations += evaluations;
    this.sinceReport += evaluations;
    this.update();
  }

  beginSampling(first: number): void {
    this.sampling = { first, started: this.now() };
  }

  sampled(latest: Omit<SamplingProgress, 'state'>): void {
    if (this.sampling) this.sampling.latest = latest;
    this.sinceReport = 0;
    this.update();
  }

  endSampling(): void {
    this.sampling = undefined;
  }

  /** `pending` points are done, and not yet counted. */
  update(pending = 0): void {
    if (!this.show || this.now() < this.due) return;
    this.due = this.now() + INTERVAL;
    this.show(this.describe(pending));
  }

  close(): void {
    this.show?.();
  }

  private describe(pending: number): string {
    const { sampling } = this;
    if (!sampling?.latest)
      return `${grouped(this.evaluations + pending)} evaluations in ${formatDuration(this.now() - this.started)}`;
    const { samples, expected, estimate, cov } = sampling.latest;
    const done = Math.min(expected, samples + this.sinceReport + pending);
    const left = ((this.now() - sampling.started) * (expected - done)) / (done - sampling.first);
    const result = Number.isFinite(cov)
      ? `estimate ${formatG(estimate, 4)}, c.o.v. ${formatG(cov, 2)}`
      : 'no estimate yet';
    return `${grouped(done)} of ${grouped(expected)} samples, ${result}, ${formatDuration(left)} left`;
  }
}
