import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const bundle = join(root, 'dist/tsees.cjs');

/** A folder that lives as long as the running test, holding the given files or a copy of a folder. */
export function scratchFolder(content: string | Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'tsees-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  if (typeof content === 'string') cpSync(content, folder, { recursive: true });
  else {
    for (const [name, data] of Object.entries(content)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), data);
    }
  }
  return folder;
}

/** Starts the built command. */
export function startCommand(args: string[], cwd: string, env = process.env) {
  const child = spawn(process.execPath, [bundle, ...args], { cwd, env, timeout: 110_000, killSignal: 'SIGKILL' });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  child.stdin.on('error', () => {});
  const ended = new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, ...output }));
  });
  return { child, output, ended };
}

/** Runs the built command. */
export function runCommand(args: string[], cwd: string, input = '') {
  const { child, ended } = startCommand(args, cwd);
  child.stdin.end(input);
  return ended;
}
