import { choose, completions, ensemble, listChoices } from '../../ensemble.js';
import { TclError, wrongArguments } from '../../errors.js';
import type { CommandFunction, Interp } from '../../interp.js';
import { list, toBoolean, toSafeInt, toText, tryInt, type Value } from '../../value.js';
import { withUsage } from '../table.js';
import { formatMoment } from './format.js';
import { scanFormatted, scanFreely } from './scan.js';
import { advance, gmt, momentAt, zoneNamed, type TimeUnit, type Zone } from './zones.js';

const ZONE_OPTIONS = ['-gmt', '-locale', '-timezone'];
const ZONE_USAGE = '?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?';

function readOptions(words: readonly Value[], own: readonly string[]): Map<string, Value> {
  const names = [...own, ...ZONE_OPTIONS];
  const options = new Map<string, Value>();
  for (let i = 0; i < words.length; i += 2) {
    const word = toText(words[i]);
    const [name, other] = completions(word, names);
    if (!name || other)
      throw new TclError(`bad option "${word}": must be ${listChoices(names)}`, list(['CLOCK', 'badOption', word]));
    options.set(name, words[i + 1]);
  }
  const locale = toText(options.get('-locale') ?? '');
  if (!/^(?:|c|posix|current|system|en(?:_\w+)?)$/i.test(locale)) {
    throw new TclError(`the locale "${locale}" is not supported: dates are in English`, 'TCL UNSUPPORTED');
  }
  return options;
}

function zoneOf(options: ReadonlyMap<string, Value>, interp: Interp): Zone {
  if (options.has('-gmt') && options.has('-timezone')) {
    throw new TclError('cannot use -gmt and -timezone in same call', 'CLOCK gmtWithTimezone');
  }
  if (toBoolean(options.get('-gmt') ?? 0)) return gmt;
  // The machine's zone already follows the TZ with which the program started.
  const changed = toText(interp.getVariable('::env(TZ)') ?? '');
  const fallback = changed === interp.host.environment.TZ ? '' : changed;
  return zoneNamed(toText(options.get('-timezone') ?? fallback));
}

/** A subcommand that takes one word and then pairs of words. */
function withPairs(usage: string, run: CommandFunction): CommandFunction {
  return (args, interp) => {
    if (args.length % 2 === 0) throw wrongArguments(usage);
    return run(args, interp);
  };
}

const now = (interp: Interp, perMillisecond: number): number => Math.floor(interp.host.now() * perMillisecond);
const UNITS = ['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds'];

function add([start, ...words]: readonly Value[], interp: Interp): Value {
  const isStep = (_: Value, i: number): boolean => tryInt(words[i - (i % 2)]) !== undefined;
  const steps = words.filter(isStep);
  const zone = zoneOf(
    readOptions(
      words.filter((word, i) => !isStep(word, i)),
      [],
    ),
    interp,
  );
  let seconds = toSafeInt(start);
  for (let i = 0; i < steps.length; i += 2) {
    seconds = advance(seconds, toSafeInt(steps[i]), choose(steps[i + 1], UNITS, 'unit').slice(0, -1) as TimeUnit, zone);
  }
  return seconds;
}

export const clock = ensemble('clock', {
  add: withPairs(`clock add clockval ?number units?... ${ZONE_USAGE}`, add),
  clicks: withUsage('clock clicks ?-switch?', 0, 1, ([unit = '-microseconds'], interp) =>
    now(interp, choose(unit, ['-milliseconds', '-microseconds']) === '-milliseconds' ? 1 : 1000),
  ),
  format: withPairs(`clock format clockval ?-format string? ${ZONE_USAGE}`, ([seconds, ...words], interp) => {
    const options = readOptions(words, ['-format']);
    const template = options.has('-format') ? toText(options.get('-format')!) : undefined;
    return formatMoment(momentAt(toSafeInt(seconds), zoneOf(options, interp)), template);
  }),
  microseconds: withUsage('clock microseconds', 0, 0, (_, interp) => now(interp, 1000)),
  milliseconds: withUsage('clock milliseconds', 0, 0, (_, interp) => now(interp, 1)),
  scan: withPairs(`clock scan string ?-base seconds? ?-format string? ${ZONE_USAGE}`, ([text, ...words], interp) => {
    const options = readOptions(words, ['-base', '-format']);
    const base = momentAt(toSafeInt(options.get('-base') ?? now(interp, 0.001)), zoneOf(options, interp));
    const template = options.get('-format');
    return template === undefined
      ? scanFreely(toText(text), base)
      : scanFormatted(toText(text), toText(template), base);
  }),
  seconds: withUsage('clock seconds', 0, 0, (_, interp) => now(interp, 0.001)),
});
