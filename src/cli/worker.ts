// `tsees worker`. It lives in the main thread, which must stay free to tell the queue that its threads are alive.
import { availableParallelism } from 'node:os';
import { writeAll } from '../base/descriptors.js';
import { InputError } from '../base/errors.js';
import { reasonOf } from '../parallel/queue/address.js';
import { QueueWorker } from '../parallel/queue/worker.js';
import type { Invocation } from './command-line.js';
import { queueAddress } from './parallel-options.js';

/** In milliseconds: how long a worker that is leaving waits for the queue. */
const FAREWELL = 3000;

function log(message: string): void {
  writeAll(2, `tsees worker: ${message}\n`);
}

/** Works until a signal comes. */
export async function work({ options: { queue = '', workers } }: Invocation): Promise<void> {
  const address = queueAddress(queue);
  const threads = Number(workers ?? availableParallelism());
  const signalled = new Promise((resolve) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, resolve)),
  );
  try {
    const worker = await QueueWorker.start({ address, threads, log, entry: new URL('./thread.cjs', import.meta.url) });
    await signalled;
    await Promise.race([worker.stop(), new Promise((resolve) => setTimeout(resolve, FAREWELL))]);
    process.exit(0);
  } catch (error) {
    log(error instanceof InputError ? error.message : reasonOf(error, address));
    process.exit(1);
  }
}
