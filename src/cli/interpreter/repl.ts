import { Interrupted } from '../../base/errors.js';
import { version } from '../../base/version.js';
import { complete } from '../../tooling/complete.js';
import { Exit, toText, type Value } from '../../tcl/index.js';
import { flushChannels } from '../../tcl/library/index.js';
import { Span } from '../../tcl/source.js';
import { Text } from '../../tcl/value.js';
import { signalStatus } from '../protocol.js';
import { runAndReport, type RunEnd, type CliRun } from './outcome.js';

const PROMPT = 'tsees> ';
const MORE = '   ... ';
/** A longer result is cut short at a terminal. */
const LONGEST_RESULT = 4000;

/** Reads lines until they make whole commands. At the end of input, what there is goes on to fail by itself. */
function readCommand({ session, terminal }: CliRun): Value | undefined {
  const firstLine = terminal.lineNumber + 1;
  let text = '';
  for (;;) {
    const before = text;
    const line = terminal.readCommandLine(text === '' ? PROMPT : MORE, (typed) => complete(session, before + typed));
    if (line === undefined) break;
    text += `${line}\n`;
    // Parsing a long body anew at each of its lines would take quadratic time.
    const mayEnd = before === '' || /[}\]")]/.test(line) || before.endsWith('\\\n');
    if (mayEnd && session.interp.isComplete(text)) break;
  }
  if (text === '') return undefined;
  text = session.interp.asTyped(text, terminal.atTerminal ? undefined : 'stdin', firstLine);
  return terminal.atTerminal ? text : new Text(text, Span.of(text, 'stdin', firstLine));
}

function show({ terminal }: CliRun, result: Value): void {
  const text = toText(result);
  if (text === '') return;
  const surplus = terminal.atTerminal ? text.length - LONGEST_RESULT : 0;
  terminal.freshLine();
  terminal.write(
    1,
    surplus > 0 ? `${text.slice(0, LONGEST_RESULT)}... (${surplus} more characters; "puts" shows all)\n` : `${text}\n`,
  );
}

/** Runs a command. If it fails, the model is as it was; `exit` is no failure. */
function execute(run: CliRun, script: Value): void {
  const { session, terminal, invocation } = run;
  const result = session.attempt(() => {
    try {
      return session.interp.evaluateGlobal(script);
    } catch (thrown) {
      if (thrown instanceof Exit) return thrown;
      throw thrown;
    }
  });
  if (result instanceof Exit) throw result;
  if (terminal.atTerminal || invocation.options.interactive) show(run, result);
}

/** Runs piped commands. An error does not stop those that follow, unless under `--strict`, but gives status 1. */
function readPipe(run: CliRun, status: number): number {
  for (let script = readCommand(run); script !== undefined; script = readCommand(run)) {
    const command = script;
    const outcome = runAndReport(run, () => execute(run, command));
    if (outcome.end === 'done') continue;
    if (outcome.end !== 'error' || run.session.interp.strict) return outcome.status || status;
    status = 1;
  }
  return status;
}

function converse(run: CliRun): number {
  const { session, terminal } = run;
  const { interrupt } = session.host;
  session.interp.setVariable('tcl_interactive', 1);
  for (;;) {
    // Ctrl-C has been dealt with by now. Other signals end the prompt.
    const signal = Atomics.exchange(interrupt, 0, 0);
    if (signal !== 0 && signal !== signalStatus.SIGINT) return signal;
    // Whoever is at the prompt may be looking at the files.
    runAndReport(run, () => {
      session.flush();
      flushChannels(session.interp);
    });
    let script: Value | undefined;
    try {
      script = readCommand(run);
    } catch (thrown) {
      if (thrown instanceof Interrupted) continue;
      throw thrown;
    }
    if (script === undefined) return 0;
    const command = script;
    const { end, status } = runAndReport(run, () => execute(run, command));
    if (end === 'exit') return status;
    terminal.freshLine();
  }
}

/** Reads and runs commands, perhaps after a script that ended as `earlier` says. Returns the exit status. */
export function repl(run: CliRun, earlier?: RunEnd): number {
  const { terminal } = run;
  if (!terminal.atTerminal)
    return earlier?.end === 'interrupted' ? earlier.status : readPipe(run, earlier?.status ?? 0);
  if (!earlier) terminal.write(2, `tsees ${version}. Type "help" for help, Tab to complete, Ctrl-D to leave.\n`);
  return converse(run);
}
