import type { FileSystem, Host } from '../../base/host.js';
import { Entangled, type FileGuard, type FileLog, guardedFiles } from '../../parallel/files.js';

/** Something that a run wrote to the console. A remark is a warning or a notice, which each line of a script gives once. */
export type Utterance = readonly [kind: 'output' | 'error' | 'remark', text: string];

/** Stands between a session and its host, so that a run out of its turn leaves no mark on the world. */
export class Gate implements FileGuard {
  /** The host as scripts see it. */
  readonly host: Host;
  /** For recorders, whose files each run starts anew. */
  readonly unguarded: FileSystem;
  /** The files that they have written. */
  readonly recorded = new Set<string>();
  log: FileLog | undefined = undefined;
  /** While there is this list, it takes the console's place, and every other effect throws Entangled. */
  held: Utterance[] | undefined = undefined;
  /** Meanwhile, the files of the recorders that are defined. */
  opened: string[] | undefined = undefined;

  constructor(host: Host) {
    const unless =
      <Args extends unknown[], Result>(effect: string, act: (...args: Args) => Result) =>
      (...args: Args): Result => {
        if (this.shut) throw new Entangled(effect);
        return act(...args);
      };
    const { programs, files } = host;
    this.unguarded = { ...files, open: (path, mode) => (this.recorded.add(path), files.open(path, mode)) };
    this.host = {
      ...host,
      files: guardedFiles(files, this),
      programs: {
        run: unless('runs a program', programs.run.bind(programs)),
        start: unless('runs a program', programs.start.bind(programs)),
      },
      readLine: unless('reads standard input', () => host.readLine()),
      writeOutput: (text) => void (this.held ? this.held.push(['output', text]) : host.writeOutput(text)),
      writeError: (text) => void (this.held ? this.held.push(['error', text]) : host.writeError(text)),
    };
  }

  /** A recorder is about to be defined. One that `adds` to its file needs all earlier runs' rows to be there. */
  beforeRecorder(path: string, adds: boolean): void {
    if (adds && this.shut) throw new Entangled("adds to a recorder's file");
    this.opened?.push(path);
  }

  get shut(): boolean {
    return this.held !== undefined;
  }
}
