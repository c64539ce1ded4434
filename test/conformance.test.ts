import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root, runCommand, scratchFolder } from './support/cli.js';
import { mismatches } from './support/conformance.js';

const cases = join(root, 'test/conformance');
const names = readdirSync(cases, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.expected'))
  .map((file) => file.slice(0, -'.expected'.length))
  .sort();

test.for(names)('%s', async (name) => {
  const run = await runCommand([`${basename(name)}.tcl`], scratchFolder(join(cases, dirname(name))));
  expect(run.status, run.stderr).toBe(0);
  expect(mismatches(join(cases, `${name}.expected`), run.stdout)).toEqual([]);
});
