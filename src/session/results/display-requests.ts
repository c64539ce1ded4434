import type { Session } from '../session.js';

/** A window that shows the structure. */
export interface ViewRequest {
  readonly title: string;
  /** The numbers last given to each view command, such as `vup` or `display`, by its name. */
  readonly settings: Map<string, number[]>;
}

/** A window that plots columns of a recorder's file against each other. */
export interface PlotRequest {
  readonly title: string;
  /** The files as the script named them. With two, x comes from the first and y from the second. */
  readonly files: readonly string[];
  /** Pairs of an x and a y column, counted from 1. */
  readonly columns: readonly (readonly [number, number])[];
}

/** What the script has asked to see. */
export class DisplayRequests {
  readonly views: ViewRequest[] = [];
  readonly plots: PlotRequest[] = [];
  private announced = false;

  constructor(private readonly session: Session) {}

  /** Says once that nothing is drawn. Returns whether the request is worth keeping, which one from a rerun is not. */
  accept(): boolean {
    if (!this.announced)
      this.session.monitor.notice(
        'display commands are accepted, but open no window; --report draws what they ask for',
      );
    this.announced = true;
    return !this.session.rerunning;
  }
}
