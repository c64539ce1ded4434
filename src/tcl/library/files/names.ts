// File names as text. Tcl writes them with slashes on every system.
import { basename, dirname, join, sep } from 'node:path';
import type { Interp } from '../../interp.js';
import { list, toText, type Value } from '../../value.js';
import { withUsage, type Builtins } from '../table.js';
import { withSlashes } from '../paths/search.js';
import { expandHome, resolvePath } from '../paths/workspace.js';

const onWindows = sep === '\\';
const ROOT = onWindows ? /^(?:[a-z]:\/?|\/\/[^/]+\/[^/]+|\/)/i : /^\//;

export function portable(name: string): string {
  return onWindows ? withSlashes(name) : name;
}

const isRoot = (part: string): boolean => ROOT.test(part) || part.startsWith('~');

export function splitName(name: string): string[] {
  const text = portable(name);
  const root = ROOT.exec(text)?.[0];
  const parts = [root ?? '', ...text.slice(root?.length).split('/')].filter((part) => part !== '');
  // A name that starts with a tilde must not turn into a home folder when the parts are joined.
  return parts.map((part, i) => (i > 0 && part.startsWith('~') ? `./${part}` : part));
}

export function joinNames(names: readonly string[]): string {
  let joined = '';
  for (const name of names) {
    const bare = joined !== '' && name.startsWith('./~');
    for (const part of splitName(name).slice(bare ? 1 : 0)) {
      if (joined === '' || isRoot(part)) joined = part;
      else joined += (joined.endsWith('/') ? '' : '/') + part.replace(/^\.\//, '');
    }
  }
  return joined;
}

function extensionStart(name: string): number {
  const dot = name.lastIndexOf('.');
  return dot > portable(name).lastIndexOf('/') ? dot : name.length;
}

/** Links are resolved in all but the last part. */
function normalize(name: string, interp: Interp): string {
  const { files } = interp.host;
  const real = (path: string): string =>
    files.status(path)
      ? files.realPath(path)
      : dirname(path) === path
        ? path
        : join(real(dirname(path)), basename(path));
  const path = resolvePath(interp, name);
  return name === '' ? '' : portable(join(real(dirname(path)), basename(path)));
}

/** The parts of a name. A home folder alone is expanded, since it has a parent and a tail. */
function partsOf(name: string, interp: Interp): string[] {
  return splitName(/^~\/*$/.test(name) ? expandHome(interp, name) : name);
}

/** Subcommands of `file` that take one name. */
export function ofOneName(table: Readonly<Record<string, (name: string, interp: Interp) => Value>>): Builtins {
  return Object.fromEntries(
    Object.entries(table).map(([key, run]) => [
      key,
      withUsage(`file ${key} name`, 1, 1, ([name], interp) => run(toText(name), interp)),
    ]),
  );
}

export const nameSubcommands: Builtins = {
  ...ofOneName({
    dirname(name, interp) {
      const parts = partsOf(name, interp);
      return parts.length > 1 ? joinNames(parts.slice(0, -1)) : ROOT.test(parts[0] ?? '') ? parts[0] : '.';
    },
    extension: (name) => name.slice(extensionStart(name)),
    nativename: (name, interp) => joinNames([expandHome(interp, name)]).replaceAll('/', sep),
    normalize,
    pathtype: (name) => (isRoot(portable(name)) ? 'absolute' : 'relative'),
    rootname: (name) => name.slice(0, extensionStart(name)),
    split: (name) => list(splitName(name)),
    system: () => 'native',
    tail(name, interp) {
      const parts = partsOf(name, interp);
      return parts.length === 1 && isRoot(parts[0]) ? '' : (parts.at(-1) ?? '');
    },
  }),
  join: withUsage('file join name ?name ...?', 1, Infinity, (names) => joinNames(names.map(toText))),
  separator: withUsage('file separator ?name?', 0, 1, () => sep),
  volumes: withUsage('file volumes', 0, 0, (_, interp) => {
    const drives = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `${letter}:/`);
    return onWindows ? list(drives.filter((drive) => interp.host.files.status(drive))) : '/';
  }),
};
