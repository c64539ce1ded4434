import { nodeHost } from '../../base/node-host.js';
import { serve } from '../../evaluation/workers/replica.js';
import { Session } from '../../session/session.js';
import type { WorkerSetup } from '../../parallel/worker-thread.js';
import { closeChannels } from '../../tcl/library/index.js';
import { PASSWORD_VARIABLE } from '../parallel-options.js';
import type { Setup } from '../protocol.js';
import { Console } from './console.js';
import { attachResources, settleCheckpoint } from './resources.js';
import { runAndReport } from './outcome.js';
import { ResultFiles } from './result-files.js';
import { tasks } from './tasks.js';
import { builtInCommands } from '../../commands/catalogue.js';

/** The life of a worker thread. */
export function runWorker(setup: WorkerSetup): void {
  serve(setup, builtInCommands);
}

/** Does what the command line asks, in the interpreter's thread, and returns the exit status. */
export function interpret(setup: Setup): number {
  const { invocation, interrupt } = setup;
  const terminal = new Console(setup);
  const session = new Session(
    nodeHost({
      environment: { ...process.env, [PASSWORD_VARIABLE]: undefined },
      processId: process.pid,
      interrupt,
      shareRows: (memory) => setup.rows.postMessage(memory),
      writeOutput: (text) => terminal.write(1, text),
      writeError: (text) => terminal.write(2, text),
      readLine: () => terminal.readLine(),
    }),
    builtInCommands,
  );
  session.interp.strict = invocation.options.strict ?? false;
  session.interp.executable = setup.executable;

  const run = { session, terminal, invocation };
  const results = new ResultFiles(run);
  const ran = runAndReport(run, () => {
    attachResources(run, setup.rank);
    results.begin();
    return invocation.subcommand === 'worker' ? undefined : tasks[invocation.subcommand](run);
  });
  // However the script ended, what it recorded is kept.
  Atomics.store(interrupt, 0, 0);
  const closed = [() => session.close(), () => closeChannels(session.interp), () => settleCheckpoint(run, ran)].map(
    (close) => runAndReport(run, close),
  );
  const { status, error } = [ran, ...closed].find(({ status }) => status !== 0) ?? {
    status: session.analysisFailed ? 2 : 0,
  };
  const written = runAndReport(run, () => results.write(status, error));
  return status || written.status;
}
