// The main thread. Node runs no signal handler during synchronous code, so the interpreter has a thread of its own,
// and this one keeps the signals and standard input.

import { MessageChannel, Worker } from 'node:worker_threads';
import { writeAll } from '../base/descriptors.js';
import { systemCode } from '../base/system-error.js';
import { sharedCells, STACK_MB } from '../parallel/helper.js';
import type { Invocation } from './command-line.js';
import { describeFault } from './faults.js';
import { isTerminal } from './is-terminal.js';
import { signalStatus, type Reply, type Request, type Setup } from './protocol.js';
import { Editor } from './terminal/editor.js';
import { PipedInput, type Input } from './terminal/input.js';

function describeDeath(error: unknown): string {
  if (systemCode(error) !== 'ERR_WORKER_OUT_OF_MEMORY') return describeFault(error);
  return 'out of memory\n  to allow 8 GB, set the environment variable NODE_OPTIONS to --max-old-space-size=8192';
}

/** A signal sets the flag to its exit status. A second one ends a run that did not heed the first. */
function watchSignals(interrupt: Int32Array, input: Input): void {
  let first = 0;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      if (Atomics.exchange(interrupt, 0, signalStatus[signal]) === 0) first = Date.now();
      // One that a parent process passes on comes twice in an instant.
      else if (Date.now() > first + 500) {
        input.close();
        process.removeAllListeners(signal).kill(process.pid, signal);
      }
      Atomics.notify(interrupt, 0);
      input.cancel();
    });
  }
}

export function supervise(invocation: Invocation): void {
  const { port1: port, port2 } = new MessageChannel();
  const [bell, interrupt] = [sharedCells(), sharedCells()];
  const shown = [0, 1, 2].map(isTerminal);
  const atTerminal = shown[0] && (shown[1] || shown[2]);
  const worker = new Worker(new URL('./thread.cjs', import.meta.url), {
    workerData: {
      invocation,
      port: port2,
      bell,
      interrupt,
      shown,
      atTerminal,
      executable: process.argv[1],
    } satisfies Setup,
    transferList: [port2],
    resourceLimits: { stackSizeMb: STACK_MB },
    // It writes to the descriptors itself.
    stdout: true,
    stderr: true,
  });

  const reply = (message: Reply): void => {
    port.postMessage(message);
    Atomics.add(bell, 0, 1);
    Atomics.notify(bell, 0);
  };
  const input: Input = atTerminal ? new Editor(reply) : new PipedInput(reply);

  watchSignals(interrupt, input);

  const finish = (status: number): void => {
    input.close();
    process.exit(status);
  };
  port.on('message', (request: Request) => {
    if (request.kind === 'finished') finish(request.status);
    else if (request.kind === 'completions') input.offer?.(request.candidates, request.word);
    else if (request.kind === 'write') {
      (request.descriptor === 1 ? process.stdout : process.stderr).write(request.text, () =>
        reply({ kind: 'written' }),
      );
    } else if (Atomics.load(interrupt, 0) !== 0) reply({ kind: 'interrupted' });
    else input.read(request);
  });
  worker.on('error', (error) => {
    writeAll(2, `tsees: ${describeDeath(error)}\n`);
    finish(1);
  });
}
