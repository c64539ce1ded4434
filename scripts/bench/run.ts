import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const inProject = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const workloads = inProject('bench');
export const tsees = [process.execPath, inProject('dist/tsees.cjs')];
export const library = inProject('dist/index.js');

/** GNU time gives the peak memory, where it is installed. */
const GNU_TIME = '/usr/bin/time';

export interface TimedRun {
  seconds: number;
  megabytes: number;
  output: string;
}

/** Runs a script in a scratch copy of the workloads. With `text`, that is the script. */
export function timedRun(program: string[], script: string, args: (string | number)[] = [], text?: string): TimedRun {
  const scratch = mkdtempSync(join(tmpdir(), 'tsees-bench-'));
  const peak = join(scratch, 'peak');
  cpSync(workloads, scratch, { recursive: true });
  if (text !== undefined) writeFileSync(join(scratch, script), text);
  const [command, ...words] = [...(existsSync(GNU_TIME) ? [GNU_TIME, '-f', '%M', '-o', peak] : []), ...program];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(command, [...words, basename(script), ...args.map(String)], {
    cwd: join(scratch, dirname(script)),
    input: '',
    encoding: 'utf8',
    maxBuffer: 1 << 29,
  });
  const seconds = (performance.now() - started) / 1000;
  const megabytes = existsSync(peak) ? Number(readFileSync(peak, 'utf8')) / 1024 : NaN;
  rmSync(scratch, { recursive: true, force: true });
  if (status !== 0) throw new Error(`${program.join(' ')} failed on ${script}:\n${stderr}`);
  return { seconds, megabytes, output: `${stdout}\n${stderr}` };
}

/** The median of three runs. */
export function typical(...what: Parameters<typeof timedRun>): TimedRun {
  return [0, 1, 2].map(() => timedRun(...what)).sort((a, b) => a.seconds - b.seconds)[1];
}

export const costOf = ({ seconds, megabytes }: TimedRun) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function printHeading(...columns: string[]) {
  console.log(`| ${columns.join(' | ')} |\n|${'---|'.repeat(columns.length)}`);
}

export function printCells(...cells: string[]) {
  console.log(`| ${cells.join(' | ')} |`);
}
