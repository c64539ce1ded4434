// The oracle is Tcl's own `expr`, which evaluates the points of a small batch one by one.
import { expect, test } from 'vitest';
import { Evaluation } from '../../src/evaluation/model/evaluation.js';
import { ScriptLimitState } from '../../src/evaluation/model/script-limit-state.js';
import { started, TWO_NORMALS } from '../support/reliability-script.js';

/** Whole numbers, zeros and negative values, over more than one block. */
const points = Float64Array.from({ length: 600 }, (_, i) => (i % 3 === 0 ? (i % 7) - 3 : 4 * Math.sin(i)));

test.for([
  '$x_1 + 2*$xrv(2) - $n/2 + $a(k)',
  '-$x_1 / $x_2 + 7/$n/$x_1',
  'sqrt($x_1) + pow(log($x_2), 0) + abs($x_1)**1.5',
  '$x_1**2 + $x_2**-1 + hypot($x_1, $n) + fmod($x_1, $x_2)',
  'min($x_1, 1) / 2 + max($x_1, $x_2)',
  '($x_1 > 0) / 2 + ($x_2 < 0 ? 3 : $x_1) / 2 + int($x_1) % 2',
  '$alias * 2',
  '$n % 2',
])('a batch gives the digits and the failures of single points: %s', (formula) => {
  const { session } = started(`${TWO_NORMALS}; set n 3; set a(k) 0.25; upvar #0 x_1 alias
    performanceFunction 1 {${formula}}; performanceFunction 2 {$x_2}`);
  const limitState = new ScriptLimitState(new Evaluation(session), [1, 2]);
  const alone = Array.from({ length: 300 }, (_, k) => limitState.evaluate(points.subarray(2 * k, 2 * k + 2)));
  const { values, failures } = limitState.evaluate(points);
  expect([...values]).toEqual(alone.flatMap((one) => [...one.values]));
  expect(alone.map((_, k) => failures.get(k))).toEqual(alone.map((one) => one.failures.get(0)));
});
