import fs from 'node:fs';
import { userInfo } from 'node:os';
import type { FileKind, FileStatus, FileSystem, OpenFile } from './host.js';
import { once } from './once.js';
import { systemCode } from './system-error.js';

function kindOf(stats: fs.Stats): FileKind {
  if (stats.isFile()) return 'file';
  if (stats.isDirectory()) return 'directory';
  if (stats.isSymbolicLink()) return 'link';
  if (stats.isCharacterDevice()) return 'characterSpecial';
  if (stats.isBlockDevice()) return 'blockSpecial';
  return stats.isFIFO() ? 'fifo' : 'socket';
}

function status(path: string, ofLink = false): FileStatus | undefined {
  let stats: fs.Stats | undefined;
  try {
    stats = (ofLink ? fs.lstatSync : fs.statSync)(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
  if (!stats) return undefined;
  const { size, mode, dev, ino, nlink, uid, gid } = stats;
  const [atime, mtime, ctime] = [stats.atimeMs, stats.mtimeMs, stats.ctimeMs].map((ms) => Math.floor(ms / 1000));
  return { type: kindOf(stats), size, mode, dev, ino, nlink, uid, gid, atime, mtime, ctime };
}

function open(path: string, mode: string): OpenFile {
  const descriptor = fs.openSync(path, mode);
  // Pipes and terminals have no positions.
  const isSeekable = once(() => fs.fstatSync(descriptor).isFile());
  const size = (): number => fs.fstatSync(descriptor).size;
  return {
    read: (into, position) => fs.readSync(descriptor, into, 0, into.length, isSeekable() ? position : null),
    write(bytes, position) {
      const start = !mode.startsWith('a') && isSeekable() ? (position ?? size()) : undefined;
      for (let done = 0; done < bytes.length;) {
        done += fs.writeSync(descriptor, bytes, done, bytes.length - done, start === undefined ? null : start + done);
      }
    },
    size,
    truncate: (length) => fs.ftruncateSync(descriptor, length),
    sync: () => fs.fsyncSync(descriptor),
    close: () => fs.closeSync(descriptor),
  };
}

function copy(from: string, to: string): void {
  fs.cpSync(from, to, { recursive: true, preserveTimestamps: true, verbatimSymlinks: true });
}

function remove(path: string, recursive = false): void {
  if (!fs.lstatSync(path).isDirectory()) fs.unlinkSync(path);
  else if (recursive) fs.rmSync(path, { recursive });
  else fs.rmdirSync(path);
}

const accessBits = { read: fs.constants.R_OK, write: fs.constants.W_OK, execute: fs.constants.X_OK };

/** The machine's files. */
export const nodeFiles: FileSystem = {
  readFile: (path) => fs.readFileSync(path),
  open,
  status,
  permits(path, access) {
    try {
      fs.accessSync(path, accessBits[access]);
      return true;
    } catch {
      return false;
    }
  },
  owns(path) {
    const { uid } = userInfo();
    // Windows has no user ids.
    return uid < 0 ? status(path) !== undefined : status(path)?.uid === uid;
  },
  list: (path) => fs.readdirSync(path),
  realPath: (path) => fs.realpathSync(path),
  readLink: (path) => fs.readlinkSync(path),
  makeDirectory: (path) => void fs.mkdirSync(path, { recursive: true }),
  remove,
  rename(from, to) {
    try {
      fs.renameSync(from, to);
    } catch (error) {
      if (systemCode(error) !== 'EXDEV') throw error;
      copy(from, to);
      remove(from, true);
    }
  },
  copy,
  link: (path, target, kind) => (kind === 'hard' ? fs.linkSync(target, path) : fs.symlinkSync(target, path)),
  setTimes: (path, atime, mtime) => fs.utimesSync(path, atime, mtime),
  setMode: (path, mode) => fs.chmodSync(path, mode),
};
