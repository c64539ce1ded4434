/** What a recorder writes, for whoever wants to read it back. */
export interface RecorderDescription {
  /** As the script named it: `Node`, `EnvelopeDrift`. */
  readonly type: string;
  readonly response: string;
  /** An absolute path. */
  readonly file: string | undefined;
  readonly format: 'text' | 'csv' | 'xml' | 'binary';
  /** A row per step, or the three rows of minima, maxima and largest magnitudes. */
  readonly rows: 'history' | 'envelope';
  /** One label per column, such as `time` or `node 3 D1`. There are none before the first row. */
  readonly columns: readonly string[];
}

/** Writes something of the model after each converged step. */
export interface Recorder {
  /** The absolute path of its file, if it has one. */
  readonly path?: string;
  record(): void;
  /** Puts all that was recorded on disk. */
  flush(): void;
  /** The model was reset. An envelope starts over, and a history goes on below the rows that it has. */
  restart(): void;
  /**
   * A rerun of the model begins, whose rows replace those of the rerun before. What the script itself has recorded
   * stays above them, or with `alone` is set aside until `bringBack`, so that the file holds this run alone.
   */
  beginRerun(alone: boolean): void;
  endRerun(): void;
  bringBack(): void;
  /** Flushes for what may be the last time. A journal may bring the recorder back, and it then goes on where it was. */
  close(): void;
  describe(): RecorderDescription;
  /** A value of the last row, or of a row of an envelope; both count from 0. */
  value(column: number, row: number): number | undefined;
}
