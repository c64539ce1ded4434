import { resolve } from 'node:path';
import type { FileSystem, Host, Program } from '../base/host.js';
import { SideEffectError, type FileGuard, type FileLog, type FileUse, guardedFiles } from '../parallel/files.js';

/** Something that a run wrote to the console. A remark is a warning or a notice, which each line of a script gives once. */
export type ConsoleMessage = readonly [kind: 'output' | 'error' | 'remark', text: string];

/** What a run did with a file. */
export type FileEvent = readonly [use: FileUse, path: string];

/** What a speculative run has used. */
export interface RunUsage {
  /** Variables. */
  readonly reads: readonly string[];
  /** The files of the recorders that it defined. A worker's are only in its memory. */
  readonly recorded: readonly string[];
  /** What it did with other files, if anything. */
  readonly files?: readonly FileEvent[];
}

/** Follows what the runs of an analysis use. */
export interface UseObserver {
  hearFile(use: FileUse, path: string): void;
  /** A speculative run has been committed. */
  hearRun(used: RunUsage): void;
}

/**
 * Wraps a session's host. It reports each use of a file, for checkpoints. During a speculative run it also collects the
 * console's output and stops every other side effect.
 */
export class SandboxedHost implements FileGuard {
  /** The host as scripts see it. */
  readonly host: Host;
  /** The file system for recorders. They may write during a speculative run, since each run starts their files anew. */
  readonly unguarded: FileSystem;
  /** The files that they have written. */
  readonly recorded = new Set<string>();
  /** The file system for tsees's own use, which is neither reported nor blocked. */
  readonly unwatched: FileSystem;
  observer: UseObserver | undefined = undefined;
  /** While set, uses of files are collected here and the observer is not told. */
  heard: FileEvent[] | undefined = undefined;
  log: FileLog | undefined = undefined;
  /** While set, console output is collected here, and every other side effect throws SideEffectError. */
  held: ConsoleMessage[] | undefined = undefined;
  /** While set, it collects the paths of the recorders that are defined. */
  opened: string[] | undefined = undefined;

  constructor(host: Host) {
    const unless =
      <Args extends unknown[], Result>(effect: string, act: (...args: Args) => Result) =>
      (...args: Args): Result => {
        if (this.blocksEffects) throw new SideEffectError(effect);
        return act(...args);
      };
    const { programs, files } = host;
    this.unwatched = files;
    this.unguarded = { ...files, open: (path, mode) => (this.recorded.add(path), files.open(path, mode)) };
    this.host = {
      ...host,
      files: guardedFiles(files, this),
      programs: {
        run: unless('runs a program', (program) => programs.run(this.announce(program))),
        start: unless('runs a program', (program, ...paths) => programs.start(this.announce(program), ...paths)),
      },
      readLine: unless('reads standard input', () => (this.hear('input', ''), host.readLine())),
      writeOutput: (text) => void (this.held ? this.held.push(['output', text]) : host.writeOutput(text)),
      writeError: (text) => void (this.held ? this.held.push(['error', text]) : host.writeError(text)),
    };
  }

  /**
   * Called before a recorder is defined. One that appends to its file depends on all earlier runs, so a speculative run
   * may not define it.
   */
  beforeRecorder(path: string, adds: boolean): void {
    if (adds && this.blocksEffects) throw new SideEffectError("adds to a recorder's file");
    if (this.opened) this.opened.push(path);
    else this.hear(adds ? 'append' : 'write', path);
  }

  get blocksEffects(): boolean {
    return this.held !== undefined;
  }

  hear(use: FileUse, path: string): void {
    if (this.heard) this.heard.push([use, path]);
    else this.observer?.hearFile(use, path);
  }

  /** All that we know of what a program reads is the files that its words name. */
  private announce(program: Program): Program {
    if (!this.observer) return program;
    for (const path of program.words.map((word) => resolve(program.directory, word)))
      if (this.unwatched.status(path)?.type === 'file') this.hear('contents', path);
    this.hear('program', '');
    return program;
  }
}
