import { list } from '../../tcl/index.js';
import { sourceFile } from '../../tcl/library/index.js';
import type { Subcommand } from '../command-line.js';
import { check } from './check.js';
import { runAndReport, type CliRun } from './outcome.js';
import { port } from './port.js';
import { repl } from './repl.js';

function runScript(run: CliRun): number | void {
  const { interp } = run.session;
  const { operands, options } = run.invocation;
  const [name = '-', ...args] = operands;
  const file = name === '-' ? undefined : name;
  interp.setVariable('argv0', file ?? 'tsees');
  interp.setVariable('argv', list(args));
  interp.setVariable('argc', args.length);
  interp.setVariable('tcl_interactive', 0);
  if (file === undefined && options.evaluate === undefined) return repl(run);
  const script = (): void => {
    if (file !== undefined) sourceFile(interp, file);
    if (options.evaluate !== undefined) interp.evaluateFile(options.evaluate, '-e');
  };
  if (!options.interactive) return script();
  // Whether it fails, is interrupted or calls `exit`, what it built is there to be looked at.
  return repl(run, runAndReport(run, script));
}

/** What each subcommand does. A task may return an exit status. */
export const tasks: Readonly<Record<Exclude<Subcommand, 'worker'>, (run: CliRun) => number | void>> = {
  run: runScript,
  check,
  port,
  help: ({ session, invocation }) => void session.interp.invoke('help', invocation.operands),
};
