// The file systems of speculative runs and of workers.
import { dirname } from 'node:path';
import type { FileStatus, FileSystem, OpenFile } from '../base/host.js';
import { systemCode, systemError } from '../base/system-error.js';

/** Aborts a speculative run just before a side effect, such as writing to a file. Tcl's `catch` does not stop it. */
export class SideEffectError extends Error {}

const QUESTIONS = ['readFile', 'status', 'permits', 'owns', 'list', 'realPath', 'readLink'] as const;
const CHANGES = ['remove', 'rename', 'copy', 'link', 'setTimes', 'setMode'] as const;
type Question = (typeof QUESTIONS)[number];
type Answer = { readonly result: unknown } | { readonly code: string };

/** What a file system was asked and what it answered, contents included. It is plain data. */
export type FileLog = Map<string, Answer>;

type Ask = (question: Question, args: readonly unknown[]) => unknown;

const keyOf = (question: Question, args: readonly unknown[]): string => [question, ...args].join('\0');

/** The contents of the files that were read, in the order of reading, except those at some paths. */
export function contentsIn(log: FileLog | undefined, except?: ReadonlySet<string>): Uint8Array[] {
  return [...(log ?? [])].flatMap(([key, answer]) =>
    'result' in answer && answer.result instanceof Uint8Array && !except?.has(key.split('\0')[1])
      ? [answer.result]
      : [],
  );
}

function put(files: FileSystem, question: Question, args: readonly unknown[]): unknown {
  return Reflect.apply(files[question], files, args);
}

function answering(ask: Ask): Pick<FileSystem, Question> {
  const methods = QUESTIONS.map((question) => [question, (...args: unknown[]) => ask(question, args)]);
  return Object.fromEntries(methods) as Pick<FileSystem, Question>;
}

function changing(
  change: (name: (typeof CHANGES)[number], args: unknown[]) => void,
): Pick<FileSystem, (typeof CHANGES)[number]> {
  const methods = CHANGES.map((name) => [name, (...args: unknown[]) => change(name, args)]);
  return Object.fromEntries(methods) as Pick<FileSystem, (typeof CHANGES)[number]>;
}

class MemoryFile implements OpenFile {
  private length: number;

  constructor(private buffer: Uint8Array = new Uint8Array(0)) {
    this.length = buffer.length;
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  read(into: Uint8Array, position: number): number {
    const part = this.bytes.subarray(position, position + into.length);
    into.set(part);
    return part.length;
  }

  write(bytes: Uint8Array, position = this.length): void {
    const end = position + bytes.length;
    if (end > this.buffer.length) this.buffer = Buffer.concat([this.bytes], 2 * end);
    this.buffer.set(bytes, position);
    this.length = Math.max(this.length, end);
  }

  size(): number {
    return this.length;
  }

  truncate(size: number): void {
    this.length = Math.min(this.length, size);
  }

  close(): void {}
}

/** How a run uses a file, or else that it runs a program or reads standard input. */
export type FileUse = 'contents' | 'status' | 'list' | 'write' | 'append' | 'change' | 'program' | 'input';

export interface FileGuard {
  /** Hears of each use just before it. */
  hear(use: FileUse, path: string): void;
  /** Where questions and answers are noted, if anywhere. */
  readonly log: FileLog | undefined;
  /** While true, whatever would change a file throws SideEffectError. */
  readonly blocksEffects: boolean;
}

/** The same files, behind a guard. Folders may always be made: doing so twice or early does no harm. */
export function guardedFiles(files: FileSystem, guard: FileGuard): FileSystem {
  const questions = answering((question, args) => {
    guard.hear(question === 'readFile' ? 'contents' : question === 'list' ? 'list' : 'status', String(args[0]));
    if (!guard.log) return put(files, question, args);
    try {
      const result = put(files, question, args);
      guard.log.set(keyOf(question, args), { result });
      return result;
    } catch (error) {
      const code = systemCode(error);
      if (code !== undefined) guard.log.set(keyOf(question, args), { code });
      throw error;
    }
  });
  return {
    ...questions,
    ...changing((name, args) => {
      if (guard.blocksEffects) throw new SideEffectError('changes files');
      const [path, target] = args.map(String);
      if (name === 'copy' || name === 'rename') guard.hear('write', target);
      guard.hear(name === 'copy' ? 'contents' : 'change', path);
      Reflect.apply(files[name], files, args);
    }),
    makeDirectory(path) {
      guard.hear('change', path);
      files.makeDirectory(path);
    },
    open(path, mode) {
      if (!guard.blocksEffects) {
        guard.hear(mode === 'r' ? 'contents' : mode.startsWith('w') ? 'write' : 'append', path);
        return files.open(path, mode);
      }
      if (mode !== 'r') throw new SideEffectError('writes to a file');
      const type = questions.status(path)?.type;
      if (type && type !== 'file' && type !== 'directory') throw new SideEffectError('reads from a pipe or a device');
      return new MemoryFile(questions.readFile(path));
    },
  };
}

/** A replica without a disk has asked about a file that its job does not carry. */
export class FileNotSent extends SideEffectError {}

function statusOf(type: 'file' | 'directory', size: number): FileStatus {
  return { type, size, mode: 0o700, atime: 0, mtime: 0, ctime: 0, dev: 0, ino: 0, nlink: 1, uid: 0, gid: 0 };
}

/**
 * A replica's files. What it writes stays in memory. All else is answered from the coordinator's log, and then from the
 * disk, if it is given one. It changes nothing on that disk.
 */
export function replicaFiles(known: () => FileLog | undefined, disk: FileSystem | undefined): FileSystem {
  const written = new Map<string, MemoryFile>();
  const folders = new Set<string>();
  const questions = answering((question, args) => {
    const path = String(args[0]);
    const own = written.get(path);
    if (own && question === 'readFile') return own.bytes.slice();
    if (own && question === 'status') return statusOf('file', own.size());
    if (question === 'status' && folders.has(path)) return statusOf('directory', 0);
    const answer = known()?.get(keyOf(question, args));
    if (answer && 'code' in answer) throw systemError(answer.code);
    if (answer) return answer.result;
    if (!disk) throw new FileNotSent(`uses "${path}", which was not sent to the workers`);
    return put(disk, question, args);
  });
  return {
    ...questions,
    ...changing(() => {
      throw systemError('EROFS');
    }),
    makeDirectory: (path) => void folders.add(path),
    open(path, mode) {
      if (mode === 'r') return new MemoryFile(questions.readFile(path));
      if (mode.startsWith('w') || !written.has(path)) written.set(path, new MemoryFile());
      folders.add(dirname(path));
      return written.get(path) as MemoryFile;
    },
  };
}
