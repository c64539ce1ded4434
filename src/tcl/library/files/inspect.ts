// The subcommands of `file` that look at files.
import type { FileStatus } from '../../../base/host.js';
import { systemError } from '../../../base/system-error.js';
import { choose } from '../../ensemble.js';
import { TclError } from '../../errors.js';
import type { CommandFunction, Interp } from '../../interp.js';
import { list, toSafeInt, toText, tryInt, type Value } from '../../value.js';
import { withUsage, truth, type Builtins } from '../table.js';
import { ofOneName } from './names.js';
import { findPath, searchFor } from '../paths/search.js';
import { announceAccess, resolvePath, systemFault, trying } from '../paths/workspace.js';

function statusOf(interp: Interp, name: string, ofLink = false): FileStatus & { path: string } {
  const { files } = interp.host;
  const exact = resolvePath(interp, name);
  const path = files.status(exact, true) ? exact : findPath(interp, name, false).path;
  announceAccess(interp, path);
  const status = files.status(path, ofLink);
  if (!status) throw systemFault(`could not read "${name}"`, systemError('ENOENT'));
  return { ...status, path };
}

/** A test of existence is exact, as scripts branch on it; but the user hears of a file that Windows would have found. */
function probe(name: string, interp: Interp): FileStatus | undefined {
  const status = interp.host.files.status(resolvePath(interp, name));
  if (status || name === '') return status;
  try {
    const near = searchFor(interp, name, false);
    if (near) interp.monitor.notice(`"${name}" does not exist, though "${near.name}" does`);
  } catch (error) {
    if (!(error instanceof TclError)) throw error;
    interp.monitor.notice(error.message);
  }
  return undefined;
}

function permission(access: 'read' | 'write' | 'execute'): (name: string, interp: Interp) => Value {
  return (name, interp) => truth(interp.host.files.permits(resolvePath(interp, name), access));
}

function timeOf(key: 'atime' | 'mtime'): CommandFunction {
  return withUsage(`file ${key} name ?time?`, 1, 2, ([name, time], interp) => {
    const status = statusOf(interp, toText(name));
    if (time === undefined) return status[key];
    const [atime, mtime] = key === 'atime' ? [toSafeInt(time), status.mtime] : [status.atime, toSafeInt(time)];
    const context = `could not set ${key === 'atime' ? 'access' : 'modification'} time for file "${toText(name)}"`;
    trying(context, () => interp.host.files.setTimes(status.path, atime, mtime));
    return time;
  });
}

function stat(key: string): CommandFunction {
  return withUsage(`file ${key} name varName`, 2, 2, ([name, variable], interp) => {
    for (const [field, value] of Object.entries(statusOf(interp, toText(name), key === 'lstat'))) {
      if (field !== 'path') interp.setVariable(`${toText(variable)}(${field})`, String(value));
    }
    return '';
  });
}

/** A mode as a number, as `rwxr-xr-x`, or as chmod's `u+x,go-w`. */
function readMode(value: Value, mode: number): number {
  const text = toText(value);
  const number = tryInt(value);
  if (number !== undefined) return number;
  if (/^([r-][w-][x-]){3}$/.test(text)) return parseInt(text.replace(/[rwx]/g, '1').replaceAll('-', '0'), 2);
  const bits = (letters: string, masks: Readonly<Record<string, number>>): number =>
    [...letters].reduce((sum, letter) => sum | masks[letter], 0);
  return text.split(',').reduce((current, clause) => {
    const [, who, operator, what] = /^([ugoa]*)([-+=])([rwx]*)$/.exec(clause) ?? [];
    if (!operator) throw new TclError(`unknown permission string format "${text}"`, 'TCL VALUE PERMISSION');
    const scope = bits(who || 'a', { u: 0o700, g: 0o70, o: 0o7, a: 0o777 });
    const change = scope & bits(what, { r: 0o444, w: 0o222, x: 0o111 });
    return operator === '+' ? current | change : operator === '-' ? current & ~change : (current & ~scope) | change;
  }, mode & 0o7777);
}

function attributes([name, ...words]: readonly Value[], interp: Interp): Value {
  const { path, mode, uid, gid } = statusOf(interp, toText(name));
  const values = { '-group': gid, '-owner': uid, '-permissions': `0${(mode & 0o47777).toString(8).padStart(4, '0')}` };
  const keyOf = (word: Value): keyof typeof values => choose(word, ['-group', '-owner', '-permissions']);
  if (words.length <= 1) return words.length === 0 ? list(Object.entries(values).flat()) : values[keyOf(words[0])];
  for (let i = 0; i < words.length; i += 2) {
    const key = keyOf(words[i]);
    if (i + 1 === words.length) throw new TclError(`value for "${toText(words[i])}" missing`);
    if (key !== '-permissions')
      throw new TclError(`changing a file's ${key.slice(1)} is not supported`, 'TCL UNSUPPORTED');
    const wanted = readMode(words[i + 1], mode);
    trying(`could not set permissions for file "${toText(name)}"`, () => interp.host.files.setMode(path, wanted));
  }
  return '';
}

export const inspectionSubcommands: Builtins = {
  ...ofOneName({
    executable: permission('execute'),
    exists: (name, interp) => truth(probe(name, interp) !== undefined),
    isdirectory: (name, interp) => truth(probe(name, interp)?.type === 'directory'),
    isfile: (name, interp) => truth(probe(name, interp)?.type === 'file'),
    owned: (name, interp) => truth(interp.host.files.owns(resolvePath(interp, name))),
    readable: permission('read'),
    readlink: (name, interp) =>
      trying(`could not read link "${name}"`, () => interp.host.files.readLink(resolvePath(interp, name))),
    size: (name, interp) => statusOf(interp, name).size,
    type: (name, interp) => statusOf(interp, name, true).type,
    writable: permission('write'),
  }),
  atime: timeOf('atime'),
  attributes: withUsage('file attributes name ?-option value ...?', 1, Infinity, attributes),
  lstat: stat('lstat'),
  mtime: timeOf('mtime'),
  stat: stat('stat'),
};
