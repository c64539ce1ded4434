// Small commands that scripts use around a model and its analysis.
import { InputError } from '../../base/errors.js';
import { FileOutlet } from '../../fem/recorders/outlet.js';
import { command, type CommandDeclaration, int, rest, text, toggle, value } from '../../session/declare/index.js';
import { BufferedFiles } from '../../session/buffered-files.js';
import { outputPath } from '../../session/output-files.js';
import { defaultUnits } from './units.js';

/** The release of OpenSees whose language this is. Scripts choose their spellings by it. */
const LANGUAGE_VERSION = '3.8.0';

class Stopwatch {
  started: number | undefined = undefined;
}

const logFile = command('logFile', {
  summary: 'Copies all that is printed from now on to a file. With -noEcho it goes to the file alone.',
  replay: { kept: 'never' },
  args: [text('file'), toggle('-append'), toggle('-noEcho')],
  run({ file, append, noEcho }, { session }) {
    session.log.flush();
    const path = outputPath(session, file);
    const options = session.part(BufferedFiles).optionsFor(path);
    session.log.start(new FileOutlet(session.host.files, path, append, options), !noEcho);
  },
});

const pset = command('pset', {
  summary: 'Sets a variable, as set does. OpenSees marks the parameters of a study so.',
  replay: { kept: 'never' },
  args: [text('name'), value('value')],
  run: ({ name, value }, { session }) => session.interp.setVariable(name, value),
});

const start = command('start', {
  summary: 'Starts a stopwatch.',
  replay: { kept: 'never' },
  args: [],
  run: (_, { session }) => void (session.part(Stopwatch).started = session.host.now()),
});

const stop = command('stop', {
  summary: 'Prints the seconds since start.',
  replay: { kept: 'never' },
  args: [],
  run(_, { session }) {
    const { started } = session.part(Stopwatch);
    if (started === undefined) return session.monitor.warn('stop: the stopwatch was not started');
    session.host.writeOutput(`TIME(sec) Real: ${((session.host.now() - started) / 1000).toFixed(3)}\n`);
  },
});

const quit = command('quit', {
  summary: 'The same as exit.',
  replay: { kept: 'never' },
  args: [int('status', 0)],
  run: ({ status }, { session }) => session.interp.invoke('exit', [status]),
});

function constant(name: string, summary: string, result: string | number): CommandDeclaration {
  return command(name, { summary, query: true, args: [], run: () => result });
}

function needless(name: string, why: string): CommandDeclaration {
  return command(name, { summary: `Accepted, and needless: ${why}.`, query: true, args: [rest('words')], run() {} });
}

const database = command('database', {
  summary: 'Not supported, nor are save and restore. Use reset, or build the model in a proc.',
  aliases: ['save', 'restore'],
  replay: { kept: 'never' },
  args: [rest('words')],
  run() {
    throw new InputError('database, save and restore are not supported; use reset, or build the model in a proc');
  },
});

export const housekeepingCommands = [
  logFile,
  pset,
  defaultUnits,
  start,
  stop,
  quit,
  constant('version', 'The release of OpenSees whose language tsees speaks.', LANGUAGE_VERSION),
  needless('setMaxOpenFiles', "recorders' files are open only while they are written to"),
  needless('domainChange', 'the analysis sees every change of the model'),
  database,
];
