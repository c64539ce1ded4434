// The main thread. Node runs no signal handler during synchronous code, so the interpreter has a thread of its own,
// as has each further rank, and this one keeps the signals, standard input and the ranks' messages, and
// writes the rows that recorders have waiting.

import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { writeAll } from '../base/descriptors.js';
import { systemCode } from '../base/system-error.js';
import { sharedCells, STACK_MB } from '../parallel/worker-thread.js';
import { MessageRouter } from '../parallel/ranks.js';
import type { Invocation } from './command-line.js';
import { describeFault } from './faults.js';
import { isTerminal } from './is-terminal.js';
import { invocationOfRank } from './parallel-options.js';
import { signalStatus, type Reply, type Request, type Setup } from './protocol.js';
import { Editor } from './terminal/editor.js';
import { PipedInput, type Input } from './terminal/input.js';
import { WaitingRows } from './waiting-rows.js';

/** While a large model is built, V8 would let it grow to 48 MB, and keep that through the analysis. */
const YOUNG_GENERATION_MB = 12;

/** The thread of one rank's interpreter. */
class RankThread {
  readonly interrupt = sharedCells();
  readonly port: MessagePort;
  readonly worker: Worker;
  /** Its exit status, once it has ended. */
  status: number | undefined;
  private readonly bell = sharedCells();

  constructor(setup: Omit<Setup, 'port' | 'bell' | 'interrupt'>) {
    const { port1, port2 } = new MessageChannel();
    const { bell, interrupt } = this;
    this.port = port1;
    this.worker = new Worker(new URL('./thread.cjs', import.meta.url), {
      workerData: { ...setup, port: port2, bell, interrupt } satisfies Setup,
      transferList: [port2, setup.rows],
      resourceLimits: { stackSizeMb: STACK_MB, maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
      // It writes to the descriptors itself, and asks for input. With these, Node makes no streams for it.
      stdin: true,
      stdout: true,
      stderr: true,
    });
  }

  readonly reply = (message: Reply): void => {
    this.port.postMessage(message);
    Atomics.add(this.bell, 0, 1);
    Atomics.notify(this.bell, 0);
  };
}

function describeDeath(error: unknown): string {
  if (systemCode(error) !== 'ERR_WORKER_OUT_OF_MEMORY') return describeFault(error);
  return 'out of memory\n  to allow 8 GB, set the environment variable NODE_OPTIONS to --max-old-space-size=8192';
}

/** In milliseconds: how long one step that cannot be broken off may put off SIGTERM or SIGHUP. */
const GRACE = 5000;

/**
 * A signal sets the flags to its exit status. A second one ends a run that did not heed the first. Only Ctrl-C can
 * count on somebody to send a second, so the others repeat themselves.
 */
function watchSignals(ranks: readonly RankThread[], input: Input, exchange: MessageRouter, rows: WaitingRows): void {
  let first = 0;
  const end = (signal: NodeJS.Signals): void => {
    rows.save();
    input.close();
    process.removeAllListeners(signal).kill(process.pid, signal);
  };
  const isUnheeded = ({ status, interrupt }: RankThread): boolean =>
    status === undefined && Atomics.load(interrupt, 0) !== 0;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      const before = ranks.map(({ interrupt }) => Atomics.exchange(interrupt, 0, signalStatus[signal]));
      if (before.every((flag) => flag === 0)) first = Date.now();
      // One that a parent process passes on comes twice in an instant.
      else if (Date.now() > first + 500) end(signal);
      if (signal !== 'SIGINT') setTimeout(() => ranks.some(isUnheeded) && end(signal), GRACE);
      ranks.forEach(({ interrupt, reply }, index) => {
        Atomics.notify(interrupt, 0);
        if (exchange.cancel(index)) reply({ kind: 'interrupted' });
      });
      input.cancel();
    });
  }
}

export function supervise(invocation: Invocation): void {
  const shown = [0, 1, 2].map(isTerminal);
  const atTerminal = shown[0] && (shown[1] || shown[2]);
  const count = Number(invocation.options.ranks ?? 1);
  const rows = new WaitingRows();
  const ranks = Array.from(
    { length: count },
    (_, rank) =>
      new RankThread({
        invocation: invocationOfRank(invocation, rank),
        shown,
        atTerminal,
        rank,
        rows: rows.newPort(),
        executable: process.argv[1],
      }),
  );
  const input: Input = atTerminal ? new Editor(ranks[0].reply) : new PipedInput(ranks[0].reply);
  const exchange = new MessageRouter(count, (rank, reply) => ranks[rank].reply(reply));
  watchSignals(ranks, input, exchange, rows);

  const finish = (index: number, status: number): void => {
    ranks[index].status = status;
    exchange.end(index);
    if (ranks.some((rank) => rank.status === undefined)) return;
    input.close();
    process.exit(ranks.find((rank) => rank.status !== 0)?.status ?? 0);
  };
  ranks.forEach(({ port, worker, interrupt, reply }, index) => {
    port.on('message', (request: Request) => {
      if (request.kind === 'finished') finish(index, request.status);
      else if (request.kind === 'completions') input.offer?.(request.candidates, request.word);
      else if (request.kind === 'write') {
        const stream = request.descriptor === 1 ? process.stdout : process.stderr;
        stream.write(request.text, () => reply({ kind: 'written' }));
      } else if (Atomics.load(interrupt, 0) !== 0) reply({ kind: 'interrupted' });
      else if (request.kind !== 'input') exchange.hear(index, request);
      else if (index === 0) input.read(request);
      else reply({ kind: 'end' });
    });
    worker.on('error', (error) => {
      rows.save();
      writeAll(2, `tsees: ${describeDeath(error)}\n`);
      finish(index, 1);
    });
  });
}
