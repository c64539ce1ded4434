import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { designs } from '../../../../src/reliability/analyses/surface/designs.js';
import { responseSurface } from '../../../../src/reliability/analyses/surface/response-surface.js';
import { root } from '../../../support/cli.js';
import { byMoments, expectNear, problemOf, standardNormals } from '../../../support/reliability.js';
import { started, TWO_NORMALS } from '../../../support/reliability-script.js';

test("the designs have the sizes of Huh's Table 5.4, with its misprint of 4121 corrected", () => {
  const sizes = (design) => [3, 8, 12].map((k) => design(k).points.length);
  expect([designs.saturated, designs.saturatedFull, designs.centralComposite].map(sizes)).toEqual([
    [7, 17, 25],
    [10, 45, 91],
    [15, 273, 4121],
  ]);
  expect(designs.factorial(3).points).toHaveLength(27);
});

test('scheme 5 of five variables has the runs and degrees of freedom of his Tables 5.10 and 5.22', () => {
  const problem = problemOf(standardNormals(5), (x) => 9 - Math.exp(0.5 * x[0] + 0.3 * x[1]) - x[2] - x[3] - x[4]);
  const { evaluations, fit } = responseSurface(problem, 0, { scheme: 5, maxIterations: 2, tolerance: 1e-9 });
  // His 65 leave out the run at each of the three design points.
  expect(evaluations).toBe(65 + 3);
  expect([fit.anova.regression.dof, fit.anova.residual.dof, fit.anova.total.dof]).toEqual([20, 22, 42]);
});

test('no point leaves the support', () => {
  const variables = [byMoments('lognormal', 1, 0.6), byMoments('uniform', 1, 0.3), byMoments('exponential', 1, 1)];
  const inside = (x) => variables.every(({ lower, upper }, i) => x[i] > lower && x[i] < upper);
  const result = responseSurface(
    problemOf(variables, (x) => (inside(x) ? x[0] + x[1] + x[2] - 1 : NaN)),
    0,
    { scheme: 3, h: [3, 2] },
  );
  expect(result).toMatchObject({ status: 'converged', warnings: [] });
  expectNear(result.trueG, 0, 1e-6);
});

test('screening holds weak variables at their means', () => {
  const problem = problemOf(
    standardNormals(12),
    (x) => 5 - 0.6 * x[0] - 0.8 * x[1] - 1e-3 * x.slice(2).reduce((a, b) => a + b),
  );
  const result = responseSurface(problem, 0, { screen: 0.05, scheme: 5 });
  expect(result.screened).toEqual([3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
  expectNear(result.beta, 5, 1e-5);
  expect(result.evaluations).toBeLessThan(80);
});

test('a saturated design with a point without a value has no result', () => {
  const result = responseSurface(
    problemOf(standardNormals(2), ([a, b]) => (a < -1 ? NaN : 3 - a - b)),
    0,
    { scheme: 1 },
  );
  expect(result).toMatchObject({ status: 'evaluationFailed', message: expect.stringContaining('1 of the 5 points') });
});

test('the pushover table has the least-squares coefficients of its orthogonal design', () => {
  const table = readFileSync(join(root, 'examples/pushover-table.csv'), 'utf8');
  const { run, number, host } = started(
    'foreach t {1 2 3} m {37.92 27.0 206.84} s {5.69 4.05 10.34} { randomVariable $t normal -mean $m -stdv $s }',
    { 'runs.csv': table },
  );
  run('set r [dict get [runResponseSurfaceAnalysis s.out -table runs.csv -capacity 24 -method SORM] 1]');
  // In a three-level factorial a linear coefficient is the difference of the outer levels' sums over 18.
  const d = table
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => Number(row.split(',')[3]));
  const sum = (from) => d.slice(from, from + 9).reduce((a, b) => a + b);
  expectNear(number('dict get $r coefficients z1'), (sum(18) - sum(0)) / 18, 1e-10);
  expect(run('dict get $r outside')).toBe('2');
  expect(host.errors).toContain('outside the fitted region');
});

test.for([
  ['-scheme 7', /must be 1 to 6/],
  ['-table short.txt', /has 2 rows, but a quadratic of 2 variables has 6 coefficients/],
  ['-table ragged.txt', /ragged.txt, line 2: cell 3 is empty/],
  ['-table words.txt', /words.txt, line 2: "x" is no number/],
  ['-table line.txt', /do not determine a quadratic/],
  ['-capacity 3', /go with -table/],
])('%s is refused', ([flags, cause]) => {
  const files = {
    'short.txt': '1 2 3\n2 3 4\n',
    'ragged.txt': '1 2 3\n2 3\n',
    'words.txt': '1 2 3\n2 x 4\n',
    'line.txt': [1, 2, 3, 4, 5, 6, 7].map((k) => `${k} ${k} 1\n`).join(''),
  };
  const { error } = started(`${TWO_NORMALS}; performanceFunction 1 {$xrv(1)}`, files);
  expect(error(`runResponseSurfaceAnalysis s.out ${flags}`)).toMatch(cause);
});
