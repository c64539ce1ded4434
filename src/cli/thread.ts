// The entry of the interpreter's thread and of its helpers. It loads the big bundle with V8's cache of its compiled
// code, which the build makes.
// Without one, or with one from another version of Node, the start is merely slower.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import { workerData } from 'node:worker_threads';
import type { HelperSetup } from '../parallel/helper.js';
import type { Request, Setup } from './protocol.js';

type Bundle = typeof import('./interpreter/main.js');

const filename = fileURLToPath(new URL('./interpreter.bundle', import.meta.url));
const cache = `${filename}.cache`;
// The build has made it one function, in ASCII.
const script = new Script(readFileSync(filename).toString('latin1'), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
const bundle = { exports: {} as Bundle };
(script.runInThisContext() as (...args: unknown[]) => void)(bundle, createRequire(filename), filename);

const setup = workerData as Setup | HelperSetup;
if ('role' in setup) bundle.exports.serve(setup);
else {
  const status = bundle.exports.interpret(setup);
  if (process.env.TSEES_WRITE_CACHE) writeFileSync(cache, script.createCachedData());
  setup.port.postMessage({ kind: 'finished', status } satisfies Request);
}
