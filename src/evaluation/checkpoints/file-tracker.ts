// The files that an analysis's evaluations have read and written. Names are relative to the folder in which the run
// started, so that the folder can be moved.
import { dirname, extname, relative, resolve } from 'node:path';
import type { FileSystem } from '../../base/host.js';
import type { SavedInput, SavedOutput } from '../../parallel/checkpoint-format.js';
import type { FileUse } from '../../parallel/files.js';
import { sha256 } from '../../parallel/hash.js';
import { digestOfEnd, digestOfFile } from '../../parallel/kept-files.js';
import { namesIn } from '../../tcl/library/index.js';
import type { Session } from '../../session/session.js';

interface Seen {
  readonly kind: 'contents' | 'status';
  readonly digest: string;
  readonly mtime: number | undefined;
}

export class FileTracker {
  /** Whether an evaluation has read standard input, which a resumed run cannot skip. */
  readsInput = false;
  private readonly files: FileSystem;
  private readonly directory: string;
  private readonly seen = new Map<string, Seen>();
  private readonly listed = new Set<string>();
  /** For each path, whether it is a log: a file that builds on what it held, and is not written anew. */
  private readonly written = new Map<string, boolean>();
  /** What evaluations have made or changed, with the folders above it. None of it is an input. */
  private readonly changed = new Set<string>();
  /** When the first program ran, in whole seconds like the times of files. */
  private programsSince = Infinity;

  constructor(private readonly session: Session) {
    this.files = session.sandbox.unwatched;
    this.directory = session.host.directory;
  }

  note(use: FileUse, path: string): void {
    const { seen, written, files } = this;
    if (use === 'input') this.readsInput = true;
    else if (use === 'program')
      this.programsSince = Math.min(this.programsSince, Math.floor(this.session.host.now() / 1000));
    else if (use === 'list') this.listed.add(path);
    else if (use === 'contents' || use === 'status') {
      if (this.isProduct(path) || seen.get(path)?.kind === use || seen.get(path)?.kind === 'contents') return;
      const mtime = files.status(path)?.mtime;
      if (mtime !== undefined && mtime >= this.programsSince) this.changed.add(path);
      else seen.set(path, { kind: use, digest: this.digestOf(use, path), mtime });
    } else {
      if (use !== 'change') written.set(path, use === 'append' || seen.get(path)?.kind === 'contents');
      for (let above = path; !this.changed.has(above); above = dirname(above)) this.changed.add(above);
    }
  }

  /** Starts from the files that a checkpoint lists. */
  takeUp(inputs: readonly SavedInput[], outputs: readonly SavedOutput[]): void {
    for (const { kind, name } of inputs)
      if (kind === 'contents' || kind === 'status' || kind === 'list') this.note(kind, this.pathOf(name));
    for (const { name, end } of outputs) this.note(end === undefined ? 'write' : 'append', this.pathOf(name));
  }

  inputs(): SavedInput[] {
    if (this.programsSince < Infinity) this.findProductsOfPrograms();
    const seen = [...this.seen].filter(([path]) => !this.isProduct(path));
    const inputs: SavedInput[] = seen.map(([path, { kind, digest }]) => ({ kind, name: this.nameOf(path), digest }));
    const found = seen.flatMap(([path, { mtime }]) => (mtime === undefined ? [] : [path]));
    for (const folder of this.listed) {
      // A folder also holds results and the logs of batch jobs, so only files like those that were used count.
      const endingsOf = (paths: Iterable<string>): Set<string> =>
        new Set([...paths].filter((path) => dirname(path) === folder).map((path) => extname(path)));
      const ofProducts = endingsOf([...this.changed, ...this.session.sandbox.recorded]);
      const endings = [...endingsOf(found)].filter((ending) => !ofProducts.has(ending));
      inputs.push({ kind: 'list', name: this.nameOf(folder), endings, digest: this.digestOf('list', folder, endings) });
    }
    return inputs;
  }

  outputs(): SavedOutput[] {
    return [...this.written].flatMap(([path, isLog]) => {
      const { type, size = 0 } = this.files.status(path) ?? {};
      if (type !== 'file') return [];
      return [{ name: this.nameOf(path), size, end: isLog ? digestOfEnd(this.files, path, size) : undefined }];
    });
  }

  /** What a saved input's digest would be now. */
  presentDigest({ kind, name, endings }: SavedInput): string {
    return this.digestOf(kind, this.pathOf(name), endings);
  }

  nameOf(path: string): string {
    return relative(this.directory, path) || '.';
  }

  private pathOf(name: string): string {
    return resolve(this.directory, name);
  }

  private isProduct(path: string): boolean {
    return this.changed.has(path) || this.session.sandbox.recorded.has(path);
  }

  /** Nothing tells which files a program writes, so any that has changed since counts as its result. */
  private findProductsOfPrograms(): void {
    for (const [path, { kind, digest, mtime }] of this.seen) {
      if (this.changed.has(path)) continue;
      const isRecent = mtime !== undefined && mtime >= this.programsSince - 1;
      if (this.files.status(path)?.mtime !== mtime || (isRecent && this.digestOf(kind, path) !== digest))
        this.changed.add(path);
    }
  }

  private digestOf(kind: SavedInput['kind'], path: string, endings: readonly string[] = []): string {
    const { files } = this;
    if (kind === 'list')
      return sha256(
        namesIn(files, path)
          .filter((name) => endings.includes(extname(name)))
          .sort(),
      );
    const status = files.status(path);
    if (status?.type !== 'file') return status?.type ?? 'missing';
    return kind === 'contents' && files.permits(path, 'read') ? digestOfFile(files, path) : `${status.size} bytes`;
  }
}
