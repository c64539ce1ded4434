import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, runCommand, scratchFolder } from '../../../support/cli.js';
import { expectNear, expectRelative } from '../../../support/reliability.js';

async function example(name: string, ...args: string[]) {
  const { status, stdout, stderr } = await runCommand(
    [join(root, 'examples', `${name}.tcl`), ...args],
    scratchFolder(),
  );
  expect(status, stderr).toBe(0);
  return {
    stdout,
    numbers: (pattern: RegExp) => [...stdout.matchAll(pattern)].flatMap((match) => match.slice(1).map(Number)),
  };
}

test("Huh's frame: scheme 5 agrees with Monte Carlo", async () => {
  const { numbers } = await example('huh-frame', 'quick');
  const [surface, , sampled] = numbers(/pf = (\S+)/g);
  expectRelative(surface, sampled, 0.15);
});

test('the pushover table', async () => {
  const { numbers } = await example('pushover-table');
  // From an independent least-squares fit and constrained minimisation.
  expectNear(numbers(/beta = ([\d.]+)/g), [2.1611, 2.3938, 2.3079], 1e-4);
});

test('the Vecchio–Emara frame ranks as Lee and Mosalam found', async () => {
  const { stdout, numbers } = await example('vecchio-emara-ranking');
  expectNear(numbers(/Periods: (\S+) and (\S+)/g), [0.55, 0.15], 0.02);
  expect(stdout).toMatch(/percentile:\n {2}Sa /);
  const ranked = (pattern) => [...stdout.matchAll(pattern)].map(([, name]) => name);
  expect(
    ranked(/element(\d) /g)
      .slice(4)
      .sort(),
  ).toEqual(['4', '5']);
  expect(
    ranked(/element(\d\.\d)/g)
      .slice(0, 6)
      .sort(),
  ).toEqual(['1.1', '2.1', '3.1', '3.4', '6.1', '6.4']);
});

test('its column scatters as in their Table 4.7', async () => {
  const { numbers } = await example('stochastic-column', '40');
  const [yieldMean, yieldStdv, peakMean, peakStdv] = numbers(/mean (\d+), stdv (\d+)/g);
  // The means rest on the assumed cover, and 40 samples leave a deviation uncertain by a ninth.
  expectNear([yieldMean / 2536, peakMean / 2638], [1, 1], 0.1);
  expectNear([yieldStdv / yieldMean, peakStdv / peakMean], [0.052, 0.054], 0.015);
});

test('the epistemic methods agree on a frame, and rank the load first as Koduru did', async () => {
  const { stdout, numbers } = await example('epistemic-frame');
  const [first, sampled, updated] = numbers(/deviation of ([\d.]+)/g);
  expectRelative(sampled, first, 0.35);
  expect(updated).toBeLessThan(first);
  expectNear(numbers(/\) = (\S+)/g), [0.05], 0.01);
  expect(stdout).toMatch(/mean of the load\n.*stdv of the load/);
});
