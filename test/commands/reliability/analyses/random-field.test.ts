import { expect, test } from 'vitest';
import { rootBetween } from '../../../../src/numerics/roots.js';
import { siteCorrelation } from '../../../../src/reliability/fields/correlation-model.js';
import { karhunenLoeve } from '../../../../src/reliability/fields/expansion.js';
import { nearestCorrelation } from '../../../../src/reliability/fields/repair.js';
import { expectNear, expectRelative } from '../../../support/reliability.js';
import { started } from '../../../support/reliability-script.js';

/** A bar of four unit elements and four unit fibres under a force of 4. Its extension is the mean of 4/E. */
const BAR = `model basic -ndm 2 -ndf 3; foreach n {1 2 3 4 5} { node $n $n 0 }; fix 1 1 1 1
  uniaxialMaterial Elastic 1 1.0; section Fiber 1 { patch rect 1 2 2 -1 -1 1 1 }; geomTransf Linear 1
  foreach e {1 2 3 4} { element dispBeamColumn $e $e [expr {$e + 1}] 2 1 1 }
  pattern Plain 1 Linear { load 5 4 0 0 }; integrator LoadControl 1.0; analysis Static
  functionEvaluator Tcl -file "analyze 1"; performanceFunction 1 {[nodeDisp 5 1]}
  proc field {args} { randomField 1 normal -mean 1 -stdv 0.01 -elements {1 2 3 4} -property E {*}$args }`;

const STDV = 'dict get [runFOSMAnalysis f.out] 1 stdv';
const members = [1.5, 2.5, 3.5, 4.5];
const points = members.flatMap((x) => [x - 0.5 / Math.sqrt(3), x + 0.5 / Math.sqrt(3)]);
const fibres = (xs) =>
  xs.flatMap((x) => [
    [x, 0, 0],
    [x, 0, 1],
    [x, 1, 0],
    [x, 1, 1],
  ]);
const exponential = ([x, y = 0, z = 0]) => Math.exp(-Math.hypot(x / 2, y / 3, z / 3));

// To first order the deviation is 0.04 times the root of the mean correlation (Lee and Mosalam, equation A.16).
test.for([
  ['-exponential 2', members.map((x) => [x]), exponential],
  ['-over sections -gaussian 1', points.map((x) => [x]), ([x]) => Math.exp(-x * x)],
  ['-over fibers -exponential 2 100 -across 3', fibres(points), exponential],
  ['-over strips -exponential 2 -across 3 -method KL -variance 1', fibres(members), exponential],
  ['-over strips -exponential 2 -across 3 -method EOLE -terms 16', fibres(members), exponential],
  ['-over bars -constant 0.8', fibres([0]), (d) => (d.some(Boolean) ? 0.8 : 1)],
  ['-over sections -constant 1', [[0]], () => 1],
  ['-over sections -constant 1 -independentElements', members.map((x) => [x]), ([x]) => Number(x === 0)],
])('%s', ([flags, sites, rho]) => {
  const pairs = sites.flatMap((a) => sites.map((b) => rho(a.map((x, i) => x - b[i]))));
  const { number, run } = started(BAR);
  expect(number(`llength [dict get [field ${flags}] variables]`)).toBe(sites.length);
  const expected = 0.04 * Math.sqrt(pairs.reduce((a, b) => a + b) / pairs.length);
  expectRelative(number(STDV), expected, 1e-4);
  run('gradientEvaluator Implicit');
  expectRelative(number(STDV), expected, 1e-4);
});

test.for(['midpoint', 'KL -variance 1'])('two fields by %s are correlated site by site', (method) => {
  const { number, run } = started(`${BAR}; field -over bars -constant 0.5 -method ${method}`);
  const alone = number(STDV);
  run('randomField 2 normal -mean 1 -stdv 0.01 -elements {1 2 3 4} -property area -over bars -with 1 0.6');
  expectRelative(number(STDV), alone * Math.sqrt(2 + 2 * 0.6), 1e-3);
});

