import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseCommandLine } from '../../src/cli/command-line.js';
import { bundle, runCommand, scratchFolder } from '../support/cli.js';

const runScript = (script: string, args: string[] = [], input = '') =>
  runCommand([...args, 'a.tcl'], scratchFolder({ 'a.tcl': script }), input);

/** Starts a script that writes to a file which it never closes. */
function start(script: string, nodeOptions: string[] = []) {
  const cwd = scratchFolder();
  const child = spawn(process.execPath, [...nodeOptions, bundle, '-e', `puts [open log w] kept; ${script}`], { cwd });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const ended = once(child, 'close').then(([status]) => ({
    status,
    stderr,
    log: readFileSync(join(cwd, 'log'), 'utf8'),
  }));
  return { child, ended };
}

describe('the command line', () => {
  test('options end at the script', () => {
    expect(parseCommandLine(['--strict', '--eval=a=b', 'm.tcl', '-i', 'help'])).toEqual({
      subcommand: 'run',
      options: { strict: true, evaluate: 'a=b' },
      operands: ['m.tcl', '-i', 'help'],
      words: ['--strict', '--eval=a=b', 'm.tcl', '-i', 'help'],
    });
    expect(parseCommandLine(['--', 'help'])).toMatchObject({ subcommand: 'run', operands: ['help'] });
  });

  test.each([
    ['--strct', 'unknown option --strct; did you mean --strict?'],
    ['-e', '-e needs a value'],
    ['--strict=1', '--strict takes no value'],
  ])('%s is refused', (word, message) => expect(() => parseCommandLine([word])).toThrow(message));

  test('--help, --version and a bad option', async () => {
    const folder = scratchFolder();
    expect((await runCommand(['--help'], folder)).stdout).toContain('--interactive');
    expect((await runCommand(['--version'], folder)).stdout).toMatch(/^tsees \d+\.\d+\.\d+\n$/);
    expect(await runCommand(['--no'], folder)).toMatchObject({ status: 1, stdout: '' });
  });
});

describe('a script', () => {
  test('gets its arguments and standard input', async () => {
    const folder = scratchFolder({
      'a.tcl': 'puts "$argv0 $argc $argv [gets stdin] [read stdin]"; puts stderr e; exit 7',
    });
    const run = await runCommand(['a.tcl', '-i', 'b c'], folder, 'one\r\ntwo\n');
    expect(run).toEqual({ status: 7, stdout: 'a.tcl 2 -i {b c} one two\n\n', stderr: 'e\n' });
  });

  test('ends with status 1 on an error, or if it is missing', async () => {
    expect(await runScript('puts a\nerror no\nputs b')).toEqual({ status: 1, stdout: 'a\n', stderr: 'a.tcl:2: no\n' });
    const missing = await runCommand(['frane.tcl'], scratchFolder({ 'frame.tcl': '' }));
    expect(missing).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no such file[^]*did you mean frame.tcl/),
    });
  });

  test('fails on a warning only under --strict', async () => {
    expect(await runScript('wipe all')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('a.tcl:1: warning'),
    });
    expect((await runScript('wipe all', ['--strict'])).status).toBe(1);
  });

  test('ends with status 2 after a failed reliability analysis, even if it calls exit', async () => {
    // This limit state is never negative.
    const script = `reliability; randomVariable 1 normal -mean 4 -stdv 1
      performanceFunction 1 {1 + pow($xrv(1), 2)}; runFORMAnalysis form.out; puts on; exit`;
    expect(await runScript(script)).toMatchObject({ status: 2, stdout: expect.stringMatching(/on\n$/) });
  });

  test('keeps what its recorders hold when it fails', async () => {
    const script = `model basic -ndm 1 -ndf 1; node 1 0; recorder Node -file out -time -node 1 -dof 1 disp
      setTime 2; record; error no`;
    const folder = scratchFolder({ 'a.tcl': script });
    expect((await runCommand(['a.tcl'], folder)).stderr).toBe('a.tcl:2: no\n');
    expect(readFileSync(join(folder, 'out'), 'utf8')).toBe('2 0\n');
  });

  test("has room for Tcl's depth of calls", async () => {
    const run = await runScript(
      'proc f {n} {if {$n} {foreach i 1 {return [expr {1 + [f [incr n -1]]}]}}; return 0}; puts [f 990]',
    );
    expect(run.stdout).toBe('990\n');
  });

  test.each([
    ['SIGINT', 'while 1 {}', 130],
    ['SIGTERM', 'gets stdin', 143],
  ] as const)('keeps what it wrote when %s stops "%s"', async (signal, work, status) => {
    const { child, ended } = start(`puts go; ${work}`);
    await once(child.stdout, 'data');
    child.kill(signal);
    expect(await ended).toEqual({ status, stderr: 'interrupted\n', log: 'kept\n' });
  });

  test('ends at SIGTERM even in an operation that cannot be broken off', { timeout: 30_000 }, async () => {
    const { child, ended } = start('exec mkfifo pipe; puts go; source pipe');
    await once(child.stdout, 'data');
    await new Promise((resolve) => setTimeout(resolve, 300));
    child.kill('SIGTERM');
    expect([(await ended).status, child.signalCode]).toEqual([null, 'SIGTERM']);
  });

  test('ends quietly when its reader does', async () => {
    const { child, ended } = start('while 1 {catch {puts line}}');
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toEqual({ status: 141, stderr: '', log: 'kept\n' });
  });

  test('says plainly that memory ran out', async () => {
    const { ended } = start('while 1 {set a([incr i]) [lrepeat 1000 $i]}', ['--max-old-space-size=40']);
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/^tsees: out of memory\n.*\n$/) });
  });
});

describe('piped commands', () => {
  const commands = 'set a [gets stdin]\nword\nproc f {} {\n  error no\n}\nf\nputs \\\n$a\nif 1 {';

  test('run without prompts, and go on after an error', async () => {
    const { status, stdout, stderr } = await runCommand([], scratchFolder(), commands);
    expect({ status, stdout }).toEqual({ status: 1, stdout: 'word\n' });
    expect(stderr).toBe('stdin:4: no\n  in proc f, called from stdin:6\nstdin:9: missing close-brace\n');
  });

  test('stop at an error under --strict', async () => {
    expect(await runCommand(['--strict'], scratchFolder(), commands)).toMatchObject({ status: 1, stdout: '' });
  });

  test('show their results after -i, which outlasts exit', async () => {
    expect(await runScript('set a 2; exit', ['-i'], 'expr $a*3\n')).toEqual({ status: 0, stdout: '6\n', stderr: '' });
  });
});
