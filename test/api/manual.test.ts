import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import { expect, it } from 'vitest';
import { root, scratchFolder } from '../support/cli.js';

it('prints what the examples of docs/library.md say, and nothing else, from the built package', async () => {
  const examples = [...readFileSync(join(root, 'docs/library.md'), 'utf8').matchAll(/```ts\n([^]*?)```/g)].map(
    ([, code]) => code,
  );
  const files = examples.map((code, i) => [`${i}.mjs`, transformSync(code, { loader: 'ts' }).code]);
  const main = files.map(([name]) => `import './${name}';`).join('\n');
  const cwd = scratchFolder({ ...Object.fromEntries(files), 'main.mjs': main });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(root, join(cwd, 'node_modules/tsees'), 'junction');
  const promised = [...examples.join('').matchAll(/; \/\/ (.*\n)/g)].map(([, line]) => line);
  expect(promised.length).toBeGreaterThan(examples.length);
  expect(await promisify(execFile)(process.execPath, ['main.mjs'], { cwd })).toEqual({
    stdout: promised.join(''),
    stderr: '',
  });
});
