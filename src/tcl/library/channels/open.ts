import type { OpenFile } from '../../../base/host.js';
import { systemError } from '../../../base/system-error.js';
import { TclError } from '../../errors.js';
import type { Interp } from '../../interp.js';
import { peekList, toSafeInt, toText, type Value } from '../../value.js';
import { binaryEncoding } from '../encodings.js';
import { findPath, resolveOutputPath, unreadable } from '../paths/search.js';
import { announceAccess } from '../paths/workspace.js';
import { openPipeline } from './pipe.js';
import { withUsage } from '../table.js';
import type { TclChannel } from './channel.js';
import { FileChannel, type Access } from './file-channel.js';
import { Channels } from './registry.js';

const SHORTHANDS: Readonly<Record<string, readonly string[]>> = {
  r: ['RDONLY'],
  'r+': ['RDWR'],
  w: ['WRONLY', 'CREAT', 'TRUNC'],
  'w+': ['RDWR', 'CREAT', 'TRUNC'],
  a: ['WRONLY', 'CREAT', 'APPEND'],
  'a+': ['RDWR', 'CREAT', 'AT_END'],
};
const FLAGS = ['RDONLY', 'WRONLY', 'RDWR', 'APPEND', 'BINARY', 'CREAT', 'EXCL', 'NOCTTY', 'NONBLOCK', 'TRUNC'];

function readFlags(value: Value): Set<string> {
  const mode = toText(value);
  if (/^[a-z]/.test(mode)) {
    if (!/^[rwa](\+?b?|b\+)$/.test(mode)) throw new TclError(`illegal access mode "${mode}"`);
    return new Set([...SHORTHANDS[mode.replace('b', '')], ...(mode.includes('b') ? ['BINARY'] : [])]);
  }
  const flags = peekList(value).map(toText);
  const unknown = flags.find((flag) => !FLAGS.includes(flag));
  if (unknown !== undefined) {
    throw new TclError(`invalid access mode "${unknown}": must be ${FLAGS.slice(0, -1).join(', ')}, or TRUNC`);
  }
  if (!flags.some((flag) => /^(RD|WR)/.test(flag))) {
    throw new TclError('access mode must include either RDONLY, WRONLY, or RDWR');
  }
  return new Set(flags);
}

function openFile(interp: Interp, path: string, flags: ReadonlySet<string>, permissions?: number): OpenFile {
  const { files } = interp.host;
  const status = files.status(path);
  if (status?.type === 'directory') throw systemError('EISDIR');
  if (status && flags.has('CREAT') && flags.has('EXCL')) throw systemError('EEXIST');
  if (!status && !flags.has('CREAT')) return files.open(path, 'r');
  const plus = flags.has('WRONLY') ? '' : '+';
  const kept = flags.has('RDONLY') ? 'r' : 'r+';
  const fresh = !status || flags.has('TRUNC');
  const file = files.open(path, flags.has('APPEND') && !flags.has('TRUNC') ? `a${plus}` : fresh ? `w${plus}` : kept);
  // The new file's mode shows the umask.
  if (!status && permissions !== undefined) files.setMode(path, permissions & (files.status(path)!.mode | 0o111));
  return file;
}

/** Opens a file with POSIX's flags. */
export function openChannel(
  interp: Interp,
  name: string,
  flags: ReadonlySet<string>,
  permissions?: number,
): TclChannel {
  const access: Access = {
    readable: !flags.has('WRONLY'),
    writable: !flags.has('RDONLY'),
    appends: flags.has('APPEND'),
  };
  if (name.startsWith('|')) return openPipeline(interp, peekList(name.slice(1)).map(toText), access);
  // A file that is to be changed is never one from beside the script.
  const path = flags.has('CREAT') ? resolveOutputPath(interp, name) : findPath(interp, name, !access.writable).path;
  announceAccess(interp, path);
  try {
    const channel = new FileChannel(
      openFile(interp, path, flags, permissions),
      access,
      () => {
        interp.poll();
        announceAccess(interp, path);
      },
      () => interp.host.now(),
    );
    channel.path = path;
    if (flags.has('APPEND') || flags.has('AT_END')) channel.seek(0, 'end');
    return channel;
  } catch (error) {
    throw unreadable(interp, `couldn't open "${name}"`, flags.has('CREAT') ? '' : path, error);
  }
}

export const open = withUsage(
  'open fileName ?access? ?permissions?',
  1,
  3,
  ([name, mode = 'r', permissions], interp) => {
    const flags = readFlags(mode);
    const channel = openChannel(
      interp,
      toText(name),
      flags,
      permissions === undefined ? undefined : toSafeInt(permissions),
    );
    if (flags.has('BINARY')) {
      channel.encoding = binaryEncoding;
      channel.inputTranslation = 'lf';
    }
    return interp.part(Channels).add(channel);
  },
);
