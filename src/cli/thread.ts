// The entry of the interpreter's thread and of its helpers.
import { workerData } from 'node:worker_threads';
import type { HelperSetup } from '../parallel/helper.js';
import { Chunks } from './chunks.js';
import type { Request, Setup } from './protocol.js';

const chunks = new Chunks();
const main = chunks.load('interpreter') as typeof import('./interpreter/main.js');

const setup = workerData as Setup | HelperSetup;
if ('role' in setup) main.help(setup);
else {
  const status = main.interpret(setup);
  if (process.env.TSEES_WRITE_CACHE) chunks.writeCaches();
  setup.port.postMessage({ kind: 'finished', status } satisfies Request);
}
