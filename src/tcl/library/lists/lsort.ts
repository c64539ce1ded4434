import { choose } from '../../ensemble.js';
import { TclError } from '../../errors.js';
import { toIndex } from '../../indices.js';
import type { Interp } from '../../interp.js';
import { list, toSafeInt, toList, toText, tryInt, type Value } from '../../value.js';
import { withUsage } from '../table.js';
import { indexPath, ordering, select, type Collation } from './ordering.js';

const OPTIONS = [
  ...(['-ascii', '-command', '-decreasing', '-dictionary', '-increasing', '-index', '-indices', '-integer'] as const),
  ...(['-nocase', '-real', '-stride', '-unique'] as const),
];

interface Settings {
  /** A collation, or the words of a command. */
  by: Collation | readonly Value[];
  direction: number;
  path: readonly Value[];
  stride: number;
  readonly flags: Set<string>;
}

const fault = (message: string, code: string): TclError => new TclError(message, `TCL OPERATION LSORT ${code}`);

function readSettings(options: readonly Value[]): Settings {
  const settings: Settings = { by: '-ascii', direction: 1, path: [], stride: 1, flags: new Set() };
  for (let i = 0; i < options.length; i++) {
    const option = choose(options[i], OPTIONS);
    const argument = (what: string): Value => {
      if (++i < options.length) return options[i];
      throw new TclError(`"${option}" option must be followed by ${what}`, 'TCL ARGUMENT MISSING');
    };
    if (option === '-command') settings.by = toList(argument('comparison command'));
    else if (option === '-index') settings.path = indexPath(options[++i]);
    else if (option === '-increasing' || option === '-decreasing')
      settings.direction = option === '-increasing' ? 1 : -1;
    else if (option === '-indices' || option === '-nocase' || option === '-unique') settings.flags.add(option);
    else if (option !== '-stride') settings.by = option;
    else if ((settings.stride = toSafeInt(argument('stride length'))) < 2) {
      throw fault('stride length must be at least 2', 'BADSTRIDE');
    }
  }
  return settings;
}

/** The value by which each group of `stride` elements is sorted. */
function sortValues(items: readonly Value[], { path, stride }: Settings): Value[] {
  if (stride === 1) return items.map((item) => select(item, path));
  if (items.length % stride !== 0) throw fault('list size must be a multiple of the stride length', 'BADSTRIDE');
  const [first = 0, ...rest] = path;
  const offset = toIndex(first, stride - 1);
  if (offset < 0 || offset >= stride) {
    throw fault('when used with "-stride", the leading "-index" value must be within the group', 'BADINDEX');
  }
  return Array.from({ length: items.length / stride }, (_, i) => select(items[i * stride + offset], rest));
}

function comparer(values: readonly Value[], { by, flags }: Settings, interp: Interp): (i: number, j: number) => number {
  if (typeof by === 'string') {
    const { key, compare } = ordering(by, flags.has('-nocase'));
    const keys = values.map(key);
    return (i, j) => compare(keys[i], keys[j]);
  }
  const compare = (i: number, j: number): number => {
    const [name, ...args] = [...by, values[i], values[j]];
    const order = tryInt(interp.invoke(toText(name), args));
    if (order === undefined) throw fault('-compare command returned non-integer result', 'COMPARISONFAILED');
    return order;
  };
  // The earlier element goes first, as in Tcl, so that a command that only says "greater or not" sorts too.
  return (i, j) => (i < j ? compare(i, j) : -compare(j, i));
}

export const lsort = withUsage('lsort ?-option value ...? list', 1, Infinity, (args, interp) => {
  const settings = readSettings(args.slice(0, -1));
  const { direction, stride, flags } = settings;
  const items = toList(args[args.length - 1]);
  const values = sortValues(items, settings);
  const compare = comparer(values, settings, interp);
  let order = values.map((_, i) => i).sort((i, j) => (interp.poll(), direction * compare(i, j)));
  if (flags.has('-unique')) order = order.filter((i, k, all) => k === all.length - 1 || compare(i, all[k + 1]) !== 0);
  if (stride > 1) order = order.flatMap((i) => Array.from({ length: stride }, (_, k) => i * stride + k));
  return list(flags.has('-indices') ? order : order.map((i) => items[i]));
});
