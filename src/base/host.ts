/** A file open for reading or writing bytes. */
export interface OpenFile {
  /** Reads at a position, and returns the count of bytes; 0 at the end. */
  read(into: Uint8Array, position: number): number;
  /** Writes at a position, or at the end when there is none. */
  write(bytes: Uint8Array, position?: number): void;
  size(): number;
  close(): void;
}

/** Files, by absolute path. */
export interface FileSystem {
  readFile(path: string): Uint8Array;
  /** The modes are C's: r, r+, w, w+, a, a+. */
  open(path: string, mode: string): OpenFile;
}

/** Everything that the interpreter needs from outside: console, files and clock. */
export interface Host {
  readonly files: FileSystem;
  /** The folder in which an interpreter starts. */
  readonly directory: string;
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** Element 0 turns nonzero on Ctrl-C. Another thread may set it. */
  readonly interrupt: Int32Array;
  writeOutput(text: string): void;
  writeError(text: string): void;
  /** A line of standard input without its end, or undefined when there is no more. */
  readLine(): string | undefined;
  /** Milliseconds since 1970, with a fraction. */
  now(): number;
  sleep(milliseconds: number): void;
}
