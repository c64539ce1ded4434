// What a resumed run must notice, and what it must keep. The oracle is an unbroken run of the same script.
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Interrupted } from '../../src/base/errors.js';
import { ExecutionResources } from '../../src/evaluation/resources.js';
import { Session } from '../../src/session/session.js';
import { Checkpoints } from '../../src/parallel/checkpoints.js';
import { closeChannels } from '../../src/tcl/library/index.js';
import { testHost } from '../support/host.js';
import { BackwardPool, bars } from '../support/parallel.js';
import { builtInCommands } from '../../src/commands/catalogue.js';

/** A folder in which scripts run on a fast clock. */
function folderWith(files = {}) {
  const host = testHost(files);
  const path = (name) => join(host.directory, name);
  /** It is broken off a few evaluations after so many checkpoints have been written. */
  const run = (
    script,
    { saves = Infinity, resume = false, pool = undefined as BackwardPool | undefined, killed = false } = {},
  ) => {
    let [time, more] = [Date.now(), 3];
    [host.output, host.errors, host.interrupt[0]] = ['', '', 0];
    const rename = (from, to) => (host.files.rename(from, to), to === path('saved') && saves--);
    const session = new Session(
      { ...host, files: { ...host.files, rename }, now: () => (time += 40) },
      builtInCommands,
    );
    session.listeners.push(({ name }) => name === 'analyze' && saves <= 0 && --more === 0 && (host.interrupt[0] = 1));
    const checkpoints = new Checkpoints(session.host, path('saved'), 'saved', session.monitor.notice);
    Object.assign(session.part(ExecutionResources), { checkpoints, pool });
    try {
      if (resume) checkpoints.resume();
      session.interp.evaluate(script);
      if (!killed) checkpoints.finish();
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
    } finally {
      closeChannels(session.interp);
      if (!killed) checkpoints.kept.close();
    }
    return host.output;
  };
  const contents = () =>
    Object.fromEntries(
      readdirSync(host.directory, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => [entry.name, readFileSync(join(entry.parentPath, entry.name), 'utf8')]),
    );
  return { host, path, run, contents };
}

const sampling = 'puts [runSamplingAnalysis r.out -maxNum 100 -targetCOV 0]';
const study = (before, evaluator, analysis = sampling) =>
  `${bars}; ${before}; functionEvaluator Tcl -file {analyze 4; ${evaluator}}; ${analysis}`;

describe('a checkpoint is refused', () => {
  // The first sample is 7.6, so it takes neither branch.
  const [sometimes, never] = ['$xrv(1) > 9', '$xrv(1) > 1000'];

  test.each([
    ['cost', 'set cost 1; proc f {} {global cost; return $cost}', `if {${never}} f`],
    ['env(COST)', 'set env(COST) 1', `if {${never}} {set a $env(COST)}`],
    ['cost', 'set cost(a) 1; set key a', `if {${never}} {set a $cost($key)}`],
    ['cost', 'set cost 1; set name cost', `if {${sometimes}} {set $name}`],
  ])('after a change to %s, as in "%s" and "%s"', (name, before, evaluator) => {
    const { run } = folderWith();
    run(study(before, evaluator), { killed: true, pool: new BackwardPool() });
    expect(() => run(study(before.replace(' 1', ' 2'), evaluator), { resume: true })).toThrow(
      `before a change to the variable ${name};`,
    );
  });

  test.each([
    ['source data/a.tcl', 'data/a.tcl', 'the file "data/a.tcl"'],
    ['close [open data/a.tcl]', 'data/a.tcl', 'the file "data/a.tcl"'],
    ['file exists data/b.tcl', 'data/b.tcl', 'the file "data/b.tcl"'],
    ['glob data/*.tcl', 'data/b.tcl', 'the folder "data"'],
    ['exec cat data/a.tcl', 'data/a.tcl', 'the file "data/a.tcl"'],
  ])('when a later point does "%s" and %s changes', (use, name, message) => {
    for (const pool of [undefined, new BackwardPool()]) {
      const { run, path } = folderWith({ 'data/a.tcl': 'set a 1' });
      const script = study('', `if {${sometimes}} {${use}}`);
      run(script, { killed: true, pool });
      writeFileSync(path(name), 'set a 2');
      expect(() => run(script, { resume: true })).toThrow(message);
    }
  });

  test('after a change to an alias, but not to the time or to the rest of the environment', () => {
    const { run } = folderWith();
    const script = (value, other) =>
      study(`interp alias {} f {} list ${value}; set t ${other}; set env(JOB) ${other}`, 'set t 0; f $t');
    run(script(1, 1), { saves: 1 });
    expect(() => run(script(2, 1), { resume: true })).toThrow('a change to an alias');
    expect(run(script(1, 2), { resume: true })).toContain('status converged');
  });
});

