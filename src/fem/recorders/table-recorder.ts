import type { Domain } from '../domain/domain.js';
import { type RowLayout, summaryText } from './layouts.js';
import type { Outlet } from './outlet.js';
import type { Probe } from './probe.js';
import type { Recorder, RecorderDescription } from './recorder.js';

export interface RecorderPlan {
  readonly type: string;
  readonly response: string;
  /** Called for the first row, since a script may name what it has yet to define. */
  readonly findProbes: () => Probe[];
  /** For several rows at each step: calls `take` whenever the probes are ready for one. */
  readonly eachRow?: (take: () => void) => void;
  readonly withTime: boolean;
  /** The least time between rows, and the part of it by which a row may come early. */
  readonly interval: number;
  readonly tolerance: number;
  /** Whether each row goes to disk at once. */
  readonly eager: boolean;
  readonly layout: RowLayout;
  readonly outlet: Outlet;
}

const TIME: Probe = { subject: '', labels: ['time'], xml: [], read() {} };

/** Reads a row of values from its probes at each step that is due. */
abstract class TableRecorder implements Recorder {
  protected abstract readonly rows: RecorderDescription['rows'];
  protected probes: readonly Probe[] | undefined;
  /** The time, and then the probes' values. */
  protected row = new Float64Array(0);
  /** Where each probe's values start in the row. */
  private starts: number[] = [];
  private started = false;
  /** Whether it has rows that are no rerun's: since the last rerun, and from before it. */
  private hasOwnRows = false;
  private hasKeptRows = false;
  private due = -Infinity;
  private previous = -Infinity;

  constructor(
    private readonly domain: Domain,
    protected readonly plan: RecorderPlan,
  ) {}

  abstract value(column: number, row: number): number | undefined;

  /** Takes in `row`. */
  protected abstract take(): void;

  /** The probes as the file's columns have them. */
  protected abstract columns(probes: readonly Probe[]): readonly Probe[];

  /** The rows that are written anew at each flush. */
  protected summary(): string {
    return '';
  }

  get path(): string | undefined {
    return this.plan.outlet.path;
  }

  record(): void {
    const { interval, tolerance, eager, eachRow } = this.plan;
    if (interval > 0) {
      const time = this.domain.clock.reading;
      // A script that sets the time back starts a new history.
      const early = time >= this.previous && time < this.due - interval * tolerance;
      this.previous = time;
      if (early) return;
      this.due = time + interval;
    }
    if (eachRow) eachRow(this.read.bind(this));
    else this.read();
    if (eager) this.flush();
  }

  flush(): void {
    const { outlet, layout } = this.plan;
    outlet.flush(this.started ? this.summary() + layout.footer : '');
  }

  restart(): void {
    this.due = -Infinity;
  }

  beginRerun(alone: boolean): void {
    const { outlet } = this.plan;
    if (this.hasOwnRows) {
      outlet.append(this.summary());
      outlet.keep();
      this.hasKeptRows = true;
    }
    outlet.clear();
    if (alone && this.hasKeptRows) outlet.setAside();
    this.restart();
    this.started = this.hasKeptRows && !alone;
  }

  endRerun(): void {
    this.hasOwnRows = false;
  }

  bringBack(): void {
    const { outlet, layout } = this.plan;
    if (!outlet.bringBack(this.probes && this.started ? layout.header(this.columns(this.probes)).length : 0)) return;
    this.started = true;
    this.flush();
  }

  close(): void {
    this.flush();
  }

  describe(): RecorderDescription {
    const { type, response, outlet, layout } = this.plan;
    const probes = this.probes ? this.columns(this.probes) : [];
    const columns = probes.flatMap(({ subject, labels }) =>
      labels.map((label) => (label === 'time' ? label : `${subject} ${label}`)),
    );
    return { type, response, file: outlet.path, format: layout.format, rows: this.rows, columns };
  }

  private read(): void {
    const probes = this.started && this.probes ? this.probes : this.start();
    this.hasOwnRows = true;
    const { row, starts } = this;
    if (this.plan.withTime) row[0] = this.domain.clock.reading;
    for (let p = 0; p < probes.length; p++) probes[p].read(row, starts[p]);
    this.take();
  }

  private start(): readonly Probe[] {
    const { findProbes, outlet, layout } = this.plan;
    if (!this.probes) {
      this.probes = findProbes();
      let end = 1;
      this.starts = this.probes.map(({ labels }) => (end += labels.length) - labels.length);
      this.row = new Float64Array(end);
    }
    if (!this.started) outlet.append(layout.header(this.columns(this.probes)));
    this.started = true;
    return this.probes;
  }
}

/** A row for each step. */
export class HistoryRecorder extends TableRecorder {
  protected readonly rows = 'history';
  private written: Float64Array | undefined;

  value(column: number): number | undefined {
    return this.written?.[column];
  }

  protected columns(probes: readonly Probe[]): readonly Probe[] {
    return this.plan.withTime ? [TIME, ...probes] : probes;
  }

  protected take(): void {
    const { outlet, layout, withTime } = this.plan;
    this.written ??= this.row.subarray(withTime ? 0 : 1);
    if (this.written.length > 0) outlet.appendRow(layout, this.written);
  }
}

/** Three rows: minima, maxima and largest magnitudes. With the time, each value follows the time of its first coming. */
export class EnvelopeRecorder extends TableRecorder {
  protected readonly rows = 'envelope';
  /** The three rows, one after another. */
  private extremes = new Float64Array(0);

  value(column: number, row: number): number | undefined {
    const width = this.extremes.length / 3;
    return column >= 0 && column < width ? this.extremes.at(row * width + column) : undefined;
  }

  override restart(): void {
    super.restart();
    this.extremes = new Float64Array(0);
  }

  protected columns(probes: readonly Probe[]): readonly Probe[] {
    if (!this.plan.withTime) return probes;
    return probes.map((probe) => ({ ...probe, labels: probe.labels.flatMap((label) => ['time', label]) }));
  }

  protected take(): void {
    const { row } = this;
    const stride = this.plan.withTime ? 2 : 1;
    const width = stride * (row.length - 1);
    if (this.extremes.length === 0) {
      this.extremes = new Float64Array(3 * width)
        .fill(Infinity)
        .fill(-Infinity, width)
        .fill(-1, 2 * width);
    }
    const { extremes } = this;
    let changed = false;
    for (let kind = 0, at = stride - 1; kind < 3; kind++) {
      for (let i = 1; i < row.length; i++, at += stride) {
        const value = kind === 2 ? Math.abs(row[i]) : row[i];
        if (kind === 0 ? value >= extremes[at] : value <= extremes[at]) continue;
        extremes[at] = value;
        if (stride === 2) extremes[at - 1] = row[0];
        changed = true;
      }
    }
    if (changed) this.plan.outlet.summarise(extremes);
  }

  protected override summary(): string {
    return summaryText(this.plan.layout, this.extremes);
  }
}
