import { Interrupted } from '../../base/errors.js';
import type { Session } from '../../commands/session.js';
import { asTclError, Exit, formatError } from '../../tcl/index.js';
import type { Invocation } from '../command-line.js';
import { describeFault } from '../faults.js';
import { signalStatus } from '../protocol.js';
import type { Console } from './console.js';

/** One run of the `tsees` command. */
export interface Run {
  readonly session: Session;
  readonly terminal: Console;
  readonly invocation: Invocation;
}

export interface Outcome {
  readonly end: 'done' | 'exit' | 'error' | 'interrupted';
  readonly status: number;
}

/** Runs an action, which may return an exit status, and tells the user whatever went wrong. */
export function conclude({ session, terminal }: Run, action: () => number | void): Outcome {
  try {
    return { end: 'done', status: action() ?? 0 };
  } catch (thrown) {
    if (thrown instanceof Exit) return { end: 'exit', status: thrown.status & 0xff };
    terminal.freshLine();
    if (thrown instanceof Interrupted) {
      // A terminal has echoed ^C.
      terminal.write(2, `${terminal.atTerminal ? ' ' : ''}interrupted\n`);
      return { end: 'interrupted', status: Atomics.load(session.host.interrupt, 0) || signalStatus.SIGINT };
    }
    const error = asTclError(thrown);
    terminal.write(2, `${error ? formatError(error) : `tsees: ${describeFault(thrown)}`}\n`);
    return { end: 'error', status: 1 };
  }
}
