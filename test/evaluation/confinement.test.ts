// What keeps a queue's worker from its machine, and a password from every message. No server is needed.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { ReplicaPlan } from '../../src/evaluation/workers/plan.js';
import { ScriptReplica } from '../../src/evaluation/workers/replica.js';
import { ReplicationError } from '../../src/parallel/pool.js';
import { parseAddress } from '../../src/parallel/queue/address.js';
import { runCommand, scratchFolder } from '../support/cli.js';
import { BackwardPool, bars, runWith } from '../support/parallel.js';
import { builtInCommands } from '../../src/commands/catalogue.js';

describe('a job whose model is built by a script that nobody has tried', () => {
  function planWith(script: string, directory: string): ReplicaPlan {
    const pool = new BackwardPool(true);
    runWith({ pool }, `${bars}; runSamplingAnalysis s.out -maxNum 4`);
    const [plan] = pool.plans;
    const steps = [
      ...plan.steps,
      { name: 'performanceFunction', words: ['2', `[${script}]`], directory },
      // With the tag alone it evaluates the function, outside any trial.
      { name: 'performanceFunction', words: ['2'] },
    ];
    return { ...plan, steps };
  }

  test.each([
    'exec touch made',
    'exec touch made &',
    'gets [open {|touch made}]',
    'string length [read [open kept.txt]]',
    'source kept.txt',
    'llength [glob *]',
    'file size kept.txt',
    'file delete kept.txt; list 1',
    'file rename kept.txt made; list 1',
    'file copy kept.txt made; list 1',
  ])('cannot %s', (script) => {
    const folder = scratchFolder({ 'kept.txt': 'list 1' });
    expect(() => new ScriptReplica(planWith(script, folder), builtInCommands, undefined)).toThrow(ReplicationError);
    expect(readdirSync(folder)).toEqual(['kept.txt']);
  });

  test('writes only to memory', () => {
    const folder = scratchFolder({ 'kept.txt': 'as it was' });
    const plan = planWith('set f [open kept.txt w]; puts $f 7; close $f; read [open kept.txt]', folder);
    const files = new Map([
      [`status\0${folder}`, { result: { type: 'directory' } }],
      [`status\0${join(folder, 'kept.txt')}`, { result: undefined }],
    ]);
    const steps = plan.steps.with(-1, { ...plan.steps.at(-1)!, files });
    expect(() => new ScriptReplica({ ...plan, steps }, builtInCommands, undefined)).not.toThrow();
    expect(readFileSync(join(folder, 'kept.txt'), 'utf8')).toBe('as it was');
  });
});

test('an address is taken apart, and shown without its user and password', () => {
  expect(parseAddress('rediss://me:p%40ss@[::1]:7000/2')).toEqual({
    ...{ host: '::1', port: 7000, db: 2, secure: true, username: 'me', password: 'p@ss' },
    shown: 'rediss://[::1]:7000/2',
  });
  expect(parseAddress('redis://localhost', 'other')).toMatchObject({ port: 6379, db: 0, password: 'other' });
});

test.each([
  ['--queue', 'redis://:s3cr3t/x@localhost', 'a.tcl'],
  ['--queue', 'redis://localhost?password=s3cr3t', 'a.tcl'],
  ['-queue=redis://:s3cr3t@localhost', 'a.tcl'],
  ['redis://:s3cr3t@localhost'],
  ['--workers', 'redis://:s3cr3t@localhost'],
])('a faulty command line does not repeat a password: %s %s', async (...args) => {
  const { status, stderr } = await runCommand(args, scratchFolder());
  expect(status).toBe(1);
  expect(stderr).toMatch(/^tsees: /);
  expect(stderr).not.toContain('s3cr3t');
});
