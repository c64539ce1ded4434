// The layouts are those that OpenSees 3.8.0 writes. The numbers are closed forms of g = x1 − x2 and g = x1.
import { expect, test } from 'vitest';
import { started, TWO_NORMALS } from '../support/reliability-script.js';

const RULE = '#'.repeat(71);
const boxes = (...bodies: string[]) =>
  bodies.map((body) => `${RULE}${body}\n#${' '.repeat(69)}#\n${RULE}\n\n\n`).join('');

function report(command: string, setup = '') {
  const { run, file } = started(`${TWO_NORMALS}; performanceFunction 1 {$x_1 - $x_2}; ${setup}`);
  run(command.replace(/ |$/, ' report.out '));
  return file('report.out').replace(/(end point: \.+ |evaluations: \.+ ).{12}/g, '$1............');
}

test('FORM', () => {
  expect(report('runFORMAnalysis -relSens 1')).toBe(
    boxes(`
#  FORM ANALYSIS RESULTS, LIMIT-STATE FUNCTION NUMBER 1               #
#                                                                     #
#  Limit-state function value at start point: ......... 2             #
#  Limit-state function value at end point: ........... ............  #
#  Number of steps: ................................... 1             #
#  Number of g-function evaluations: .................. ............  #
#  Reliability index beta: ............................ 1.4142        #
#  FO approx. probability of failure, pf1: ............ 7.86496e-02   #
#                                                                     #
# rvtag   x*          u*         alpha    gamma    delta    eta       #
#  1    3.000e+00  -1.000e+00  -0.70711 -0.70711  0.70711 -0.70711    #
#  2    3.000e+00   1.000e+00   0.70711  0.70711 -0.70711 -0.70711    #`),
  );
  expect(report('runFORMAnalysis')).toContain(
    '#  1    3.000e+00  -1.000e+00  -0.70711 -0.70711     -        -       #',
  );
});

test('FOSM', () => {
  expect(report('runFOSMAnalysis')).toBe(
    boxes(
      `
#  FOSM ANALYSIS RESULTS, LIMIT-STATE FUNCTION NUMBER   1             #
#                                                                     #
#  Estimated mean: .................................... 2             #
#  Estimated standard deviation: ...................... 1.4142        #
#                                                                     #
#      Rvtag        Importance measure (dgdx*stdv)                    #
#       1                 7.071e-01                                   #
#       2                -7.071e-01                                   #`,
      `
#  RESPONSE CORRELATION COEFFICIENTS                                  #
#                                                                     #
#  Only one limit-state function!                                     #`,
    ),
  );
  expect(report('runFOSMAnalysis', 'performanceFunction 12 {$x_1}')).toContain(`
#   gFun   gFun     Correlation                                       #
#    1      12       0.7071068                                        #`);
});

test('SORM', () => {
  expect(report('runSORMAnalysis')).toBe(
    boxes(`
#  SORM ANALYSIS RESULTS, LIMIT-STATE FUNCTION NUMBER 1               #
#  (Curvatures found from search algorithm.)                          #
#                                                                     #
#  Number of principal curvatures used: ............... 1             #
#  Reliability index beta (impr. Breitung's formula):.. 1.4142        #
#  Corresponding estimated probability of failure pf2:..0.07865       #`),
  );
});

test('sampling', () => {
  expect(report('runSamplingAnalysis').replace(/(?<=\. )\d.{11}/g, '............')).toBe(
    boxes(`
#  SAMPLING ANALYSIS RESULTS, LIMIT-STATE FUNCTION NUMBER   1         #
#                                                                     #
#  Reliability index beta: ............................ ............  #
#  Estimated probability of failure pf_sim: ........... ............  #
#  Number of simulations: ............................. ............  #
#  Coefficient of variation (of pf): .................. ............  #`),
  );
});

test('a system', () => {
  expect(report('runSystemAnalysis PCM allInSeries')).toBe(
    boxes(`
#                                                                     #
#  SYSTEM ANALYSIS RESULTS                                            #
#                                                                     #
#  Series probability failure estimate (PCM): ......... 7.86496e-02   #
#  Lower series probability bound: .................... 7.86496e-02   #
#  Upper series probability bound: .................... 7.86496e-02   #`),
  );
});
