// The oracle is an unbroken run of the same script.
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Interrupted } from '../../src/base/errors.js';
import { ExecutionResources } from '../../src/evaluation/resources.js';
import { Session } from '../../src/session/session.js';
import { decodeCheckpoint, encodeCheckpoint, NO_EFFECTS } from '../../src/parallel/checkpoint-format.js';
import { Checkpoints } from '../../src/parallel/checkpoints.js';
import { sourceFile } from '../../src/tcl/library/index.js';
import { root, runCommand, scratchFolder, startCommand } from '../support/cli.js';
import { testHost } from '../support/host.js';
import { BackwardPool, bars, longBars } from '../support/parallel.js';
import { builtInCommands } from '../../src/commands/catalogue.js';

/** Runs a script on a fast clock, and breaks it off once so many checkpoints have been written. */
function run(
  script: string,
  { saves = Infinity, from = '', files = {}, pool = undefined as BackwardPool | undefined } = {},
) {
  const host = testHost({ ...files, 'model.tcl': script, ...(from && { saved: from }) });
  const path = join(host.directory, 'saved');
  let [time, analyses] = [0, 0];
  const rename = (draft: string, final: string) => {
    host.files.rename(draft, final);
    if (--saves === 0) host.interrupt[0] = 1;
  };
  const session = new Session({ ...host, files: { ...host.files, rename }, now: () => (time += 40) }, builtInCommands);
  session.listeners.push(({ name }) => (analyses += Number(name === 'analyze')));
  const checkpoints = new Checkpoints(session.host, path, 'saved', session.monitor.notice);
  Object.assign(session.part(ExecutionResources), { checkpoints, pool });
  if (from) checkpoints.resume();
  try {
    sourceFile(session.interp, 'model.tcl');
    checkpoints.finish();
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  }
  const read = (name: string) =>
    existsSync(join(host.directory, name)) ? readFileSync(join(host.directory, name), 'utf8') : '';
  return { output: host.output, report: read('r.out'), saved: read('saved'), analyses };
}

const sampling = 'puts [runSamplingAnalysis r.out -maxNum 150 -targetCOV 0]';

test.each([
  ['sampling with samples that do not converge', `test NormDispIncr 1e-12 2; ${sampling}`],
  ['sampling with a counter', `set n 0; functionEvaluator Tcl -file {incr n; analyze 4}; ${sampling}; puts $n`],
  ['sampling after a stage', `analyze 1; loadConst -time 0; pattern Plain 2 Linear { load 3 7.0 }; ${sampling}`],
  ['statistics', 'puts [runSamplingAnalysis r.out -type responseStatistics -maxNum 150 -targetCOV 0]'],
  ['saved values', 'puts [runSamplingAnalysis r.out -type saveGvalues -maxNum 150]'],
  ['a search and then sampling', 'puts [runSamplingAnalysis r.out -center designPoint -maxNum 100 -targetCOV 0]'],
  ['subset simulation', 'test NormDispIncr 1e-12 2; puts [runSubsetSimulationAnalysis r.out -samplesPerLevel 100]'],
  [
    'a search after sampling',
    `puts [runSamplingAnalysis r.out -maxNum 20 -targetCOV 0]; puts [runFORMAnalysis r.out]; ${sampling}`,
  ],
  [
    'a formula',
    'functionEvaluator Tcl -file {}; remove performanceFunction 1; performanceFunction 1 {$xrv(2) - $xrv(1)}; puts [runSamplingAnalysis r.out -maxNum 400000 -targetCOV 0]',
  ],
])('%s resumes to the digits of an unbroken run', (name, analysis) => {
  const script = `${bars}; ${analysis}`;
  const whole = run(script);
  const broken = run(script, { saves: 2 });
  expect(whole.saved).toBe('');
  expect(broken.output).not.toBe(whole.output);
  const again = run(script, { from: broken.saved, saves: 1 });
  const resumed = run(script, { from: again.saved || broken.saved, pool: new BackwardPool() });
  expect(resumed).toMatchObject({ output: whole.output, report: whole.report, saved: '' });
  if (name !== 'a formula') expect(run(script, { from: broken.saved }).analyses).toBeLessThan(whole.analyses - 5);
});

test('a checkpoint is refused after a change to a stage that the first point does not show', () => {
  const staged = (steps: number) => `${bars}; analyze 1; loadConst; analyze ${steps}; setTime 0; ${sampling}`;
  const { saved } = run(staged(1), { saves: 2 });
  expect(() => run(staged(2), { from: saved })).toThrow(/another model/);
});

test('finite differences from a reference run resume to the same digits from any point', () => {
  const script = `${longBars}; stepSizeRule Fixed -stepSize 0.5; puts [runFORMAnalysis r.out]`;
  const whole = run(script);
  for (const saves of [1, 2, 3]) {
    const broken = run(script, { saves });
    expect(broken.output).toBe('');
    for (const pool of [undefined, new BackwardPool()])
      expect(run(script, { from: broken.saved, pool })).toMatchObject({ output: whole.output, report: whole.report });
  }
});

