import { expect, test } from 'vitest';
import { normalCdf, normalPdf } from '../../../../src/numerics/special/normal.js';
import { expectNear, expectRelative } from '../../../support/reliability.js';
import { started } from '../../../support/reliability-script.js';

/** β is the uncertain mean itself, which is normal with the mean 3 and the deviation 0.5. All values are closed forms. */
const MARGIN = `randomVariable 1 normal -mean 3 -stdv 1; randomVariable 2 normal -mean 0 -stdv 1
  epistemicVariable 1 normal -mean 3 -stdv 0.5 -meanOf 1
  performanceFunction 1 {$xrv(1)}
  proc study {args} { dict get [runEpistemicAnalysis e.out {*}$args] 1 }`;

test.for([
  ['firstOrder', 1e-3],
  ['predictive -targetCOV 0.02', 0.08],
  ['sampling', 0.3],
])('the predictive probability by %s', ([method, tolerance]) => {
  expectRelative(
    started(MARGIN).number(`dict get [study -method ${method}] pfPredictive`),
    normalCdf(-3 / Math.hypot(1, 0.5)),
    tolerance,
  );
});

test('nested FORM gives the density, and sources are ranked by their variance', () => {
  const { run, number, numbers } = started(MARGIN);
  expectRelative(number('dict get [study -method nested -thresholds 2.5] density'), normalPdf(1) / 0.5, 1e-3);
  run('epistemicVariable 2 lognormal -mean 1 -stdv 0.25 -stdvOf 1; set r [study]');
  expect(run('dict get $r order')).toBe('2 1');
  expectNear(numbers('dict values [dict get $r share]'), [4 / 13, 9 / 13], 1e-4);
});

test('observations of a normal variable give the conjugate posterior, in one call or two', () => {
  const precision = 4 + 4;
  const expected = [(3 * 4 + 16) / precision, Math.sqrt(1 / precision)];
  expectNear(started(MARGIN).numbers('dict values [dict get [observeVariable 1 {3 4 4 5}] 1]'), expected, 2e-4);
  const { numbers } = started(`${MARGIN}; observeVariable 1 3 4; observeVariable 1 4 5; set r [study]`);
  expectNear(numbers('list [dict get $r betaMean] [dict get $r betaStdv]'), expected, 1e-3);
});

test("with flat priors on both moments, the mean's posterior is Student's, from data in two calls", () => {
  const data = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
  const { numbers } = started(`randomVariable 1 normal -mean 0 -stdv 10
    epistemicVariable 1 uniform -parameters -20 30 -meanOf 1; epistemicVariable 2 uniform -parameters 0.5 25 -stdvOf 1`);
  expectNear(
    numbers(`observeVariable 1 ${data[0]}; dict values [dict get [observeVariable 1 ${data.slice(1).join(' ')}] 1]`),
    [6.5, Math.sqrt(143 / (12 * 8))],
    0.01,
  );
});

test('samples with an impossible deviation are reported, and too many leave no result', () => {
  const { run, host } = started(`${MARGIN}; epistemicVariable 2 normal -mean 1 -stdv 0.5 -stdvOf 2`);
  expect(run('dict get [study -method sampling -maxNum 300] status')).toBe('converged');
  expect(host.errors).toMatch(/samples had no β .*standard deviation must be positive/);
  run('epistemicVariable 3 normal -mean 1 -stdv 3 -stdvOf 1');
  expect(run('dict keys [study -method sampling -maxNum 100]')).toBe('status evaluations message');
});

test.for([
  ['epistemicVariable 2 normal -mean 3 -stdv 1 -meanOf 1', /1 already sets the mean of random variable 1/],
  ['epistemicVariable 2 normal -mean 3 -stdv 1', /either -meanOf or -stdvOf/],
  ['observeVariable 2 1.0', /no epistemic variable to update/],
  ['observeVariable 1 [lrepeat 50 20.0]', /contradict the prior/],
  ['study -method fuzzy -levels 2', /between 0 and 1/],
])('%s is refused', ([script, cause]) => expect(started(MARGIN).error(script)).toMatch(cause));
