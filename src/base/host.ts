/** A file open for reading or writing bytes. */
export interface OpenFile {
  /** Reads at a position, and returns the count of bytes; 0 at the end. */
  read(into: Uint8Array, position: number): number;
  /** Writes at a position, or at the end when there is none. */
  write(bytes: Uint8Array, position?: number): void;
  size(): number;
  truncate(size: number): void;
  /** Waits until what was written would outlast a loss of power. */
  sync?(): void;
  close(): void;
}

export type FileKind = 'file' | 'directory' | 'link' | 'characterSpecial' | 'blockSpecial' | 'fifo' | 'socket';

/** What POSIX's stat tells, under its names. Times are seconds since 1970. */
export interface FileStatus extends Readonly<Record<StatusNumber, number>> {
  readonly type: FileKind;
}
type StatusNumber = 'size' | 'mode' | 'atime' | 'mtime' | 'ctime' | 'dev' | 'ino' | 'nlink' | 'uid' | 'gid';

/** Files, by absolute path. A failure is an error with a POSIX `code`; `systemReason` puts it into words. */
export interface FileSystem {
  readFile(path: string): Uint8Array;
  /** The modes are C's: r, r+, w, w+, a, a+. */
  open(path: string, mode: string): OpenFile;
  /** Undefined where nothing is. Links are followed, unless the link itself is asked for. */
  status(path: string, ofLink?: boolean): FileStatus | undefined;
  permits(path: string, access: 'read' | 'write' | 'execute'): boolean;
  /** Whether it belongs to the user. */
  owns(path: string): boolean;
  /** The names in a folder. */
  list(path: string): string[];
  realPath(path: string): string;
  readLink(path: string): string;
  /** Makes the folders above it too. */
  makeDirectory(path: string): void;
  /** Removes a file or an empty folder, or with `recursive` any folder. */
  remove(path: string, recursive?: boolean): void;
  rename(from: string, to: string): void;
  /** Copies a file, or a folder with all that is in it. */
  copy(from: string, to: string): void;
  link(path: string, target: string, kind: 'symbolic' | 'hard'): void;
  setTimes(path: string, atime: number, mtime: number): void;
  setMode(path: string, mode: number): void;
}

export interface Program {
  readonly words: readonly string[];
  readonly directory: string;
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** Without it, the program shares our standard input. */
  readonly input?: Uint8Array;
  /** Send standard error where standard output goes. */
  readonly mergeErrors?: boolean;
}

export interface ProgramResult {
  readonly pid: number;
  /** The exit status, or the name of the signal that ended it. */
  readonly status: number | string;
  readonly output: Uint8Array;
  readonly errors: Uint8Array;
}

/** Other programs. */
export interface Programs {
  /** Runs one to its end. */
  run(program: Program): ProgramResult;
  /** Starts one that outlives the call, and returns its process id. Its two outputs are appended to files, if named. */
  start(program: Program, outputPath?: string, errorPath?: string): number;
}

/** Everything that the interpreter needs from outside: console, files and clock. */
export interface Host {
  readonly files: FileSystem;
  readonly programs: Programs;
  /** The folder in which an interpreter starts. */
  readonly directory: string;
  readonly environment: Readonly<Record<string, string | undefined>>;
  readonly processId: number;
  /** The operating system, under Node's name for it. */
  readonly platform: NodeJS.Platform;
  /** Element 0 turns nonzero on Ctrl-C. Another thread may set it. */
  readonly interrupt: Int32Array;
  /** Hands the memory of a buffer of rows to a thread that writes them while this one is busy. */
  readonly shareRows?: (memory: SharedArrayBuffer) => void;
  writeOutput(text: string): void;
  writeError(text: string): void;
  /** A line of standard input without its end, or undefined when there is no more. */
  readLine(): string | undefined;
  /** Milliseconds since 1970, with a fraction. */
  now(): number;
  /** Returns early on Ctrl-C. */
  sleep(milliseconds: number): void;
}
