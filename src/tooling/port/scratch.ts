// A copy of the user's files that is made as they are changed, so that a run leaves the real ones alone.
import { dirname, join, resolve } from 'node:path';
import type { FileSystem, Host, Program, Programs } from '../../base/host.js';

/**
 * Every path has a copy, its twin, under `root`. A path is read from its twin once that exists, and only twins are
 * written.
 */
class Twins {
  /** Paths at and under which only the twins count. */
  private readonly taken = new Set<string>();

  constructor(
    private readonly real: FileSystem,
    private readonly root: string,
  ) {}

  twin(path: string): string {
    return join(this.root, path.replace(/^(\w):/, '$1'));
  }

  isTaken(path: string): boolean {
    return this.taken.has(path) || (dirname(path) !== path && this.isTaken(dirname(path)));
  }

  forReading(path: string): string {
    const isDevice = this.real.status(path)?.type === 'characterSpecial';
    return !isDevice && (this.isTaken(path) || !this.real.status(path)) ? this.twin(path) : path;
  }

  /** The twin, in a folder that exists if the real one does, and with the real contents if they are to be kept. */
  forWriting(path: string, keep: boolean): string {
    if (this.real.status(path)?.type === 'characterSpecial') return path;
    const twin = this.twin(path);
    if (this.isTaken(path)) return twin;
    if (this.real.status(dirname(path))?.type === 'directory') this.real.makeDirectory(dirname(twin));
    if (keep) this.copy(path, new Set());
    this.taken.add(path);
    return twin;
  }

  /** Links are followed, since a write through one would reach the real file. */
  private copy(path: string, around: ReadonlySet<string>): void {
    const { real } = this;
    const type = real.status(path)?.type;
    if (this.isTaken(path) || path === this.root) return;
    if (type === 'file' && real.permits(path, 'read')) real.copy(real.realPath(path), this.twin(path));
    else if (type === 'directory' && !around.has(real.realPath(path))) {
      real.makeDirectory(this.twin(path));
      const inside = new Set([...around, real.realPath(path)]);
      for (const name of real.list(path)) this.copy(join(path, name), inside);
    }
  }

  list(path: string): string[] {
    const { real } = this;
    if (this.forReading(path) !== path) return real.list(this.twin(path));
    const names = new Set([...real.list(path), ...(real.status(this.twin(path)) ? real.list(this.twin(path)) : [])]);
    return [...names].filter((name) => real.status(this.forReading(join(path, name)), true));
  }
}

/** A host's files and programs, with all writing sent under the folder `root`. */
export function inScratch({ files: real, programs }: Host, root: string): { files: FileSystem; programs: Programs } {
  const twins = new Twins(real, root);
  const read = (path: string): string => twins.forReading(path);
  const kept = (path: string): string => twins.forWriting(path, true);
  // Another program sees real files, so it runs in a whole copy of its folder.
  const moved = (program: Program): Program => ({ ...program, directory: kept(program.directory) });
  const files: FileSystem = {
    readFile: (path) => real.readFile(read(path)),
    open: (path, mode) => real.open(mode === 'r' ? read(path) : twins.forWriting(path, !mode.startsWith('w')), mode),
    status: (path, ofLink) => real.status(read(path), ofLink),
    permits: (path, access) => real.permits(read(path), access),
    owns: (path) => real.owns(read(path)),
    list: (path) => twins.list(path),
    realPath: (path) => (read(path) === path ? real.realPath(path) : path),
    readLink: (path) => real.readLink(read(path)),
    makeDirectory: (path) => real.makeDirectory(twins.twin(path)),
    remove: (path, recursive) => real.remove(kept(path), recursive),
    rename: (from, to) => real.rename(kept(from), kept(to)),
    copy: (from, to) => real.copy(kept(from), kept(to)),
    link: (path, target, kind) => real.link(kept(path), kept(resolve(dirname(path), target)), kind),
    setTimes: (path, atime, mtime) => real.setTimes(kept(path), atime, mtime),
    setMode: (path, mode) => real.setMode(kept(path), mode),
  };
  return {
    files,
    programs: {
      run: (program) => programs.run(moved(program)),
      start: (program, output, errors) =>
        programs.start(moved(program), output && kept(output), errors && kept(errors)),
    },
  };
}
