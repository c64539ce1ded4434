import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, runCommand, scratchFolder } from './cli.js';

/** Runs one of test/report/scripts with --report, and reads the data of the page's figures. */
export async function reportOf(script: string, ...args: string[]) {
  const folder = scratchFolder(join(root, 'test/report/scripts'));
  const run = await runCommand(['--workers', '1', '--report', 'run.html', script, ...args], folder);
  const path = join(folder, 'run.html');
  const page = readFileSync(path, 'utf8');
  const data = [...page.matchAll(/<script type="application\/json">(.*?)<\/script>/g)].map(([, json]) =>
    JSON.parse(json),
  );
  return { ...run, path, page, charts: data.filter((one) => one.series), scenes: data.filter((one) => one.nodes) };
}
