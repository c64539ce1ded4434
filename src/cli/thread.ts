// The entry of the interpreter's thread and of its workers. It runs the bundle of interpreter/main.ts with V8's cache of
// its compiled code, which `require` cannot do in Node 20. Without a cache, or with one from another version of Node, the
// start is merely slower.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { workerData } from 'node:worker_threads';
import type { WorkerSetup } from '../parallel/worker-thread.js';
import type { Request, Setup } from './protocol.js';

const filename = join(__dirname, 'interpreter.cjs');
const cache = `${filename}.cache`;
// The build makes it one function, all in ASCII. Read as Latin-1, it needs no decoding and stays outside the collector's heap.
const script = new Script(readFileSync(filename, 'latin1'), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
const bundle = { exports: {} as typeof import('./interpreter/main.js') };
script.runInThisContext()(bundle, require, filename);

const setup = workerData as Setup | WorkerSetup;
if ('role' in setup) bundle.exports.runWorker(setup);
else {
  const status = bundle.exports.interpret(setup);
  // The build sets this for a run that warms the cache, which holds the functions that have run.
  if (process.env.TSEES_WRITE_CACHE) writeFileSync(cache, script.createCachedData());
  setup.port.postMessage({ kind: 'finished', status } satisfies Request);
}
