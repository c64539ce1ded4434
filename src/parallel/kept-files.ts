// A resumed script runs again from its first line, where it may empty or delete the log that its evaluator had filled.
// So the files that saved analyses wrote are copied first, and put back when each analysis goes on or the run ends.
import { dirname, join, relative, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import type { FileSystem, OpenFile } from '../base/host.js';
import { systemReason } from '../base/system-error.js';
import type { SavedOutput } from './checkpoint-format.js';
import { sha256 } from './hash.js';

const CHUNK = 1 << 20;
/** A log is known by its length and by this many of its last bytes, since reading all of it at each save would be slow. */
const SAMPLE = 1 << 16;
const COPY_NAME = /^[0-9a-f]{64}(?:\.new)?$/;

function using<T>(file: OpenFile, use: (file: OpenFile) => T): T {
  try {
    return use(file);
  } finally {
    file.close();
  }
}

function* chunksOf(files: FileSystem, path: string, start = 0, end = Infinity): Generator<Uint8Array> {
  const file = files.open(path, 'r');
  try {
    for (let at = start, stop = Math.min(end, file.size()); at < stop; at += CHUNK) {
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK, stop - at));
      yield chunk.subarray(0, file.read(chunk, at));
    }
  } finally {
    file.close();
  }
}

/** Of a file's bytes from `start` up to `end`. */
export function digestOfFile(files: FileSystem, path: string, start?: number, end?: number): string {
  return sha256(chunksOf(files, path, start, end));
}

export function digestOfEnd(files: FileSystem, path: string, size: number): string {
  return digestOfFile(files, path, Math.max(0, size - SAMPLE), size);
}

/** Writes in place, so that a channel that is open on the file stays on it. */
function write(files: FileSystem, path: string, mode: 'w' | 'a', chunks: Iterable<Uint8Array>): void {
  files.makeDirectory(dirname(path));
  using(files.open(path, mode), (file) => {
    for (const chunk of chunks) file.write(chunk);
  });
}

/** What a log held beyond the checkpoint. It lies in a file beside the log until the log has it again. */
interface Surplus {
  readonly path: string;
  readonly start: number;
  readonly size: number;
  /** Whether that file holds nothing else. */
  readonly isAlone: boolean;
}

export class KeptFiles {
  /** For each analysis that may still need them, its outputs. */
  private readonly waiting = new Map<number, readonly SavedOutput[]>();
  /** By the name of the original. */
  private readonly copies = new Map<string, string>();
  private readonly surpluses: Surplus[] = [];

  /** Outputs are named relative to `directory`, and the copies lie in `folder`. */
  constructor(
    private readonly files: FileSystem,
    private readonly directory: string,
    private readonly folder: string,
    private readonly notice: (message: string) => void,
  ) {}

  /** A copy that is there already comes from a run that was killed before it could put it back. */
  keep(analyses: readonly { ordinal: number; outputs: readonly SavedOutput[] }[]): void {
    const { files } = this;
    for (const { ordinal, outputs } of analyses) this.waiting.set(ordinal, outputs);
    const latest = new Map(analyses.flatMap(({ outputs }) => outputs.map((output) => [output.name, output])));
    for (const [name, output] of latest) {
      const [path, copy] = [resolve(this.directory, name), join(this.folder, sha256([JSON.stringify(output)]))];
      if (!files.status(copy) && files.status(path)?.type === 'file') {
        this.trying(`keep a copy of "${name}"`, () => {
          write(files, `${copy}.new`, 'w', chunksOf(files, path));
          files.rename(`${copy}.new`, copy);
        });
      }
      if (files.status(copy)) this.copies.set(name, copy);
    }
  }

  /** The name of a log that no longer starts with what an analysis had written. */
  findAltered(outputs: readonly SavedOutput[]): string | undefined {
    return outputs.find(({ name, size, end }) => {
      const copy = this.copies.get(name);
      return end !== undefined && (copy === undefined || digestOfEnd(this.files, copy, size) !== end);
    })?.name;
  }

  /** Gives an analysis's files back, and cuts its logs where it was saved, since it will write the rest again. */
  restore(ordinal: number): void {
    const { files } = this;
    const others = [...this.waiting].flatMap(([other, outputs]) => (other > ordinal ? outputs : []));
    const neededLater = new Set(others.map(({ name }) => name));
    for (const { name, size, end } of this.waiting.get(ordinal) ?? []) {
      const [path, copy] = [resolve(this.directory, name), this.copies.get(name)];
      if (copy === undefined || (end === undefined && neededLater.has(name))) continue;
      this.trying(`restore "${name}"`, () => {
        const surplus = end === undefined ? 0 : files.status(copy)!.size - size;
        if (surplus > 0 && !neededLater.has(name) && !this.surpluses.some((one) => one.path === path)) {
          this.surpluses.push({ path, start: size, size: surplus, isAlone: !files.status(`${path}.cut`) });
          write(files, `${path}.cut`, 'a', chunksOf(files, copy, size));
        }
        write(files, path, 'w', chunksOf(files, copy, 0, end === undefined ? Infinity : size));
      });
    }
  }

  /** The analysis has ended, or has been saved anew. */
  release(ordinal: number): void {
    if (this.waiting.delete(ordinal) && this.waiting.size === 0) this.discard();
  }

  /** The run is over, and its files are closed. Those of analyses that it did not take up are left as they were found. */
  close(): void {
    const { files } = this;
    for (const name of new Set([...this.waiting.values()].flat().map((output) => output.name))) {
      const [path, copy] = [resolve(this.directory, name), this.copies.get(name)];
      if (copy !== undefined) this.trying(`restore "${name}"`, () => write(files, path, 'w', chunksOf(files, copy)));
    }
    this.waiting.clear();
    if (this.copies.size > 0) this.discard();
    for (const { path, start, size, isAlone } of this.surpluses.splice(0)) {
      const cut = `${path}.cut`;
      if (!files.status(cut)) continue;
      const isBack = files.status(path) && digestOfFile(files, path, start, start + size) === digestOfFile(files, cut);
      if (isAlone && isBack) files.remove(cut);
      else
        this.notice(
          `what "${relative(this.directory, path)}" had gained after the checkpoint is kept in "${relative(this.directory, cut)}"`,
        );
    }
  }

  /** Removes the copies, also those that a killed run has left. */
  discard(): void {
    const { files, folder } = this;
    this.copies.clear();
    if (files.status(folder)?.type !== 'directory') return;
    for (const name of files.list(folder)) if (COPY_NAME.test(name)) files.remove(join(folder, name));
    if (files.list(folder).length === 0) files.remove(folder);
  }

  private trying(purpose: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      throw new InputError(`cannot ${purpose} for --resume: ${systemReason(error)}`);
    }
  }
}
