import { choose, ensemble } from '../../ensemble.js';
import { TclError, wrongArguments } from '../../errors.js';
import { matchGlob } from '../../glob-match.js';
import type { CommandFunction, Interp } from '../../interp.js';
import { list, toSafeInt, toText, tryInt, type Value } from '../../value.js';
import { systemFault, trying } from '../paths/workspace.js';
import { withUsage, truth, type Builtins } from '../table.js';
import { configure } from './configure.js';
import { open } from './open.js';
import { channelNamed, Channels } from './registry.js';

/** Each command has two names, as `gets` and `chan gets`, and its messages use the one that was called. */
type Named = (name: string) => CommandFunction;

const puts: Named = (name) => (args, interp) => {
  const leading = args.length > 1 && toText(args[0]) === '-nonewline';
  // Tcl 7 had the flag last, and without its dash.
  const trailing = !leading && args.length === 3 && toText(args[2]) === 'nonewline';
  const words = leading ? args.slice(1) : trailing ? args.slice(0, 2) : args;
  if (words.length !== 1 && words.length !== 2) throw wrongArguments(`${name} ?-nonewline? ?channelId? string`);
  const id = words.length === 1 ? 'stdout' : words[0];
  const channel = channelNamed(interp, id, 'writing');
  const text = toText(words[words.length - 1]);
  try {
    channel.write(leading || trailing ? text : `${text}\n`);
  } catch (error) {
    throw systemFault(`error writing "${toText(id)}"`, error);
  }
  return '';
};

const gets: Named = (name) =>
  withUsage(`${name} channelId ?varName?`, 1, 2, ([id, variable], interp) => {
    const channel = channelNamed(interp, id, 'reading');
    const line = trying(`error reading "${toText(id)}"`, () => channel.readLine());
    if (variable === undefined) return line ?? '';
    interp.setVariable(toText(variable), line ?? '');
    return line?.length ?? -1;
  });

const read: Named = (name) => (args, interp) => {
  const leading = args.length > 0 && toText(args[0]) === '-nonewline';
  const [id, size] = leading ? args.slice(1) : args;
  if (id === undefined || args.length > 2) {
    throw wrongArguments(`${name} channelId ?numChars?" or "${name} ?-nonewline? channelId`);
  }
  const channel = channelNamed(interp, id, 'reading');
  const trailing = size !== undefined && toText(size) === 'nonewline';
  const count = size === undefined || trailing ? Infinity : (tryInt(size) ?? -1);
  if (count < 0) throw new TclError(`expected non-negative integer but got "${toText(size)}"`, 'TCL VALUE NUMBER');
  const text = trying(`error reading "${toText(id)}"`, () => channel.read(count));
  return (leading || trailing) && text.endsWith('\n') ? text.slice(0, -1) : text;
};

const close: Named = (name) =>
  withUsage(`${name} channelId ?direction?`, 1, 2, ([id, direction], interp) => {
    const channel = channelNamed(interp, id);
    if (direction !== undefined) {
      const side = choose(direction, ['read', 'write'], 'direction');
      if (!(side === 'read' ? channel.readable : channel.writable)) {
        throw new TclError(`Half-close of ${side}-side not possible, side not opened or already closed`);
      }
      if (channel.readable && channel.writable) throw new TclError('half-close of channels is not supported');
    }
    interp.part(Channels).open.delete(toText(id));
    trying(`error closing "${toText(id)}"`, () => channel.close());
    return '';
  });

const seek: Named = (name) =>
  withUsage(`${name} channelId offset ?origin?`, 2, 3, ([id, offset, origin = 'start'], interp) => {
    const channel = channelNamed(interp, id);
    const [count, from] = [toSafeInt(offset), choose(origin, ['start', 'current', 'end'], 'origin')];
    trying(`error during seek on "${toText(id)}"`, () => channel.seek(count, from));
    return '';
  });

const flush: Named = (name) =>
  withUsage(`${name} channelId`, 1, 1, ([id], interp) => {
    const channel = channelNamed(interp, id, 'writing');
    trying(`error flushing "${toText(id)}"`, () => channel.flush());
    return '';
  });

function needsEventLoop(what: string): TclError {
  return new TclError(`${what} needs Tcl's event loop, which tsees does not have`, 'TCL UNSUPPORTED');
}

const copy: Named = (name) =>
  withUsage(`${name} input output ?-size size? ?-command callback?`, 2, 6, ([from, to, ...options], interp) => {
    if (options.length % 2 === 1) throw wrongArguments(`${name} input output ?-size size? ?-command callback?`);
    const [input, output] = [channelNamed(interp, from, 'reading'), channelNamed(interp, to, 'writing')];
    let size = -1;
    for (let i = 0; i < options.length; i += 2) {
      if (choose(options[i], ['-size', '-command']) === '-command') throw needsEventLoop(`${name} -command`);
      size = toSafeInt(options[i + 1]);
    }
    const text = trying(`error reading "${toText(from)}"`, () => input.read(size < 0 ? undefined : size));
    trying(`error writing "${toText(to)}"`, () => output.write(text));
    return text.length;
  });

const eof: Named = (name) =>
  withUsage(`${name} channelId`, 1, 1, ([id], interp) => truth(channelNamed(interp, id).eof));
const tell: Named = (name) => withUsage(`${name} channelId`, 1, 1, ([id], interp) => channelNamed(interp, id).tell());

/** Every read waits for its data. */
const blocked: Named = (name) =>
  withUsage(`${name} channelId`, 1, 1, ([id], interp) => {
    channelNamed(interp, id, 'reading');
    return 0;
  });

export const channelNames: Named = (name) =>
  withUsage(`${name} ?pattern?`, 0, 1, ([pattern = '*'], interp) =>
    list([...interp.part(Channels).open.keys()].filter((id) => matchGlob(toText(pattern), id))),
  );

function truncate([id, length]: readonly Value[], interp: Interp): Value {
  const channel = channelNamed(interp, id, 'writing');
  const size = length === undefined ? channel.tell() : toSafeInt(length);
  if (size < 0) throw new TclError('cannot truncate to negative length of file');
  trying(`error during truncate on "${toText(id)}"`, () => channel.truncate(size));
  return '';
}

const EVENT_DRIVEN = ['create', 'event', 'pending', 'pipe', 'pop', 'postevent', 'push'];

function namedEach(table: Readonly<Record<string, Named>>, prefix = ''): Builtins {
  return Object.fromEntries(Object.entries(table).map(([name, make]) => [name, make(prefix + name)]));
}

const unsupported: Named = (name) => () => {
  throw needsEventLoop(name);
};

const shared = { close, eof, flush, gets, puts, read, seek, tell };

export const channelCommands: Builtins = {
  ...namedEach({ ...shared, fblocked: blocked, fconfigure: configure, fcopy: copy }),
  open,
  chan: ensemble('chan', {
    ...namedEach({ ...shared, blocked, configure, copy, names: channelNames }, 'chan '),
    ...namedEach(Object.fromEntries(EVENT_DRIVEN.map((name) => [name, unsupported])), 'chan '),
    truncate: withUsage('chan truncate channelId ?length?', 1, 2, truncate),
  }),
  pid: withUsage('pid ?channelId?', 0, 1, ([id], interp) =>
    id === undefined ? interp.host.processId : list([...channelNamed(interp, id).processIds]),
  ),
};
