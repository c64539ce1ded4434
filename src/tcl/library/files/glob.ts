import { basename } from 'node:path';
import type { FileKind } from '../../../base/host.js';
import { choose } from '../../ensemble.js';
import { TclError } from '../../errors.js';
import { matchGlob } from '../../glob-match.js';
import type { Interp } from '../../interp.js';

import { list, peekList, toText, type Value } from '../../value.js';
import { joinNames, splitName } from './names.js';
import { findPath, namesIn } from '../paths/search.js';
import { expandHome, resolvePath } from '../paths/workspace.js';

const MOST_PATTERNS = 100_000;

const fault = (message: string, code: string): TclError => new TclError(message, `TCL OPERATION GLOB ${code}`);

const quoted = (name: string): string => name.replace(/[\\*?[\]{}]/g, '\\$&');

/** The patterns that `{a,b}` stands for. */
function expandBraces(pattern: string): string[] {
  const cuts: number[] = [];
  let depth = 0;
  for (let i = 0; i < pattern.length; i++) {
    const character = pattern[i];
    if (character === '\\') i++;
    else if (character === '{' ? ++depth === 1 : character === ',' && depth === 1) cuts.push(i);
    else if (character === '}' && --depth < 0) throw fault('unmatched close-brace in file name', 'BALANCE');
    else if (character === '}' && depth === 0) {
      const choices = cuts.map((cut, k) => pattern.slice(cut + 1, cuts[k + 1] ?? i)).flatMap(expandBraces);
      const tails = expandBraces(pattern.slice(i + 1));
      if (choices.length * tails.length > MOST_PATTERNS) throw fault('too many alternatives in file name', 'LIMIT');
      return choices.flatMap((choice) => tails.map((tail) => pattern.slice(0, cuts[0]) + choice + tail));
    }
  }
  if (depth > 0) throw fault('unmatched open-brace in file name', 'BALANCE');
  return [pattern];
}

const KINDS = new Map<string, FileKind>([
  ['b', 'blockSpecial'],
  ['c', 'characterSpecial'],
  ['d', 'directory'],
  ['f', 'file'],
  ['l', 'link'],
  ['p', 'fifo'],
  ['s', 'socket'],
]);
const PERMISSIONS = new Map(Object.entries({ r: 'read', w: 'write', x: 'execute' } as const));

/** A file must be of one of the kinds that `-types` lists, and have all of the properties. */
function typeTest(interp: Interp, types: readonly string[]): (path: string) => boolean {
  const { files } = interp.host;
  const kinds = types.flatMap((type) => KINDS.get(type) ?? []);
  const properties = types
    .filter((type) => !KINDS.has(type))
    .map((type): ((path: string) => boolean) => {
      const access = PERMISSIONS.get(type);
      if (access) return (path) => files.permits(path, access);
      if (type === 'readonly') return (path) => ((files.status(path)?.mode ?? 0) & 0o222) === 0;
      if (type === 'hidden') return (path) => basename(path).startsWith('.');
      throw new TclError(`bad argument to "-types": ${type}`, 'TCL ARGUMENT BAD');
    });
  return (path) =>
    (kinds.length === 0 || kinds.some((kind) => files.status(path, kind === 'link')?.type === kind)) &&
    properties.every((holds) => holds(path));
}

/** The names below `base` that the parts of a pattern match, in alphabetical order. */
function walk(interp: Interp, base: string, parts: readonly string[], hidden: boolean): string[] {
  const { files } = interp.host;
  const pathOf = (name: string): string => resolvePath(interp, name || '.');
  if (parts.length === 0) return files.status(pathOf(base), true) ? [base] : [];
  interp.poll();
  const part = parts[0].replace(/^\.\//, '');
  const showsDots = /^\\?\./.test(part) || (hidden && parts.length === 1);
  const names = /[*?[]/.test(part.replace(/\\./g, ''))
    ? [...(showsDots ? ['.', '..'] : []), ...namesIn(files, pathOf(base)).sort()].filter(
        (name) => (showsDots || !name.startsWith('.')) && matchGlob(part, name),
      )
    : [part.replace(/\\(.)/g, '$1')];
  const separator = base === '' || base.endsWith('/') ? '' : '/';
  return names.flatMap((name) => walk(interp, base + separator + name, parts.slice(1), hidden));
}

function readOptions(args: readonly Value[]): { options: Map<string, string>; patterns: string[] } {
  const options = new Map<string, string>();
  const words = args.map(toText);
  while (words[0]?.startsWith('-') && !options.has('--')) {
    const option = choose(words.shift()!, ['-directory', '-join', '-nocomplain', '-path', '-tails', '-types', '--']);
    const value = ['-directory', '-path', '-types'].includes(option) ? words.shift() : '';
    if (value === undefined) throw new TclError(`missing argument to "${option}"`, 'TCL ARGUMENT MISSING');
    const rival = option === '-path' ? '-directory' : option === '-directory' ? '-path' : '';
    if (options.has(rival)) throw fault(`"${option}" cannot be used with "${rival}"`, 'BADOPTIONCOMBINATION');
    if (rival && options.has(option)) throw fault(`"${option}" may only be used once`, 'BADOPTIONCOMBINATION');
    options.set(option, value);
  }
  if (options.has('-tails') && !options.has('-directory') && !options.has('-path')) {
    throw fault('"-tails" must be used with either "-directory" or "-path"', 'BADOPTIONCOMBINATION');
  }
  return { options, patterns: options.has('-join') ? [words.join('/')] : words };
}

export function glob(args: readonly Value[], interp: Interp): Value {
  const { options, patterns } = readOptions(args);
  const types = peekList(options.get('-types') ?? '').map(toText);
  const accepts = typeTest(interp, types);
  const prefix = options.get('-path') ?? '';
  const folder = options.get('-directory') ?? prefix.slice(0, prefix.lastIndexOf('/') + 1);
  const base = joinNames([findPath(interp, expandHome(interp, folder), false).name]);
  const stem = quoted(prefix.slice(folder.length));
  const found = patterns
    .flatMap((pattern) => expandBraces(stem + pattern))
    .flatMap((pattern) => {
      const start = (text: string): string => (text === '~' ? quoted(expandHome(interp, text)) : '');
      const parts = splitName(pattern.replaceAll('\\/', '/').replace(base === '' ? /^~(?=\/|$)/ : /^\/+/, start));
      const names = walk(interp, base, parts, types.includes('hidden')).filter((name) =>
        accepts(resolvePath(interp, name)),
      );
      if (!pattern.endsWith('/') || parts.at(-1) === '/') return names;
      return names.filter((name) => typeTest(interp, ['d'])(resolvePath(interp, name))).map((name) => `${name}/`);
    });
  if (found.length === 0 && !options.has('-nocomplain')) {
    throw fault(`no files matched glob pattern${patterns.length === 1 ? '' : 's'} "${patterns.join(' ')}"`, 'NOMATCH');
  }
  return list(options.has('-tails') ? found.map((name) => name.slice(base.length).replace(/^\//, '')) : found);
}