describe('a checkpoint is refused', () => {
  const script = `${bars}; set start 1; proc steps {} { source steps.tcl }; functionEvaluator Tcl -file {analyze [steps]}; ${sampling}`;
  const files = { 'steps.tcl': 'return 4' };
  const resume = (changed: string, others = files) =>
    run(changed, { from: run(script, { saves: 1, files }).saved, files: others });

  test.each([
    ['-targetCOV 0', '-targetCOV 0 -seed 2', 'was made with seed 1, not 2'],
    ['-maxNum 150', '-maxNum 151', 'was made with other settings'],
    [
      'runSamplingAnalysis r.out -maxNum 150 -targetCOV 0',
      'runFORMAnalysis r.out',
      'is of runImportanceSamplingAnalysis',
    ],
    ['1000.0 0.1', '1000.0 0.2', 'was made from another model'],
    ['-stdv 1.0', '-stdv 1.1', 'was made from another model'],
    ['limit 0.022', 'limit 0.023', 'was made from another model'],
    ['set P 8.0', 'set P 7.0', 'was made from another model'],
    ['source steps.tcl', 'source steps.tcl; return 3', 'was made from another model'],
    ['set start 1', 'startPoint Origin', 'was made from other samples'],
    [sampling, '', 'holds an analysis that this script did not reach'],
  ])('when %s becomes %s', (old, changed, message) => {
    expect(() => resume(script.replace(old, changed))).toThrow(`the checkpoint "saved" ${message}`);
  });

  test('when a file that the evaluator reads has changed', () => {
    expect(() => resume(script, { 'steps.tcl': 'return 5' })).toThrow('was made from another model');
  });

  test('but not for a variable that the analysis does not read', () => {
    expect(resume(script.replace('set start 1', 'set start 2')).output).toBe(run(script, { files }).output);
  });

  test('when it is damaged or of a later version', () => {
    const { saved } = run(script, { saves: 1, files });
    expect(() => run(script, { from: saved.slice(0, 200) })).toThrow('"saved" is damaged');
    expect(() => run(script, { from: saved.replace('"events":', '"events":1') })).toThrow('"saved" is damaged');
    expect(() => run(script, { from: saved.replace('"version":2', '"version":3') })).toThrow('has format version 3');
  });
});

test('the format keeps every double', () => {
  const doubles = [-0, NaN, Infinity, -Infinity, 0.1 + 0.2, 5e-324];
  const identity = { command: 'c', seed: 1, settings: '', model: 'm', ordinal: 1 };
  const saved = [
    {
      ...identity,
      samplings: [{ first: doubles }],
      evaluations: Float64Array.from(doubles),
      failures: [],
      ...NO_EFFECTS,
    },
  ];
  expect(decodeCheckpoint(encodeCheckpoint(saved), 'file')).toEqual(saved);
});

test.each(['version-1', 'version-1-commands', 'version-2'])('the stored file %s resumes', (name) => {
  const fixtures = join(root, 'test/evaluation/fixtures');
  const script = readFileSync(join(fixtures, `${name}.tcl`), 'utf8');
  const stored = readFileSync(join(fixtures, `${name}.checkpoint`), 'utf8');
  const [whole, resumed] = [run(script), run(script, { from: stored })];
  // The stored values are those of the release that made the file.
  const rounded = ({ output }: { output: string }) =>
    output.replace(/\d+\.\d+/g, (number) => Number(number).toPrecision(9));
  expect(rounded(resumed)).toBe(rounded(whole));
  expect(resumed.analyses).toBeLessThan(whole.analyses - 20);
});

test('version 1 is computed again from where a method takes other points', () => {
  const search = (size) => `${bars}; stepSizeRule Fixed -stepSize ${size}; puts [runFORMAnalysis r.out]`;
  const { saved } = run(search(0.2), { saves: 3 });
  expect(() => run(search(0.5), { from: saved })).toThrow('was made at other points');
  expect(run(search(0.5), { from: saved.replace('"version":2', '"version":1') }).output).toBe(run(search(0.5)).output);
});

describe('the command', () => {
  const script = `${bars}; functionEvaluator Tcl -file {after 2; analyze 4}
    puts [runSamplingAnalysis r.out -maxNum 1500 -targetCOV 0]`;

  test.each(['SIGINT', 'SIGKILL'] as const)('resumes after %s', async (signal) => {
    const folder = scratchFolder({ 'model.tcl': script });
    const checkpoint = join(folder, 'model.tcl.checkpoint');
    const { child, ended } = startCommand(['--workers', '1', 'model.tcl'], folder);
    await expect.poll(() => existsSync(checkpoint), { timeout: 60_000, interval: 20 }).toBe(true);
    child.kill(signal);
    const broken = await ended;
    expect(broken.stdout).toBe('');
    if (signal === 'SIGINT')
      expect(broken).toMatchObject({ status: 130, stderr: expect.stringContaining('with --resume') });

    const other = scratchFolder({ 'model.tcl': script.replace('-targetCOV 0', '-targetCOV 0 -seed 7') });
    copyFileSync(checkpoint, join(other, 'model.tcl.checkpoint'));
    const [resumed, refused] = await Promise.all(
      [folder, other].map((cwd) => runCommand(['--resume', 'model.tcl'], cwd)),
    );
    expect(resumed).toMatchObject({
      status: 0,
      stdout: run(script.replace('after 2;', '')).output,
      stderr: expect.stringContaining('resuming from'),
    });
    expect(readdirSync(folder).sort()).toEqual(['model.tcl', 'r.out']);
    expect(refused).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^model.tcl:\d+: .* was made with seed 1, not 7/),
    });
    expect(readdirSync(other)).toContain('model.tcl.checkpoint');
  });

  test('starts from the beginning when there is nothing to resume', async () => {
    const { status, stdout, stderr } = await runCommand(['--resume', 'a.tcl'], scratchFolder({ 'a.tcl': 'puts done' }));
    expect([status, stdout, stderr]).toEqual([
      0,
      'done\n',
      'notice: there is no checkpoint "a.tcl.checkpoint"; starting from the beginning\n',
    ]);
  });
});
