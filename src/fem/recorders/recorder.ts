/** Writes something of the model after each converged step. */
export interface Recorder {
  /** The absolute path of its file, if it has one. */
  readonly path?: string;
  record(): void;
  /** Puts all that was recorded on disk. */
  flush(): void;
  /** Starts over, because the model was reset. */
  restart(): void;
  /** Flushes and lets go of the file. A journal may bring the recorder back, and it must then go on where it was. */
  close(): void;
}