describe('a resumed run leaves the files of an unbroken one', () => {
  const row = '"$xrv(1) [nodeDisp 3 1]"';
  const open = 'set log [open log w]; puts $log head';
  const logging = study(open, `puts $log ${row}`);

  test.each([
    ['an open log', logging],
    ['a log that is opened each time', study('file delete log', `set f [open log a]; puts $f ${row}; close $f`)],
    ['a file for each sample', study('file delete -force out; file mkdir out; set n 0', `close [open out/[incr n] w]`)],
    [
      'a recorder that adds to its file',
      study('file delete u', 'recorder Node -fileAdd u -node 3 -dof 1 disp; record'),
    ],
    [
      'a recorder for each sample',
      study('file delete -force out; file mkdir out', 'recorder Node -file out/$xrv(1) -node 3 -dof 1 disp; record'),
    ],
    ['an evaluator that defines procs', study('', 'proc f {} {return 1}; f')],
    ['an earlier stage', study('analyze 1; loadConst -time 0; pattern Plain 2 Linear {load 3 6.0}', '')],
    [
      'direct gradients',
      study(
        `${open}; gradientEvaluator Implicit; stepSizeRule Fixed -stepSize 0.15`,
        'puts $log [nodeDisp 3 1]',
        'puts [runFORMAnalysis f.out]',
      ),
    ],
    ['one log of two analyses', study(open, `puts $log ${row}`, `${sampling}; puts $log next; ${sampling}`), 6],
    [
      'a search',
      study(open, `puts $log ${row}`, `stepSizeRule Fixed -stepSize 0.3; runFORMAnalysis f.out; ${sampling}`),
      6,
    ],
    ['a file that is read line by line', study(`${open}; set in [open lines]`, 'puts $log [gets $in]')],
    ['rand()', study(`${open}; expr srand(1)`, 'puts $log [expr rand()]')],
  ])('with %s', (_, script, saves = 2) => {
    const files = { lines: Array.from({ length: 120 }, (_, i) => i).join('\n') };
    const [whole, broken] = [folderWith(files), folderWith(files)];
    const output = whole.run(script);
    expect(broken.run(script, { saves })).not.toBe(output);
    expect(broken.run(script, { resume: true })).toBe(output);
    expect(broken.host.errors).toContain('resuming from');
    expect(broken.host.errors).not.toContain('from the beginning');
    expect(broken.contents()).toEqual(whole.contents());
  });

  test('and the log is as it was after a refusal, even if a run was killed before its analysis', () => {
    const { run, contents } = folderWith();
    run(logging, { saves: 2 });
    const before = contents();
    run(open, { resume: true, killed: true });
    expect(() => run(logging.replace('0.022', '0.023'), { resume: true })).toThrow('another model');
    expect(contents()).toEqual(before);
  });

  test('and keeps what others have added to the log', () => {
    const { run, path, contents } = folderWith();
    run(logging, { saves: 2 });
    appendFileSync(path('log'), 'from another run\n');
    run(logging, { resume: true });
    expect(contents()['log.cut']).toContain('from another run');
  });

  test('by starting again if the log is gone', () => {
    const [whole, { run, path, contents, host }] = [folderWith(), folderWith()];
    whole.run(logging);
    run(logging, { saves: 2 });
    rmSync(path('log'));
    run(logging, { resume: true });
    expect(host.errors).toContain('from the beginning, since "log" no longer holds');
    expect(contents()).toEqual(whole.contents());
  });
});

test.each(['saved', 'saved.new'])('a checkpoint never replaces or removes a file "%s" of the script', (name) => {
  const { run, contents, host } = folderWith();
  run(study(`puts [open ${name} w] mine`, ''));
  expect(host.errors).toContain('going on without checkpoints');
  expect(contents()[name]).toBe('mine\n');
});

test('a run without --resume keeps the checkpoint that it finds', () => {
  const { run, contents } = folderWith();
  run(study('', ''), { saves: 2 });
  const { saved } = contents();
  run(study('', ''), { saves: 1 });
  expect(contents()['saved.old']).toBe(saved);
});
