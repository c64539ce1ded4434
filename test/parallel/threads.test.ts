// Real threads, from the built bundle. The oracle is the same script on one thread.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { formatDuration, Progress } from '../../src/evaluation/progress.js';
import { ThreadPool } from '../../src/parallel/thread-pool.js';
import { root, runCommand, scratchFolder } from '../support/cli.js';
import { bars, runWith } from '../support/parallel.js';
import { openTerminal } from '../support/terminal.js';

const script = `${bars}; test NormDispIncr 1e-12 2; functionEvaluator Tcl -file {puts $xrv(1); analyze 4}
  puts [runSamplingAnalysis s.out -maxNum 500 -targetCOV 0]`;

function poolOf(entry: string) {
  const pool = new ThreadPool({ workers: 3, entry: pathToFileURL(entry) });
  onTestFinished(pool.close.bind(pool));
  // It is to outlast each session.
  pool.close = () => {};
  return pool;
}

test('threads are kept from one analysis to the next, and change no digit', async () => {
  const pool = poolOf(join(root, 'dist/thread.cjs'));
  const alone = runWith({}, script);
  // The coordinator never waits for a thread to start, so the first analyses may be over before one has.
  while (pool.contributed < 100) {
    expect(runWith({ pool }, script)).toEqual(alone);
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
});

test('threads that cannot start are not waited for', () => {
  expect(runWith({ pool: poolOf(join(scratchFolder(), 'missing.cjs')) }, script)).toEqual(runWith({}, script));
});

test('threads that never start get one notice', () => {
  let time = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => time);
  onTestFinished(() => clock.mockRestore());
  const pool = poolOf(join(scratchFolder(), 'missing.cjs'));
  const task = { job: { id: '', plan: {} }, setting: {}, points: new Float64Array(4), count: 4, pointTime: 1 };
  const notice = vi.fn();
  pool.repays(1000, 0);
  const noticesAt = (now: number) => {
    time = now;
    expect(pool.share(task, { evaluate: () => ({}), poll() {}, notice }).outcomes).toEqual([{}, {}, {}, {}]);
    return notice.mock.calls.length;
  };
  expect([0, 1000, 60_000, 120_000].map(noticesAt)).toEqual([0, 0, 1, 1]);
  expect(notice).toHaveBeenCalledWith('2 of 3 threads did not start; the others do their work');
});

test('threads start only when the work repays them', () => {
  const pool = new ThreadPool({ workers: 2 });
  expect([pool.repays(10, 20), pool.repays(0, 1000), pool.repays(500, 0)]).toEqual([false, true, true]);
  const onTwoCores = new ThreadPool({ workers: 2, fillsCores: true });
  expect([onTwoCores.repays(1000, 1000), onTwoCores.repays(0, 5000)]).toEqual([false, true]);
  expect(new ThreadPool({ workers: 4, fillsCores: true }).repays(0, 200)).toBe(true);
  expect(new ThreadPool({ workers: 1 }).repays(1e6, 1e6)).toBe(false);
});

test('the command gives the same for any number of workers, and no progress in a pipe', async () => {
  const slow = script.replace('analyze 4}', 'after 3; analyze 4}');
  const [one, four] = await Promise.all(
    ['1', '4'].map((n) => runCommand(['--workers', n, 'a.tcl'], scratchFolder({ 'a.tcl': slow }))),
  );
  expect(four).toEqual(one);
  expect(one.stderr).toMatch(/^a.tcl:\d+: warning: .* samples had no value .*\n$/);
});

test('a terminal shows progress, and Ctrl-C clears it', async () => {
  const slow = `${bars}; functionEvaluator Tcl -file {after 5; analyze 4}; runSamplingAnalysis s.out -maxNum 100000 -targetCOV 0`;
  const terminal = openTerminal(['a.tcl'], scratchFolder({ 'a.tcl': slow }));
  await expect
    .poll(terminal.screen, { timeout: 60_000 })
    .toMatch(/^[\d,]+ of 100,000 samples, estimate 0\.\d+, c\.o\.v\. 0\.\d+, .+ left$/);
  terminal.press('C-c');
  await expect.poll(terminal.screen, { timeout: 60_000 }).toContain('status 130');
  expect(terminal.screen()).not.toContain('samples');
});

test('the time left follows from the pace since the run was resumed', () => {
  const shown: (string | undefined)[] = [];
  let time = 0;
  const progress = new Progress(
    (text) => shown.push(text),
    () => time,
  );
  progress.beginSampling(1000);
  progress.sampled({ samples: 1001, expected: 12_000, estimate: 0, cov: Infinity });
  time = 10_000;
  progress.sampled({ samples: 2000, expected: 12_000, estimate: 0.012345, cov: 0.2 });
  // 1,000 samples took 10 s, and 10,000 remain.
  expect(shown).toEqual(['2,000 of 12,000 samples, estimate 0.01235, c.o.v. 0.2, 2 min left']);
  expect([59_000, 3_660_000].map(formatDuration)).toEqual(['59 s', '1 h 1 min']);
});
