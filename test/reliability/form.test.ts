import { describe, expect, test } from 'vitest';
import { bivariateNormalCdf } from '../../src/numerics/special/bivariate-normal.js';
import { normalCdf, normalQuantile } from '../../src/numerics/special/normal.js';
import { designPointsOn } from '../../src/reliability/analyses/design-points.js';
import { searchEach, solveForm } from '../../src/reliability/analyses/form.js';
import { distributionTypes } from '../../src/reliability/distributions/index.js';
import type { PlainFunction } from '../../src/reliability/limit-state.js';
import * as tools from '../../src/reliability/search/index.js';
import {
  byMoments,
  converged,
  expectNear,
  expectRelative,
  problemOf,
  standardNormals,
} from '../support/reliability.js';

const inU = (count: number, g: PlainFunction) => problemOf(standardNormals(count), g);
const runDesignPoints = (problem: ReturnType<typeof inU>, options: Parameters<typeof designPointsOn>[1] = {}) =>
  searchEach(problem, options, (surface) => designPointsOn(surface, options));

const calrelVariables = [
  byMoments('lognormal', 500, 100),
  byMoments('lognormal', 2000, 400),
  byMoments('uniform', 5, 0.5),
];
const calrel = (factor = 1, variables = calrelVariables) =>
  problemOf(variables, ([a, b, c]) => factor * (1 - b / (1000 * c) - (a / (200 * c)) ** 2), [
    [1, 2, 0.3],
    [1, 3, 0.2],
    [2, 3, 0.2],
  ]);

describe.each(
  Object.entries({
    default: {},
    iHLRF: { direction: tools.hlrf, merit: tools.adkZhang({ factor: 0.5 }) },
    fixed: {
      direction: tools.hlrf,
      stepSize: tools.fixedStep(0.6),
      convergence: tools.optimalityCheck({ e1: 1e-4, e2: 1e-6 }),
    },
    criteria: { direction: tools.hlrf, merit: tools.criteriaReduction },
    PolakHe: { direction: tools.polakHe() },
    SQP: { direction: tools.sqp() },
    projection: { direction: tools.gradientProjection() },
  }),
)('%s', (_, chosen) => {
  // The first example of the CalREL manual gives 1.772397, with fitted corrections of the correlations.
  test.each([1, 1e-12, 1e12, -1])('finds the same point when g is multiplied by %d', (factor) => {
    expectNear(converged(solveForm(calrel(factor), chosen)).beta, Math.sign(factor) * 1.7724, 1e-3);
  });
});

