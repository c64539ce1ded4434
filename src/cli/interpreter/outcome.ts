import { Interrupted } from '../../base/errors.js';
import { ExecutionResources } from '../../evaluation/resources.js';
import type { Session } from '../../session/session.js';
import { asTclError, Exit, formatError } from '../../tcl/index.js';
import type { Invocation } from '../command-line.js';
import { describeFault } from '../faults.js';
import { signalStatus } from '../protocol.js';
import type { Console } from './console.js';

/** One run of the `tsees` command. */
export interface CliRun {
  readonly session: Session;
  readonly terminal: Console;
  readonly invocation: Invocation;
}

export interface RunEnd {
  readonly end: 'done' | 'exit' | 'error' | 'interrupted';
  readonly status: number;
  /** What went wrong, as it was shown. */
  readonly error?: string;
}

/** Runs an action, which may return an exit status, and tells the user whatever went wrong. */
export function runAndReport({ session, terminal }: CliRun, action: () => number | void): RunEnd {
  try {
    return { end: 'done', status: action() ?? 0 };
  } catch (thrown) {
    if (thrown instanceof Exit) return { end: 'exit', status: thrown.status & 0xff };
    terminal.freshLine();
    if (thrown instanceof Interrupted) {
      // A terminal has echoed ^C.
      terminal.write(2, `${terminal.atTerminal ? ' ' : ''}interrupted\n`);
      const status = Atomics.load(session.host.interrupt, 0) || signalStatus.SIGINT;
      return { end: 'interrupted', status, error: 'interrupted' };
    }
    const { index, count } = session.part(ExecutionResources).rank;
    const cause = asTclError(thrown);
    const error = cause ? formatError(cause) : `tsees: ${describeFault(thrown)}`;
    terminal.write(2, `${count > 1 ? `rank ${index}: ` : ''}${error}\n`);
    return { end: 'error', status: 1, error };
  }
}
