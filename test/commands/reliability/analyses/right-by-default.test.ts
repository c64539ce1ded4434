import { describe, expect, test } from 'vitest';
import { normalCdf } from '../../../../src/numerics/special/normal.js';
import { expectNear, expectRelative } from '../../../support/reliability.js';
import { started } from '../../../support/reliability-script.js';

// Every expected value is a closed form, unless its test says otherwise.
const NORMALS = 'reliability; foreach t {1 2 3} { randomVariable $t normal -mean 0 -stdv 1 }';

describe('a g that is capped at zero fails there', () => {
  const capped = (g: string) => started(`${NORMALS}; performanceFunction 1 {max(0.0, ${g})}`);
  const PLANE = '2.0 - 0.6*$x_1 - 0.8*$x_2';

  test.for([
    ['runFORMAnalysis o', 0.005],
    ['runSamplingAnalysis o -center designPoint -maxNum 2000', 0.2],
    ['runLatinHypercubeAnalysis o -maxNum 4000', 0.3],
    ['runOrthogonalPlaneSamplingAnalysis -fileName o -maxNum 30', 0.01],
    ['runLineSamplingAnalysis o -maxNum 30', 0.01],
    ['runDirectionalSamplingAnalysis o -targetCOV 0.1', 0.3],
    ['runMultiPointSamplingAnalysis o', 0.2],
    ['runReliabilityAnalysis o', 0.2],
    ['runActiveLearningAnalysis o -maxNum 40', 0.15],
    ['runResponseSurfaceAnalysis o', 0.005],
  ] as const)('%s', ([command, tolerance]) => {
    expectRelative(capped(PLANE).number(`dict get [${command}] 1 pf`), normalCdf(-2), tolerance);
  });

  test('with the means on the plateau, beta is negative', () => {
    expectNear(capped('-1.0 + 0.6*$x_1 + 0.8*$x_2').number('dict get [runFORMAnalysis o] 1 beta'), -1, 2e-3);
  });

  test.for(['curvatureFitting', 'firstPrincipal', 'pointFitting'])('%s sees the curvature', (finder) => {
    const { numbers } = capped('3.0 - $x_1 - 0.1*$x_2*$x_2');
    const curvatures = numbers(`findCurvatures ${finder}; dict get [runSORMAnalysis o] 1 curvatures`);
    expectNear(Math.min(...curvatures), -0.2, 0.005);
  });
});

describe('a design point is not reused', () => {
  const SORM = 'dict get [runSORMAnalysis o] 1 beta';

  // Each change leaves the first design point, at x1 = 4, on the surface.
  test.for([
    ['a variable', 'set c 9.0', 'min(4.0 - $x_1, $c - $x_2)', 'set c 1.0', 1],
    ['a proc', 'proc c {} {return 9.0}', 'min(4.0 - $x_1, [c] - $x_2)', 'proc c {} {return 1.0}', 1],
    [
      'a file',
      'proc w v {set f [open c w]; puts $f $v; close $f}; w 9',
      'min(4.0 - $x_1, {file_c_1_1} - $x_2)',
      'w 1',
      1,
    ],
    ['a factor that was zero', 'set k 0.0', '4.0 - $x_1 - $k*$x_2', 'set k 0.75', 3.2],
    ['a correlation', '', '4.0 - $x_1 + 0*$x_2', 'correlate 1 2 0.5', 4],
    [
      'the start point',
      '',
      'min(4.0 - $x_1, 10*(1.0 - $x_2))',
      'set f [open s w]; puts $f "0 2 0"; close $f; startPoint -file s',
      1,
    ],
  ] as const)('after a change of %s', ([, setup, g, change, beta]) => {
    const { number, host } = started(`${NORMALS}; ${setup}; performanceFunction 1 {${g}}; runFORMAnalysis o`);
    expectNear(number(`${change}; ${SORM}`), beta, 1e-3);
    expect(host.errors).toContain('the problem has changed');
  });

  test("and a new search has FORM's own start points", () => {
    const { number, host } = started(`${NORMALS}; set c 2.0; performanceFunction 1 {min(4.0 - $x_1, 10*($c - $x_2))}
      runFORMAnalysis o -start {0 3 0}`);
    expectNear(number(SORM), 2, 1e-3);
    expect(host.errors).not.toContain('has changed');
    expectNear(number(`set c 2.5; ${SORM}`), 2.5, 1e-3);
  });
});