test('a smooth lognormal field needs no repair as a series', () => {
  const field = 'randomField 1 lognormal 1 0.3 -elements {1 2 3 4} -property E -over fibers -gaussian 4 -method KL';
  expect(started(BAR).number(`dict get [${field}] captured`)).toBeGreaterThanOrEqual(0.95);
});

test('a field covers the integration points of plane elements', () => {
  const { number } =
    started(`model basic -ndm 2 -ndf 2; foreach n {1 2 3 4} x {0 1 1 0} y {0 0 1 1} { node $n $x $y }; fix 1 1 1; fix 4 1 0
    nDMaterial ElasticIsotropic 1 1.0 0.0; element quad 1 1 2 3 4 1.0 PlaneStress 1
    pattern Plain 1 Linear { load 2 0.5 0; load 3 0.5 0 }; integrator LoadControl 1.0; analysis Static
    functionEvaluator Tcl -file "analyze 1"; performanceFunction 1 {[nodeDisp 2 1] + [nodeDisp 3 1]}
    randomField 1 normal -mean 1 -stdv 0.01 -elements 1 -property E -over sections -constant 0`);
  expectRelative(number(STDV), 0.01, 1e-3);
});

test('the first Karhunen–Loève eigenvalue of the exponential kernel is the closed form', () => {
  const sites = Array.from({ length: 60 }, (_, i) => ({
    position: [(i + 0.5) / 30],
    offset: [0, 0],
    weight: 1,
    part: 0,
  }));
  const omega = rootBetween((w) => 1 - w * Math.tan(w), 0.1, 1.5);
  const { captured } = karhunenLoeve(sites, siteCorrelation({ type: 'exponential', lengths: [1] }, 1), { terms: 1 });
  expectRelative(captured, 1 / (1 + omega ** 2), 1e-3);
});

test("the nearest correlation matrix is that of Higham's (2002) example", () => {
  const [first] = nearestCorrelation(
    [
      [1, 1, 0],
      [1, 1, 1],
      [0, 1, 1],
    ].map((row) => Float64Array.from(row)),
    0,
  );
  expectNear(first, [1, 0.7607, 0.1573], 1e-4);
});

test('a matrix that is not positive definite is an error that leaves no trace, unless it may be repaired', () => {
  const { error, number, host } = started(BAR);
  expect(error('field -constant -0.5')).toMatch(/not positive definite.*-repair/);
  expect(error('field -constant -0.5 -method KL')).toMatch(/not positive definite.*-repair/);
  // Four variables can have no common correlation below −1/3.
  expectNear(number('dict get [field -constant -0.5 -repair] largestChange'), 1 / 6, 1e-5);
  expect(host.errors).toContain('changed 6 correlations');
});

test('repairCorrelations mends only the group at fault, for any distributions', () => {
  const { run, error } = started(`foreach t {1 2 3 4 5} { randomVariable $t lognormal -mean 1 -stdv 0.3 }
    correlate 1 2 0.9; correlate 2 3 0.9; correlate 4 5 0.5`);
  expect(error('inputCheck')).toMatch(/not positive definite/);
  expect(run('lsort -unique [concat {*}[lmap c [dict get [repairCorrelations] changes] {lrange $c 0 1}]]')).toBe(
    '1 2 3',
  );
  expect(error('inputCheck')).toBe('no error');
});

test.for([
  ['field', /give one of -exponential/],
  ['field -exponential 1 2 3', /one for each of the 2 axes/],
  ['field -constant 0.5 -over bars -material 7', /matches nothing in the bars of element 1 that have material 7/],
  ['field -constant 0.5 -terms 2', /go with -method KL/],
  ['field -constant 0.5; field -constant 0.5', /already exists/],
  ['field -constant 0.5; randomField 2 normal 1 0.1 -elements 1 -property E -with 1 0.5', /are not the 4 sites/],
  ['randomField 1 normal 1 0.1 -elements 1 -property Fy -constant 0', /"Fy" matches nothing in element 1/],
])('%s is refused', ([script, cause]) => expect(started(BAR).error(script)).toMatch(cause));
