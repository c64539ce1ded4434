import { expect, test } from 'vitest';
import { distributionDeclaration } from '../../../src/commands/reliability/problem/variables.js';
import { searchDirection } from '../../../src/commands/reliability/tools/steps.js';
import { defineDistribution } from '../../../src/reliability/distributions/index.js';
import { hlrf } from '../../../src/reliability/search/index.js';
import {
  BETA,
  SPRING,
  SPRING_MODEL,
  SPRING_VARIABLES,
  springBeta,
  started,
  TWO_NORMALS,
} from '../../support/reliability-script.js';

test('every spelling of a variable gives its moments and its start', () => {
  const { numbers } = started(`
    randomVariable 1 uniform 5.0 [expr sqrt(3)] 6.0
    randomVariable 2 uniform 2.0 8.0 0 0
    randomVariable 3 uniform 2.0 8.0 0 0 7.0
    randomVariable 4 uniform -parameters 2.0 8.0 -startPoint 3.0 -name width
    foreach tag {1 2 3 4} { parameter $tag randomVariable $tag }`);
  const each = (query: string) => numbers(`lmap tag {1 2 3 4} { ${query} $tag }`);
  expect(each('getMean')).toEqual(Array(4).fill(expect.closeTo(5, 12)));
  expect(each('getStdv')).toEqual(Array(4).fill(expect.closeTo(Math.sqrt(3), 12)));
  expect(each('getParamValue')).toEqual([6, 5, 7, 3]);
});

test('two bare numbers define type3SmallestValue as a Weibull distribution', () => {
  // With equal moments that is the exponential distribution.
  expect(started('randomVariable 1 type3SmallestValue 2.0 2.0').number('getCDF 1 2.0')).toBeCloseTo(1 - 1 / Math.E, 9);
});

test('a later correlation replaces an earlier, and vectorProduct reads its vector by tag', () => {
  const setup = `${TWO_NORMALS}; performanceFunction 1 {$x_1 - $x_2}; correlate 1 2 0.9`;
  const { number } = started(setup, { 'correlationVector.txt': '0.5 0.8 0.1' });
  const beta = (rho: number) => expect.closeTo(2 / Math.sqrt(2 - 2 * rho), 6);
  expect(number(`correlate 2 1 0.5; ${BETA}`)).toEqual(beta(0.5));
  expect(number(`correlationStructure vectorProduct 1 2 0.5; ${BETA}`)).toEqual(beta(0.2));
  expect(number(`probabilityTransformation AllIndependent; ${BETA}`)).toEqual(beta(0));
});

test.for(['-list 5 2', '-file keep.txt 2'])(
  'rvReduction %s renumbers variables with their correlations and positioners',
  (words) => {
    const { run, number } = started(
      `${SPRING_MODEL}
    randomVariablePositioner 2 -createRV5 lognormal [expr log(100)] 0.3 0 0 -element 1 -material E
    randomVariablePositioner 3 -createRV3 normal 9.0 1.0 -element 1 A
    randomVariablePositioner 5 -createRV6 lognormal [expr log(50)] 0.4 0 0 60.0 -loadPattern 1 -loadAtNode 2 1
    correlate 2 3 0.5
    correlate 2 5 [expr {(exp(0.5*0.3*0.4) - 1)/sqrt((exp(0.09) - 1)*(exp(0.16) - 1))}]
    performanceFunction 1 "1.5 - {u_2_1}"
    gFunEvaluator OpenSees -analyze 2`,
      { 'keep.txt': '5\n2\n3\n' },
    );
    expect(run(`rvReduction ${words}; getRVTags`)).toBe('1 2');
    expect(number('getInverseCDF 1 0.5')).toBeCloseTo(50, 9);
    expect(number(BETA)).toBeCloseTo(Math.log(3) / Math.sqrt(0.25 - 0.12), 3);
  },
);

/** A bar of two integration points, whose section has the tag 2. Its extension is half from each point. */
const TWO_POINTS = `
  model basic -ndm 2; node 1 0 0; node 2 1 0; fix 1 1 1 1
  section Elastic 2 100.0 1.0 1.0; section Elastic 7 100.0 1.0 1.0; geomTransf Linear 1
  element forceBeamColumn 1 1 2 1 Legendre $tag 2
  pattern Plain 1 Linear { load 2 100.0 0 0 }; analysis Static
  randomVariable 1 normal 100.0 10.0
  randomVariablePositioner 1 -rvNum 1 -element 1 -section $named E
  gFunEvaluator OpenSees -analyze 1`;

test.for([
  [2, 2, '{u_2_1}', "a section's tag, since a limit state uses {u_2_1}", 100 / 1.25],
  [2, 2, '$u(2,1)', 'an integration point, since a limit state uses $u(2,1)', 50 / 0.75],
  [2, 2, '[nodeDisp 2 1]', "a section's tag", 100 / 1.25],
  [7, 1, '{u_2_1}', 'an integration point, since positioner 1 would match nothing', 50 / 0.75],
  [7, 7, '$u(2,1)', "a section's tag, since positioner 1 would match nothing", 100 / 1.25],
] as const)('with the tag %i, -section %i and %s mean %s', ([tag, named, token, notice, modulus]) => {
  const { number, host } = started(
    `set tag ${tag}; set named ${named}; ${TWO_POINTS}; performanceFunction 1 {1.25 - ${token}}`,
  );
  expect(number(BETA)).toBeCloseTo((100 - modulus) / 10, 3);
  expect(host.errors).toContain(`notice: reading "section n" in positioners as ${notice}`);
});

