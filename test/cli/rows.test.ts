// The oracle for a file's contents is the same script run to its end.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { saveRows } from '../../src/cli/background-writer.js';
import { Session } from '../../src/session/session.js';
import { closeChannels } from '../../src/tcl/library/index.js';
import { scratchFolder, startCommand } from '../support/cli.js';
import { testHost } from '../support/host.js';
import { oscillator, sessionAfter } from '../support/session.js';
import { builtInCommands } from '../../src/commands/catalogue.js';

const model = `${oscillator()}; pattern Plain 1 Linear {load 2 1.0}; analysis Static`;
const recorders = {
  text: 'Node -file',
  added: 'Node -fileAdd',
  xml: 'Node -xml',
  envelope: 'EnvelopeNode -file',
  'envelope.xml': 'EnvelopeNode -xml',
};
const names = Object.keys(recorders);
const recording = [model, ...names.map((name) => `recorder ${recorders[name]} ${name} -time -node 2 -dof 1 disp`)].join(
  ';',
);
const contents = (folder) =>
  names.map((name) => existsSync(join(folder, name)) && readFileSync(join(folder, name), 'utf8'));

function whole(script) {
  const { session, host } = sessionAfter(script);
  session.close();
  return contents(host.directory);
}

test('rows reach the disk while the interpreter is busy, and outlive kill -9', async () => {
  const script = `${recording}; analyze 10`;
  const folder = scratchFolder();
  const { child, ended } = startCommand(['-e', `${script}; after 100000`], folder);
  await expect.poll(() => contents(folder), { timeout: 60_000 }).toEqual(whole(script));
  child.kill('SIGKILL');
  await ended;
});

test('the files are the same whenever the other thread writes', () => {
  const steps = ['analyze 2', 'analyze 3000', 'file size text', 'analyze 1', 'reset', 'analyze 2'];
  const [host, buffers] = [testHost(), []];
  const session = new Session({ ...host, shareRows: (memory) => buffers.push(memory) }, builtInCommands);
  session.interp.evaluate(recording);
  for (const step of steps) {
    session.interp.evaluate(step);
    for (const memory of buffers) saveRows(memory);
  }
  const expected = whole([recording, ...steps].join(';'));
  expect(contents(host.directory)).toEqual(expected);
  session.close();
  expect(contents(host.directory)).toEqual(expected);
  expect(buffers).toHaveLength(names.length);
});

test("a slow loop's lines do not wait for a full buffer", () => {
  const host = testHost();
  let time = 0;
  new Session({ ...host, now: () => (time += 300) }, builtInCommands).interp.evaluate(
    'set f [open log w]; foreach i {1 2 3} {puts $f $i}',
  );
  expect(readFileSync(join(host.directory, 'log'), 'utf8')).toBe('1\n2\n3\n');
});

describe.runIf(existsSync('/dev/full'))('a full disk', () => {
  test("costs no other recorder's rows, and no catch hides it", () => {
    const { session, host, run, file } = sessionAfter(`${model}
      foreach name {/dev/full good} { recorder Node -file $name -node 2 -dof 1 disp }
      analyze 3; catch {close [open other w]}; catch {analyze 2}`);
    expect(host.errors).toContain('cannot write "/dev/full": no space left on device');
    expect(() => run('open /dev/full')).toThrow('rows are missing');
    run('catch wipe');
    expect(() => session.close()).toThrow('no space left on device');
    expect([file('other'), file('good')]).toEqual(['', '0.01\n0.02\n0.03\n0.04\n0.05\n']);
  });

  test('is an error of its own channel alone', () => {
    const { session, run, file } = sessionAfter('foreach n {/dev/full good} { puts [set f($n) [open $n w]] a }');
    expect(run('catch {close [open other w]}')).toBe('0');
    expect(() => run('close $f(/dev/full)')).toThrow('no space left on device');
    run('foreach n {/dev/full last} { puts [open $n w] b }');
    expect(() => closeChannels(session.interp)).toThrow('no space left on device');
    expect([file('good'), file('last')]).toEqual(['a\n', 'b\n']);
  });
});