describe('SORM', () => {
  test.for(['curvatureFitting', 'bySearchAlgorithm 2'])('by %s sees through six digits', (finder) => {
    const { numbers } = started(`${NORMALS}; findCurvatures ${finder}
      performanceFunction 1 {13.0 - [format %.6g [expr {10 + $x_1 - 0.1*$x_2**2 + 0.05*$x_3**2}]]}`);
    expectNear(numbers('dict get [runSORMAnalysis o] 1 curvatures'), [0.2, -0.1], 0.005);
  });

  test.for([0, 0.02])('does not take a kink %d from the design point for a curvature', (gap) => {
    const { number, host } = started(
      `${NORMALS}; performanceFunction 1 {3.0 - $x_1 + 0.3*max(0, abs(0.6*$x_2 + 0.8*$x_3) - ${gap})}`,
    );
    let pf = 0;
    for (let v = -5.995; v < 6; v += 0.01)
      pf += 0.003989 * Math.exp(-(v * v) / 2) * normalCdf(-3 - 0.3 * Math.max(0, Math.abs(v) - gap));
    expectRelative(number('dict get [runSORMAnalysis o] 1 pf'), pf, 0.25);
    expect(host.errors).toContain('points of the surface were fitted');
  });
});

test('a response surface leaves a saddle that only a cross term makes', () => {
  const { number } = started(`${NORMALS}; performanceFunction 1 {4.0 - $x_1 - 0.6*$x_2*$x_3}`);
  // Along x2 = x3 this is the parabola 4 − 0.3v², whose nearest point has x1 = 1/0.6.
  expectNear(number('dict get [runResponseSurfaceAnalysis o] 1 beta'), Math.sqrt(1 / 0.36 + (4 - 1 / 0.6) / 0.3), 1e-3);
});

test.for(['Reliability', 'SubsetSimulation', 'MultiPointSampling'])(
  'run%sAnalysis has a finite beta for a pf near 1',
  (name) => {
    const { number } = started(`${NORMALS}; performanceFunction 1 {$x_1 - 4.5}`);
    expectNear(number(`dict get [run${name}Analysis o] 1 beta`), -4.5, 0.15);
  },
);

test('crude sampling goes on until a sample survives', () => {
  const { number } = started(`${NORMALS}; performanceFunction 1 {$x_1 - 3.0}`);
  expectNear(number('dict get [runSamplingAnalysis o -maxNum 20000] 1 beta'), -3, 0.6);
});

describe('a parallel system', () => {
  const files = (n: number, rho: number) => ({
    b: '4 '.repeat(n),
    r: Array.from({ length: n * n }, (_, k) => (k % (n + 1) === 0 ? 1 : rho)).join(' '),
  });
  /** Equal correlations are one common factor, over which this integrates. */
  const exact = (n: number, rho: number) => {
    let sum = 0;
    for (let v = 0; v < 30; v += 0.05)
      sum += 0.05 * 0.398942 * Math.exp(-(v * v) / 2) * normalCdf((Math.sqrt(rho) * v - 4) / Math.sqrt(1 - rho)) ** n;
    return sum;
  };

  test('by PCM has the value by MVN beside it', () => {
    const { number, host, file } = started('', files(6, 0.8));
    expectRelative(number('dict get [runSystemAnalysis o PCM allInParallel b r] system pfMVN'), exact(6, 0.8), 0.005);
    expect(host.errors).toContain('integration by MVN gives');
    expect(file('o')).toContain('by integration (MVN)');
  });

  test('far in the tail is right', () => {
    const { number } = started('', files(30, 0.2));
    expectRelative(
      number('dict get [runSystemAnalysis o MVN allInParallel b r -Nmax 2000] system pf'),
      exact(30, 0.2),
      0.03,
    );
  });
});

test.for([
  ['normal -mean 0 -stdv 1 -lower 100', 100 + Math.LN2 / 100.0135],
  ['normal -mean 0 -stdv 1 -upper -100', -100 - Math.LN2 / 100.0135],
  ['lognormal -parameters 0 0.01 -lower 2.718281828459045', Math.exp(1 + Math.LN2 / 10001.35)],
] as const)('truncated %s is nearly exponential', ([words, median]) => {
  // The rate is the normal hazard, z + 1/z, half way to the median.
  const { number } = started(`randomVariable 1 truncated ${words}`);
  expectRelative(number('getInverseCDF 1 0.5'), median, 1e-9);
  expectNear(number('getCDF 1 [getInverseCDF 1 0.1]'), 0.1, 1e-8);
});
