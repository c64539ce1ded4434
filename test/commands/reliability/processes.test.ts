import { expect, test } from 'vitest';
import { started } from '../../support/reliability-script.js';

/** The load factor of pattern 1 at a time. */
const FACTOR = `
  model basic -ndm 1; node 1 0.0 -mass 1.0; analysis Transient
  proc factor {time} { reset; analyze 1 $time; getLoadFactor 1 }`;

const [omega, xi] = [Math.PI, 0.2];
const h = (t: number) => Math.sin(omega * Math.sqrt(1 - xi * xi) * t) * Math.exp(-xi * omega * t);
const PARTS = `${FACTOR}; filter 1 standard 2.0 0.2; modulatingFunction 1 constant 1 3.0; modulatingFunction 2 gamma 1 2.0 0.5`;
const PULSES = `parameter 1 loadPattern 1 randomProcessDiscretizer 0.25; updateParameter 1 -1.5`;

test('a discretized process sums its modulated filters, inline or by tag', () => {
  const expected = 1 + 2 * (3 + 0.75 ** 2 * Math.exp(-0.375)) * -1.5 * h(0.5);
  for (const series of [
    '{DiscretizedRandomProcess 1 2 1 2}',
    '[timeSeries DiscretizedRandomProcess 5 1 2 1 2; list 5]',
  ]) {
    expect(started(`${PARTS}; pattern Plain 1 ${series} { load 1 1.0 }; ${PULSES}`).number('factor 0.75')).toBeCloseTo(
      expected,
      12,
    );
  }
});

test('the oldest form scales the process to its standard deviation at a time', () => {
  const { number } = started(
    `${PARTS}; pattern Plain 1 {DiscretizedRandomProcess 0.0 2.0 0.75 1} { load 1 1.0 }; ${PULSES}`,
  );
  expect(number('factor 0.75')).toBeCloseTo(-3, 12);
});

test('a process can shake the ground', () => {
  const { number } = started(
    `${PARTS}; pattern UniformExcitation 1 1 -accel {DiscretizedRandomProcess 0.0 1.0 1}; ${PULSES}`,
  );
  expect(number('analyze 3 0.25; nodeAccel 1 1')).toBeCloseTo(3 * 1.5 * h(0.5), 12);
});

test("simulated processes have the spectrum's variance, and differ unless they share a seed", () => {
  const { numbers } = started(`${FACTOR}; spectrum 1 narrowband 1.0 5.0 2.0
    proc draw {args} { remove pattern 1; pattern Plain 1 "SimulatedRandomProcess 1 10.0 20 $args" {}; factor 1.0 }`);
  const draws = numbers('lmap i [lrepeat 600 0] { draw }');
  expect(draws.reduce((sum, x) => sum + (x - 10) ** 2, 0) / 600 / 8).toBeCloseTo(1, 0.5);
  const [first, second, other] = numbers('list [draw -seed 3] [draw -seed 3] [draw -seed 4]');
  expect([first === second, first === other]).toEqual([true, false]);
});
