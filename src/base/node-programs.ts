import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Program, ProgramResult, Programs } from './host.js';
import onDemand from './on-demand.cjs';
import { systemCode, systemError } from './system-error.js';

/**
 * On Windows, cross-spawn hands a batch file to cmd.exe with its arguments quoted, and a `#!` script such as tsees to
 * the program that it names. It refuses a line break, which cmd.exe would take as the start of another command.
 */
function spawning<T>(start: (spawn: ReturnType<typeof onDemand.spawn>) => T): T {
  try {
    return start(onDemand.spawn());
  } catch (error) {
    throw error instanceof TypeError ? systemError('EINVAL') : error;
  }
}

/** Lends a descriptor of a temporary file that starts with the given bytes. */
function withTemporaryFile<T>(content: Uint8Array, use: (descriptor: number, path: string) => T): T {
  const folder = fs.mkdtempSync(join(tmpdir(), 'tsees-'));
  const path = join(folder, 'stream');
  fs.writeFileSync(path, content);
  const descriptor = fs.openSync(path, 'r+');
  try {
    return use(descriptor, path);
  } finally {
    fs.closeSync(descriptor);
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function runInto(program: Program, sink: 'pipe' | number): ProgramResult {
  const { words, directory: cwd, environment: env, input } = program;
  const { error, pid, status, signal, stdout, stderr } = spawning((spawn) =>
    spawn.sync(words[0], words.slice(1), {
      cwd,
      env,
      input,
      stdio: [input ? 'pipe' : 0, sink, sink],
      maxBuffer: 2 ** 29,
    }),
  );
  // A program need not read all of its input.
  if (error && systemCode(error) !== 'EPIPE') throw error;
  const nothing = new Uint8Array();
  return { pid, status: status ?? signal ?? 0, output: stdout ?? nothing, errors: stderr ?? nothing };
}

function run(program: Program): ProgramResult {
  if (!program.mergeErrors) return runInto(program, 'pipe');
  // Only a shared file keeps the two outputs in the order of their writing.
  return withTemporaryFile(new Uint8Array(), (sink, path) => ({
    ...runInto(program, sink),
    output: fs.readFileSync(path),
  }));
}

function start(program: Program, outputPath?: string, errorPath?: string): number {
  const { words, directory: cwd, environment: env, input, mergeErrors } = program;
  const output = outputPath === undefined ? 1 : fs.openSync(outputPath, 'a');
  const errors = errorPath === undefined ? (mergeErrors ? output : 2) : fs.openSync(errorPath, 'a');
  const launch = (source: number | 'ignore'): number => {
    const child = spawning((spawn) => spawn(words[0], words.slice(1), { cwd, env, stdio: [source, output, errors] }));
    child.on('error', () => {}).unref();
    if (child.pid === undefined) throw systemError('ENOENT');
    return child.pid;
  };
  try {
    return input ? withTemporaryFile(input, launch) : launch('ignore');
  } finally {
    for (const descriptor of new Set([output, errors])) if (descriptor > 2) fs.closeSync(descriptor);
  }
}

/** The machine's programs. */
export const nodePrograms: Programs = { run, start };
