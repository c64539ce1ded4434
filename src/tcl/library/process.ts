// Commands about the running program: leaving it, waiting, timing and showing an array.
import { completions } from '../ensemble.js';
import { Exit, TclError } from '../errors.js';
import { matchGlob } from '../glob-match.js';
import type { Interp } from '../interp.js';
import { double, list, toBoolean, toSafeInt, toText, tryInt, type Value } from '../value.js';
import { withUsage, type Builtins } from './table.js';
import { compareTexts } from './text/characters.js';

function after(args: readonly Value[], interp: Interp): Value {
  const milliseconds = tryInt(args[0]);
  if (milliseconds === undefined && completions(toText(args[0]), ['cancel', 'idle', 'info']).length !== 1) {
    throw new TclError(`bad argument "${toText(args[0])}": must be cancel, idle, info, or an integer`);
  }
  if (milliseconds === undefined || args.length > 1) {
    throw new TclError(
      `only "after ms" is supported: the rest needs Tcl's event loop, which tsees does not have`,
      'TCL UNSUPPORTED',
    );
  }
  const { host } = interp;
  for (const end = host.now() + milliseconds; host.now() < end; interp.poll()) host.sleep(end - host.now());
  return '';
}

function time([script, times = 1]: readonly Value[], interp: Interp): Value {
  const count = toSafeInt(times);
  const start = interp.host.now();
  for (let i = 0; i < count; i++) interp.evaluate(script);
  const microseconds = Math.round((interp.host.now() - start) * 1000);
  const each = count > 1 ? double(microseconds / count) : count === 1 ? microseconds : 0;
  return list([each, 'microseconds', 'per', 'iteration']);
}

function parray([array, pattern = '*']: readonly Value[], interp: Interp): Value {
  const name = toText(array);
  if (!toBoolean(interp.invoke('::array', ['exists', name]))) throw new TclError(`"${name}" isn't an array`);
  const rows = interp
    .arrayEntries(name)
    .filter(([key]) => matchGlob(toText(pattern), key))
    .sort(([a], [b]) => compareTexts(a, b));
  const width = rows.reduce((most, [key]) => Math.max(most, key.length), 0) + name.length + 2;
  for (const [key, value] of rows)
    interp.invoke('::puts', ['stdout', `${`${name}(${key})`.padEnd(width)} = ${toText(value)}`]);
  return '';
}

export const processCommands: Builtins = {
  after: withUsage('after option ?arg ...?', 1, Infinity, after),
  exit: withUsage('exit ?returnCode?', 0, 1, ([status = 0]) => {
    throw new Exit(toSafeInt(status));
  }),
  parray: withUsage('parray a ?pattern?', 1, 2, parray),
  time: withUsage('time command ?count?', 1, 2, time),
};
