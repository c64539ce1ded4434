import { choose } from '../../ensemble.js';
import { TclError } from '../../errors.js';
import { matchGlob } from '../../glob-match.js';
import { toIndex } from '../../indices.js';
import type { Interp } from '../../interp.js';
import { list, peekList, toText, type Value } from '../../value.js';
import { regexOf } from '../regex/cache.js';
import { withUsage } from '../table.js';
import { indexPath, ordering, select, type Collation } from './ordering.js';

const OPTIONS = [
  ...(['-all', '-ascii', '-bisect', '-decreasing', '-dictionary', '-exact', '-glob', '-increasing', '-index'] as const),
  ...(['-inline', '-integer', '-nocase', '-not', '-real', '-regexp', '-sorted', '-start', '-subindices'] as const),
];

interface Settings {
  style: '-exact' | '-glob' | '-regexp' | '-sorted';
  collation: Collation;
  direction: number;
  path: readonly Value[];
  start: Value;
  readonly flags: Set<string>;
}

function readSettings(options: readonly Value[]): Settings {
  const flags = new Set<string>();
  const settings: Settings = { style: '-glob', collation: '-ascii', direction: 1, path: [], start: 0, flags };
  for (let i = 0; i < options.length; i++) {
    const option = choose(options[i], OPTIONS);
    flags.add(option);
    if (option === '-exact' || option === '-glob' || option === '-regexp' || option === '-sorted')
      settings.style = option;
    else if (option === '-bisect') settings.style = '-sorted';
    else if (option === '-increasing' || option === '-decreasing')
      settings.direction = option === '-increasing' ? 1 : -1;
    else if (option === '-index') settings.path = indexPath(options[++i]);
    else if (option === '-ascii' || option === '-dictionary' || option === '-integer' || option === '-real') {
      settings.collation = option;
    } else if (option === '-start') {
      if (++i === options.length) throw new TclError('missing starting index', 'TCL ARGUMENT MISSING');
      settings.start = options[i];
    }
  }
  const badMix = (message: string): TclError => new TclError(message, 'TCL OPERATION LSEARCH BAD_OPTION_MIX');
  if (flags.has('-subindices') && settings.path.length === 0) {
    throw badMix('-subindices cannot be used without -index option');
  }
  if (flags.has('-bisect') && (flags.has('-all') || flags.has('-not'))) {
    throw badMix('-bisect is not compatible with -all or -not');
  }
  return settings;
}

/** Compares an element with the pattern, giving 0 for a match. */
function comparer(pattern: Value, { style, collation, flags }: Settings, interp: Interp): (value: Value) => number {
  const ignoreCase = flags.has('-nocase');
  const text = toText(pattern);
  if (style === '-glob') return (value) => (matchGlob(text, toText(value), ignoreCase) ? 0 : 1);
  if (style === '-regexp') {
    const regex = regexOf(interp, text, { ignoreCase });
    return (value) => (regex.match(toText(value), 0, false) ? 0 : 1);
  }
  const { key, compare } = ordering(collation, ignoreCase);
  const wanted = key(pattern);
  return (value) => compare(key(value), wanted);
}

/** The first index from `low` at which a test holds that, once true, stays true. */
function firstWhere(low: number, high: number, holds: (index: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function search(items: readonly Value[], compare: (value: Value) => number, settings: Settings): number[] {
  const { style, direction, path, flags } = settings;
  const start = Math.max(toIndex(settings.start, items.length - 1), 0);
  const order = (index: number): number => direction * compare(select(items[index], path));
  const [all, negated] = [flags.has('-all'), flags.has('-not')];
  if (start >= items.length) return [];
  if (style === '-sorted' && !all && !negated) {
    if (flags.has('-bisect')) return [firstWhere(start, items.length, (i) => order(i) > 0) - 1].filter((i) => i >= 0);
    return [firstWhere(start, items.length, (i) => order(i) >= 0)].filter((i) => i < items.length && order(i) === 0);
  }
  const found: number[] = [];
  for (let i = start; i < items.length && (all || found.length === 0); i++) {
    if ((order(i) === 0) !== negated) found.push(i);
  }
  return found;
}

export const lsearch = withUsage('lsearch ?-option value ...? list pattern', 2, Infinity, (args, interp) => {
  const settings = readSettings(args.slice(0, -2));
  const { path, flags } = settings;
  const compare = comparer(args[args.length - 1], settings, interp);
  const items = peekList(args[args.length - 2]);
  const results = search(items, compare, settings).map((index) => {
    if (!flags.has('-subindices')) return flags.has('-inline') ? items[index] : index;
    const positions = [index];
    const part = select(items[index], path, positions);
    return !flags.has('-inline') ? list(positions) : flags.has('-all') ? part : items[index];
  });
  return flags.has('-all') ? list(results) : (results[0] ?? (flags.has('-inline') ? '' : -1));
});
