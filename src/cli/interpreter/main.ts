// The interpreter's thread.
import { workerData } from 'node:worker_threads';
import { nodeHost } from '../../base/node-host.js';
import { Session } from '../../commands/session.js';
import { closeChannels } from '../../tcl/library/index.js';
import type { Request, Setup } from '../protocol.js';
import { Console } from './console.js';
import { conclude } from './outcome.js';
import { tasks } from './tasks.js';

const setup = workerData as Setup;
const { invocation, interrupt, port } = setup;
const terminal = new Console(setup);
const session = new Session(
  nodeHost({
    environment: process.env,
    processId: process.pid,
    interrupt,
    writeOutput: (text) => terminal.write(1, text),
    writeError: (text) => terminal.write(2, text),
    readLine: () => terminal.readLine(),
  }),
);
session.interp.strict = invocation.options.strict ?? false;
session.interp.executable = process.argv[1];

const run = { session, terminal, invocation };
const ran = conclude(run, () => tasks[invocation.subcommand](run));
// However the script ended, what it recorded is kept.
Atomics.store(interrupt, 0, 0);
const closed = [() => session.close(), () => closeChannels(session.interp)].map((close) => conclude(run, close));
const status = [ran, ...closed].find((outcome) => outcome.status !== 0)?.status ?? (session.analysisFailed ? 2 : 0);
port.postMessage({ kind: 'finished', status } satisfies Request);
