import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));

/** Compiles the kernels, unless nothing that they are made from has changed. */
export async function updateKernels(root) {
  const declares = (path) =>
    path.endsWith('.ts') &&
    /(?:=|extends) (?:kernel|defineLaw|defineRule|defineNdLaw)(?:<[^(]*>)?\(\s*'/.test(readFileSync(path, 'utf8'));
  const entries = filesIn(join(root, 'src')).filter(declares).sort();
  const digest = (inputs) => {
    const all = [...entries, ...inputs, ...filesIn(join(root, 'scripts/kernels')), join(root, 'package-lock.json')];
    return all
      .reduce((hash, path) => hash.update(existsSync(path) ? readFileSync(path) : ''), createHash('sha256'))
      .digest('hex');
  };
  const stamp = join(root, 'build/kernels.json');
  const last = existsSync(stamp) ? JSON.parse(readFileSync(stamp, 'utf8')) : undefined;
  if (last && last.digest === digest(last.inputs)) return;
  const { tsImport } = await import('tsx/esm/api');
  const { buildKernels } = await tsImport('../kernels/build.ts', import.meta.url);
  const inputs = await buildKernels(root, entries);
  writeFileSync(stamp, JSON.stringify({ inputs, digest: digest(inputs) }));
}