describe('surfaces with a known nearest point', () => {
  test.each<[string, number, PlainFunction, number]>([
    ['a zero gradient at the start', 2, ([a, b]) => 3 - a * b, Math.sqrt(6)],
    ['a start on the surface', 2, ([a, b]) => a - b, 0],
    ['a start very near the surface', 2, ([a, b]) => 1e-9 + a - b + a * a, 0],
    ['a G that flattens out', 2, ([a, b]) => Math.exp(-3 * a - 4 * b) - 1e-7, Math.log(1e7) / 5],
    [
      'a saddle on the line of symmetry',
      2,
      ([a, b]) => 4 - (a + b) / Math.SQRT2 - 0.2 * (a - b) ** 2,
      Math.sqrt(8.4375),
    ],
    // With |b| = |c| = t, the squared distance (5 − t²)² + 2t² is least at t² = 4.
    ['a product of two variables without slope', 3, ([a, b, c]) => 5 - a - b * c, 3],
    ['the same product with the other sign', 3, ([a, b, c]) => 5 - a + b * c, 3],
    ['a model that fails beyond the surface', 1, ([a]) => (a > 3.01 ? NaN : Math.exp(3) - Math.exp(a)), 3],
    ['a plateau beyond the surface', 1, ([a]) => Math.max(-1, Math.exp(3) - Math.exp(a)), 3],
    ['β = 30', 2, ([a, b]) => 150 - 3 * a - 4 * b, 30],
  ])('%s', (_, count, g, beta) => {
    const result = converged(solveForm(inU(count, g)));
    expectNear(result.beta, beta, 1e-3);
    expect(result.warnings).toEqual([]);
  });

  test.each<[number, PlainFunction, number]>([
    [2, ([a, b]) => Math.max(3 - a, 2 - b), Math.sqrt(13)],
    [2, ([a, b]) => Math.min(a - 3, b - 2), -Math.sqrt(13)],
    [3, ([a, b, c]) => Math.max(2 - a, 2 - b, 1.5 - c), Math.sqrt(10.25)],
  ])('a corner (%#)', (count, g, beta) => {
    const result = converged(solveForm(inU(count, g)));
    expectNear(result.beta, beta, 5e-4);
    expect(result).toMatchObject({ onKink: true, warnings: [expect.stringMatching(/kink/)] });
  });

  test('a step over a band of failure does not end on its far side', () => {
    const result = converged(solveForm(inU(1, ([a]) => (a < 1 ? 1.9 - 0.4 * a : Math.abs(a - 3.5) - 1))));
    expectNear(result.beta, 2.5, 1e-3);
    expect(result.warnings).toEqual([expect.stringMatching(/more than once/)]);
  });

  test.each<PlainFunction>([
    ([a, b]) => Number((3 - 0.6 * a - 0.8 * b).toFixed(2)),
    ([a, b]) => 3 - 0.6 * a - 0.8 * b + 1e-4 * Math.sin(9e3 * a + 7e3 * b),
  ])('noise is overcome and reported (%#)', (g) => {
    const result = converged(solveForm(inU(2, g), { convergence: tools.standardCheck({ e2: 0.01 }) }));
    expectNear(result.beta, 3, 0.01);
    expect(result.warnings).toEqual([expect.stringMatching(/noisy/)]);
  });

  test('differences stay inside the support', () => {
    const g = ([x]: Float64Array) => {
      expect(x).toBeLessThan(1);
      return Math.sqrt(1 - x) - 1e-3;
    };
    expectNear(
      converged(solveForm(problemOf([distributionTypes.uniform.fromParameters([0, 1])], g))).beta,
      -normalQuantile(1e-6),
      1e-3,
    );
  });
});

test.each<[string, PlainFunction, RegExp, object?]>([
  ['zeroGradient', () => 1, /depends on the random variables/],
  ['stalled', ([a, b]) => 1 + a * a + b * b, /may never reach zero/],
  ['evaluationFailed', () => NaN, /no value at the start point/],
  ['evaluationFailed', ([a]) => (a > 2 ? NaN : 3 - a), /trial points had no value/],
  [
    'iterationLimit',
    ([a, b]) => 2.5 - b + 0.3 * (a - 1) ** 2,
    /in 100 steps/,
    { direction: tools.hlrf, stepSize: tools.fixedStep() },
  ],
])('a search that ends as %s has no β', (status, g, message, options) => {
  const [result] = solveForm(inU(2, g), options).results;
  expect(result).toMatchObject({ status, message: expect.stringMatching(message) });
  expect(result).not.toHaveProperty('beta');
});

test('every evaluation is counted, and the history runs from the start to the design point', () => {
  let calls = 0;
  const result = converged(
    solveForm(
      inU(2, ([a, b]) => (calls++, 3 - b + 0.1 * (a - 1) ** 2)),
      { start: tools.physicalStart([1, 2]) },
    ),
  );
  expect(result.evaluations).toBe(calls);
  expect([result.history[0].x, result.history.at(-1)?.x]).toEqual([[1, 2], result.x]);
});

test('only a variable that moves no function at all is reported', () => {
  expect(solveForm(problemOf(standardNormals(3), [([a]) => 2 - a, ([, , c]) => 2 - c])).warnings).toEqual([
    expect.stringMatching(/variable 2 has no effect/),
  ]);
});

