import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { root, runCommand, scratchFolder } from '../support/cli.js';
import { sessionAfter } from '../support/session.js';
import { expectClose } from './script.js';

const text = (path: string) => readFileSync(path, 'utf8');
const SLOW = 120_000;

/** Runs an example, which must give no message. `find` gives the number in each match of a pattern. */
async function example(name: string, ...argv: string[]) {
  const folder = scratchFolder({});
  const { status, stdout, stderr } = await runCommand([`${root}/examples/${name}.tcl`, ...argv], folder);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^Assumed/);
  return {
    folder,
    stdout,
    find: (pattern: RegExp) => [...stdout.matchAll(pattern)].map(([, number]) => Number(number)),
  };
}

test("the collapsing frame comes near Koduru's probabilities and ranking", { timeout: SLOW }, async () => {
  const { find } = await example('collapse-frame');
  expectClose([find(/beta (\S+),/g)[0], find(/pf (\S+)/g)[1]], [1.97, 0.592], 0.02);
  expectClose(find(/^ +(?:error|h) +(\S+)/gm), [0.79767, 0.5835], 0.02);
});

test("the wall building's expected annual loss is that of its samples", { timeout: SLOW }, async () => {
  const { folder, find } = await example('loss-building', '2');
  const mean = (name: string) =>
    text(`${folder}/loss-${name}.out`)
      .trim()
      .split(/\s+/)
      .reduce((sum, loss) => sum + Number(loss) / 2, 0);
  expect(mean('subduction')).toBeGreaterThan(1000);
  expect(find(/annual loss \$(\d+)/g)).toEqual([
    Math.round(0.028 * mean('crustal') + 0.015 * mean('subcrustal') + 0.0017 * mean('subduction')),
  ]);
});

test('bracing makes damage less likely, and does not pay, as Matin found', { timeout: SLOW }, async () => {
  const { stdout, find } = await example('retrofit-decision');
  const [asBuilt, oneBay, twoBays] = find(/^\w+(?: +[\d.]+){4} +(\S+)$/gm);
  expect(asBuilt > oneBay && oneBay > twoBays).toBe(true);
  expect(stdout).toContain('The best choice is none.');
});

test("the guide's scripts run one after another, without a message", { timeout: SLOW }, () => {
  const { host, numbers } = sessionAfter(
    [...text(`${root}/docs/seismic.md`).matchAll(/```tcl\n([^`]*)```/g)].map(([, script]) => script).join(''),
  );
  expect(host.errors).toBe('');
  expect(host.output).toContain('brace for 24000.0');
  // The bars' couple, and the axial force on an arm of about 0.23.
  expectClose(numbers('set My'), 0.003 * 420e3 * 0.5 + 600 * 0.23, 0.1);
});