test('positioners outlive wipe, and bind to the model that is there', () => {
  const { number, error } = started(`${SPRING_MODEL}; ${SPRING_VARIABLES}
    randomVariablePositioner 1 -rvNum 1 -element 1 E
    randomVariablePositioner 2 -rvNum 2 -loadPattern 1 -loadAtNode 2 1
    performanceFunction 1 "1.5 - {u_2_1}"; gFunEvaluator OpenSees -analyze 2; wipe`);
  expect(error(BETA)).toMatch(/positioner 1 \(setup.tcl:\d+\): there is no element 1/);
  expect(number(`${SPRING_MODEL}; ${BETA}`)).toBeCloseTo(springBeta(1.5), 3);
});

test("the 2003 dialect's sensitivities go by variable, or by parameter positioner", () => {
  const { number, run } = started(`${SPRING_MODEL}
    randomVariable 4 normal 100 10; randomVariablePositioner 1 -rvNum 4 -element 1 E
    parameterPositioner 4 -loadPattern 1 -loadAtNode 2 1`);
  expect(number('sensitivityAlgorithm -computeAtEachStep; analyze 2; sensNodeDisp 2 1 4')).toBeCloseTo(-0.005, 7);
  expect(
    number('reset; sensitivityAlgorithm -computeAtEachStep -parameters; analyze 2; sensNodeDisp 2 1 4'),
  ).toBeCloseTo(0.01, 7);
  expect(run('getParamTags')).toBe('');
  expect(run('parameter 4 element 1 A')).toBe('4');
});

test('parameters reach regions and read responses, and ignore words after their path', () => {
  const { numbers, host } = started(`${SPRING_MODEL}
    element truss 2 1 2 1.0 1; region 1 -ele 1 2
    parameter 1 region 1 E; parameter 2 element 2 A second bar
    parameter 3 node 2 disp 1; parameter 4 pattern 1 lambda
    updateParameter 1 50.0; updateParameter 2 3.0; analyze 1`);
  expect(numbers('lmap tag [getParamTags] { getParamValue $tag }')).toEqual([50, 3, expect.closeTo(25 / 200, 12), 0.5]);
  expect(host.errors).toContain('ignoring "second bar"');
});

test('wipeReliability frees the tags of variables and of their parameters, and resets the tools', () => {
  const { run, number } = started(
    `${SPRING}; performanceFunction 1 {1.5 - [nodeDisp 2 1]}; findDesignPoint StepSearch -maxNumIter 1; runFOSMAnalysis f.out`,
  );
  expect(run('wipeReliability; concat [getRVTags] [getLSFTags] [getParamTags] [array names par]')).toBe('');
  expect(
    number(`${TWO_NORMALS}; parameter 1 randomVariable 1; performanceFunction 1 {pow($par(1), 3) - 8}; ${BETA}`),
  ).toBeCloseTo(2, 3);
});

test('remove takes out reliability objects', () => {
  const { run } = started(`${TWO_NORMALS}; correlate 1 2 0.5; performanceFunction 3 {$x_1}; cutset 2 3 -4`);
  expect(run('getCutsetComponents 2')).toBe('3 -4');
  expect(
    run(
      'remove randomVariable 2; remove cutset 2; remove performanceFunction 3; inputCheck; list [getRVTags] [getLSFTags] [getCutsetTags]',
    ),
  ).toBe('1 {} {}');
});

test('points map between the two spaces, as lists and as files', () => {
  const { numbers, file } = started(`${TWO_NORMALS}; correlate 1 2 0.6`, { 'u.txt': '1\n-1\n' });
  const x = [expect.closeTo(5, 12), expect.closeTo(2 + 0.6 - 0.8, 12)];
  expect(numbers('transformUtoX {1 -1}')).toEqual(x);
  expect(numbers('transformXtoU {5 1.8}')).toEqual([expect.closeTo(1, 12), expect.closeTo(-1, 12)]);
  numbers('transformUtoX -fileU u.txt -fileX x.txt');
  expect(file('x.txt').trim().split('\n').map(Number)).toEqual(x);
  expect(numbers('invNormalCDF 0.975 10 2')).toEqual([expect.closeTo(10 + 2 * 1.959964, 5)]);
});

test('a program can add a distribution and a search direction', () => {
  const { session, number } = started();
  const logistic = defineDistribution({
    name: 'logistic',
    summary: 'The logistic distribution, with unit scale.',
    parameterNames: ['centre'],
    shape: ([centre]) => ({
      mean: centre,
      stdv: Math.PI / Math.sqrt(3),
      pdf: (x) => 1 / (4 * Math.cosh((x - centre) / 2) ** 2),
      cdf: (x) => 1 / (1 + Math.exp(centre - x)),
      quantile: (p) => centre + Math.log(p / (1 - p)),
    }),
  });
  let steps = 0;
  const counting = { name: 'Counting', direction: (state) => (steps++, hlrf.direction(state)) };
  session.addedTypes.set('randomVariable', [distributionDeclaration(logistic)]);
  session.addedTypes.set('searchDirection', [
    searchDirection('Counting', { summary: 'Counts.', args: [], build: () => counting }),
  ]);
  const script = 'randomVariable 1 logistic -parameters 4; performanceFunction 1 {$x_1}; searchDirection Counting';
  expect(number(`${script}; dict get [runFORMAnalysis form.out] 1 pf`)).toBeCloseTo(1 / (1 + Math.exp(4)), 4);
  expect(steps).toBeGreaterThan(0);
});
