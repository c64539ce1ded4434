import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { Interpreter } from '../dist/index.js';
import { root, runCommand, scratchFolder } from './support/cli.js';
import { mismatches } from './support/conformance.js';

const cases = join(root, 'test/conformance');
const names = readdirSync(cases, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.expected'))
  .map((file) => file.slice(0, -'.expected'.length))
  .sort();

/** These try the command itself. The rest share one warm copy of the built library, which is many times quicker. */
const THROUGH_THE_COMMAND = ['first', 'as-saved', 'tcl'];

function throughLibrary(script: string, directory: string) {
  const tcl = new Interpreter({ directory });
  try {
    const run = tcl.runFile(script);
    return { ...run, status: run.exitStatus ?? 0 };
  } finally {
    tcl.close();
  }
}

test.for(names)('%s', async (name) => {
  const [script, folder] = [`${basename(name)}.tcl`, scratchFolder(join(cases, dirname(name)))];
  const run = THROUGH_THE_COMMAND.includes(dirname(name))
    ? await runCommand([script], folder)
    : throughLibrary(script, folder);
  expect(run.status, run.stderr).toBe(0);
  expect(mismatches(join(cases, `${name}.expected`), run.stdout)).toEqual([]);
});
