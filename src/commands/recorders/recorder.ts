// What all recorders of numbers share: the family, the flags for output, and the file.
import { demand, InputError } from '../../base/errors.js';
import { type RowLayout, type LayoutChoice, layoutOf } from '../../fem/recorders/layouts.js';
import { FileOutlet, nowhere, type Outlet } from '../../fem/recorders/outlet.js';
import type { Probe } from '../../fem/recorders/probe.js';
import type { Recorder } from '../../fem/recorders/recorder.js';
import { EnvelopeRecorder, HistoryRecorder, type RecorderPlan } from '../../fem/recorders/table-recorder.js';
import { toText } from '../../tcl/index.js';
import {
  type Arg,
  type Context,
  family,
  flag,
  int,
  optional,
  type Parsed,
  real,
  toggle,
  type Words,
} from '../../session/declare/index.js';
import { startsComment } from '../../session/declare/words.js';
import { BufferedFiles } from '../../session/buffered-files.js';
import { outputPath } from '../../session/output-files.js';

class RecorderTags {
  next = 0;
}

/** A type that builds nothing records nothing, as a display does. */
export const recorder = family<Recorder | undefined>('recorder', {
  summary: 'Writes responses to a file after each converged step. Returns a tag, for "remove recorder".',
  details:
    'Rows hold 6 significant digits unless -precision says otherwise. -dT leaves at least that time between rows. ' +
    'A file is complete whenever the script opens it, and after wipe, exit, an error or Ctrl-C.',
  // Recorders' files are often named after the time of day.
  replay: { incidental: true },
  tag: 'none',
  install(made, { model, domain }) {
    const tags = model.part(RecorderTags);
    const tag = tags.next;
    domain.journal.set(tags, 'next', tag + 1);
    domain.recorders.add(tag, made ?? idle);
    if (!made) return tag;
    domain.journal.record(() => made.close());
    // It sees nothing of the stages before it.
    domain.journal.onChange?.(() => domain.recorders.withdraw(tag, made));
    return tag;
  },
});

const idle: Recorder = {
  record() {},
  flush() {},
  restart() {},
  beginRerun() {},
  endRerun() {},
  bringBack() {},
  close() {},
  value: () => undefined,
  describe: () => ({ type: 'display', response: '', file: undefined, format: 'text', rows: 'history', columns: [] }),
};

export const ENVELOPE = 'three rows: minima, maxima and largest magnitudes. With -time, each value follows its time.';

const FORMATS: Readonly<Record<string, RowLayout['format']>> = {
  '-file': 'text',
  '-fileAdd': 'text',
  '-fileCSV': 'csv',
  '-csv': 'csv',
  '-xml': 'xml',
  '-nees': 'xml',
  '-binary': 'binary',
};

/** The file, and the flag that says how it is written. */
const destination: Arg<{ file?: string; fileFlag?: string }> = {
  usage: '?-file|-fileAdd|-fileCSV|-xml|-binary file?',
  flags: Object.keys(FORMATS),
  choices: ['-headings'],
  fits: () => false,
  read(words, into) {
    const textAt = (ahead: number): string => toText(words.values[words.at + ahead] ?? '');
    into.fileFlag = textAt(-1);
    if (words.peekFlag() !== undefined) throw words.mismatch('file', 'a name');
    into.file = words.take('file', 'a name', toText);
    // Old releases named the format after the file: -file f -xml.
    const namesFile = words.at + 2 < words.values.length && !textAt(1).startsWith('-');
    if (textAt(0) === '-headings') words.at++;
    else if (['-xml', '-fileAdd'].includes(textAt(0)) && !namesFile) into.fileFlag = words.take('format', '', toText);
  },
};

/** OpenSees stops reading at the response, so a flag after it makes our file differ from its. */
export function noteLateFlags({ session, type }: Context, flags: readonly string[]): void {
  if (flags.length > 0)
    session.monitor.notice(`recorder ${type}: ${flags.join(', ')} after the response acts here, but not in OpenSees`);
}

/** The flags that are left to read, for `noteLateFlags`. */
export function flagsAhead({ values, at }: Words): string[] {
  const texts = values.slice(at).map(toText);
  const comment = texts.findIndex(startsComment);
  return texts.slice(0, comment < 0 ? undefined : comment).filter((word) => /^-[a-z]/i.test(word));
}

export const outputArgs = [
  destination,
  toggle('-time', '-load'),
  flag(['-dT', '-dt'], real('interval', 0)),
  flag('-rTolDt', real('tolerance', 1e-5)),
  flag('-precision', int('precision', 6)),
  toggle('-scientific'),
  toggle('-closeOnWrite'),
  flag(['-buffer', '-bufferSize'], optional(int('bufferSize'))),
] as const;

export type OutputArgs = Parsed<typeof outputArgs>;

function openOutlet(
  { session, domain }: Context,
  name: string | undefined,
  keepContents: boolean,
  layout: LayoutChoice,
): Outlet {
  if (name === undefined) return nowhere;
  const path = outputPath(session, name);
  session.sandbox.beforeRecorder(path, keepContents);
  const earlier = domain.recorders.tags().find((tag) => domain.recorders.get(tag).path === path);
  if (earlier !== undefined && !keepContents) {
    domain.recorders.remove(earlier).close();
    session.monitor.warn(`recorder ${earlier} was writing to "${name}" too, and is replaced by this one`);
  }
  return new FileOutlet(
    session.sandbox.unguarded,
    path,
    keepContents,
    session.part(BufferedFiles).optionsFor(path, layout),
  );
}

/** A history, or an envelope if the type's name says so. `findProbes` gets the recorder's name for its messages. */
export function tableRecorder(
  context: Context,
  args: OutputArgs,
  response: string,
  findProbes: (owner: string) => Probe[],
  eachRow?: RecorderPlan['eachRow'],
): Recorder {
  const { type, domain } = context;
  const { precision, scientific, interval, tolerance } = args;
  demand(precision >= 0 && precision <= 100, '-precision must lie between 0 and 100');
  const { file: name, fileFlag = '-file' } = args;
  if (name === undefined) domain.monitor.notice(`recorder ${type} has no -file, so only recorderValue can read it`);
  const owner = name === undefined ? `recorder ${type}` : `the recorder of "${name}"`;
  const layout: LayoutChoice = [FORMATS[fileFlag], { precision, scientific }, type.endsWith('Drift')];
  const plan = {
    type,
    response,
    interval,
    tolerance,
    eachRow,
    withTime: args.time,
    eager: args.closeOnWrite,
    layout: layoutOf(...layout),
    outlet: openOutlet(context, name, fileFlag === '-fileAdd', layout),
    findProbes(): Probe[] {
      try {
        const probes = findProbes(owner);
        if (probes.length === 0) domain.monitor.warn(`${owner} has nothing to record`);
        return probes;
      } catch (error) {
        throw error instanceof InputError ? new InputError(`${owner}: ${error.message}`) : error;
      }
    },
  };
  return type.includes('Envelope') ? new EnvelopeRecorder(domain, plan) : new HistoryRecorder(domain, plan);
}