test("a limit state's own derivatives are used, and checked", () => {
  const problem = inU(2, ([a, b]) => 10 - 3 * a - 4 * b);
  const withSlopes = (...slopes: number[]) =>
    converged(
      solveForm(
        {
          ...problem,
          limitState: {
            ...problem.limitState,
            gradient: () => ({ gradient: Float64Array.from(slopes), evaluations: 0 }),
          },
        },
        { gradient: tools.directGradient },
      ),
    );
  expectNear(withSlopes(-3, -4).beta, 2, 1e-12);
  expect(withSlopes(-3, -4).warnings).toEqual([]);
  expect(withSlopes(-4, -3).warnings).toEqual([expect.stringMatching(/derivatives are wrong/)]);
});

test('δ and η are the slopes of whole searches, correlations included', () => {
  const convergence = tools.standardCheck({ e1: 1e-9, e2: 1e-4 });
  const { delta, eta } = converged(solveForm(calrel(), { convergence, sensitivities: true }));
  const slopes = (ofMean: number, ofStdv: number) =>
    calrelVariables.map(({ mean, stdv, withMoments }, i) => {
      const betaAt = (step: number) =>
        converged(
          solveForm(
            calrel(1, calrelVariables.with(i, withMoments(mean + step * ofMean * stdv, stdv * (1 + step * ofStdv)))),
            { convergence },
          ),
        ).beta;
      return (betaAt(0.005) - betaAt(-0.005)) / 0.01;
    });
  expectNear(delta, slopes(1, 0), 2e-3);
  expectNear(eta, slopes(0, 1), 2e-3);
});

test('the sphere keeps trials near the origin, and grows', () => {
  const visited: number[] = [];
  const stepSize = tools.armijo({ sphere: { radius: 2, distance: 0.1, growth: 0.5 } });
  const result = converged(
    solveForm(
      inU(1, ([a]) => (visited.push(a), Math.exp(3) - Math.exp(a))),
      { stepSize },
    ),
  );
  expectNear(result.beta, 3, 1e-3);
  expect(Math.max(...visited)).toBeLessThan(3.51);
});

describe('several design points', () => {
  test('all four branches of a series system', () => {
    const g = ([a, b]: Float64Array) =>
      Math.min(3 + 0.1 * (a - b) ** 2 - Math.abs(a + b) / Math.SQRT2, 3.5 * Math.SQRT2 - Math.abs(a - b));
    const result = converged(runDesignPoints(inU(2, g), { count: 6 }));
    expectNear(
      result.designPoints.map(({ beta }) => beta),
      [3, 3, 3.5, 3.5],
      1e-3,
    );
    expectRelative(result.systemPf, 1 - (1 - 2 * normalCdf(-3)) * (1 - 2 * normalCdf(-3.5)), 5e-3);
  });

  test('from given starts alone, when the origin fails', () => {
    const starts = [tools.physicalStart([0, 4])];
    const result = converged(
      runDesignPoints(
        inU(2, ([a, b]) => Math.max(a - 1, b - 2)),
        { starts, count: 1 },
      ),
    );
    expectNear(
      result.designPoints.map(({ beta }) => beta),
      [-1, -2],
      1e-6,
    );
    expectRelative(result.systemPf, bivariateNormalCdf(1, 2, 0), 1e-6);
  });
});

test.each([
  () => tools.armijo({ base: 1 }),
  () => tools.fixedStep(0),
  () => tools.standardCheck({ e1: -1 }),
  () => tools.adkZhang({ factor: 2 }),
  () => tools.finiteDifference({ perturbation: 0 }),
  () => tools.sqp({ cBar: 1 }),
  () => tools.secant({ maxIterations: 0 }),
])('a tool refuses a senseless setting (%#)', (make) => expect(make).toThrow(/must/));
