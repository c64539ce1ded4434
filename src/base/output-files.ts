// What it takes to write where the user says, without destroying a file of theirs.
import { basename, dirname, join, resolve } from 'node:path';
import type { FileSystem } from './host.js';

const MOST_LINKS = 40;
const HEAD_SIZE = 4096;

/** The path at which a write would land, through links, even if nothing is there yet. */
export function destinationOf(files: FileSystem, path: string, links = 0): string {
  if (files.status(path)) return files.realPath(path);
  if (dirname(path) === path) return path;
  const folder = destinationOf(files, dirname(path), links);
  const isLink = links < MOST_LINKS && files.status(path, true)?.type === 'link';
  return isLink ? destinationOf(files, resolve(folder, files.readLink(path)), links + 1) : join(folder, basename(path));
}

export function isSameFile(files: FileSystem, path: string, other: string): boolean {
  const [a, b] = [files.status(path), files.status(other)];
  // Some network drives number no files.
  if (a?.ino && b?.ino) return a.ino === b.ino && a.dev === b.dev;
  return destinationOf(files, path) === destinationOf(files, other);
}

/** Whether a path is a pipe, a device or an open descriptor, none of which a write can destroy. */
export function isStream(files: FileSystem, path: string): boolean {
  const type = files.status(path)?.type;
  return /^\/dev\/(?:stdout|stderr|fd\/\d+)$/.test(path) || type === 'fifo' || type === 'characterSpecial';
}

/** Whether a path is free, or holds an empty file or one whose start shows that tsees wrote it. */
export function isReplaceable(files: FileSystem, path: string, signature?: RegExp): boolean {
  const status = files.status(path);
  if (!status) return true;
  if (status.type !== 'file') return false;
  if (status.size === 0) return true;
  if (!signature || !files.permits(path, 'read')) return false;
  const [file, head] = [files.open(path, 'r'), Buffer.alloc(HEAD_SIZE)];
  try {
    return signature.test(head.toString('utf8', 0, file.read(head, 0)));
  } finally {
    file.close();
  }
}
