import { describe, expect, test } from 'vitest';
import { normalCdf, normalPdf } from '../../src/numerics/special/normal.js';
import { solveForm } from '../../src/reliability/analyses/form.js';
import { runFosm } from '../../src/reliability/analyses/fosm.js';
import { runOutCrossing } from '../../src/reliability/analyses/out-crossing.js';
import { runParametric } from '../../src/reliability/analyses/parametric.js';
import { runSorm } from '../../src/reliability/analyses/sorm.js';
import { runVisualisation } from '../../src/reliability/analyses/visualisation.js';
import { limitStateOf, type PlainFunction } from '../../src/reliability/limit-state.js';
import { gradientDifferenceHessian } from '../../src/reliability/search/hessian/finite-difference.js';
import * as tools from '../../src/reliability/search/index.js';
import {
  byMoments,
  converged,
  expectNear,
  expectRelative,
  jointOf,
  problemOf,
  standardNormals,
} from '../support/reliability.js';

describe('SORM', () => {
  const sorm = (count: number, g: PlainFunction, curvatures?: tools.CurvatureFinder) => {
    const problem = problemOf(standardNormals(count), g);
    return runSorm(problem, solveForm(problem, { verify: false }).results, { curvatures });
  };
  /** Curvatures of 0.4, −0.2 and 0.1 at β = 3, with principal axes that are not the variables'. */
  const paraboloid = ([a, b, c, d]: Float64Array) =>
    7 * (3 - d + 0.2 * (0.6 * a + 0.8 * b) ** 2 - 0.1 * (0.8 * a - 0.6 * b) ** 2 + 0.05 * c * c);

  test.each([
    [tools.curvatureFitting(), [0.4, -0.2, 0.1]],
    [tools.curvatureFitting(gradientDifferenceHessian(tools.finiteDifference())), [0.4, -0.2, 0.1]],
    [tools.bySearchAlgorithm(2), [0.4, -0.2]],
    [tools.firstPrincipal, [0.4]],
    // Along the variables' own axes.
    [tools.pointFitting, [0.016, 0.184, 0.1]],
  ])('$name', (finder, curvatures) => expectNear(converged(sorm(4, paraboloid, finder)).curvatures, curvatures, 2e-3));

  test('the formulas approach the exact probability in turn, on either side', () => {
    // ∫ φ(t)·Φ(−3 − 0.1t²) dt, by mpmath.
    const exact = 0.00104359876;
    const result = converged(sorm(2, ([a, b]) => 3 - b + 0.1 * a * a));
    expectRelative(result.breitung, normalCdf(-3) / Math.sqrt(1.6), 1e-4);
    expectRelative(result.pf, exact, 6e-3);
    expectRelative(result.tvedt, exact, 1e-3);
    const mirrored = converged(sorm(2, ([a, b]) => b - 3 - 0.1 * a * a));
    expectNear([mirrored.pf, mirrored.beta], [1 - result.pf, -result.beta], 1e-7);
  });

  test.each([tools.firstPrincipal, tools.curvatureFitting()])(
    "$name gives the CalREL manual's curvature after a search that came straight in",
    (curvatures) => {
      const problem = problemOf(
        [byMoments('uniform', 50, 50 / Math.sqrt(3)), byMoments('exponential', 20, 20)],
        ([a, b]) => a - b,
      );
      const form = solveForm(problem, { direction: tools.hlrf, stepSize: tools.fixedStep() }).results;
      expectNear(converged(runSorm(problem, form, { curvatures })).curvatures, [-0.04254], 3e-4);
    },
  );

  test('point fitting joins two different halves', () => {
    const { breitung } = converged(sorm(2, ([a, b]) => 2 - b + (a > 0 ? 0.3 : -0.1) * a * a, tools.pointFitting));
    expectRelative(breitung, (normalCdf(-2) * (1 / Math.sqrt(2.2) + 1 / Math.sqrt(0.6))) / 2, 2e-3);
  });

  test('a plane needs no correction, and a saddle or a failed search gets no probability', () => {
    expectRelative(converged(sorm(1, ([a]) => 2 - a)).pf, normalCdf(-2), 1e-9);
    expectRelative(converged(sorm(3, ([a]) => 2 - a)).pf, normalCdf(-2), 1e-9);
    expect(sorm(2, ([a, b]) => 4 - b - 0.2 * a * a).results[0]).toMatchObject({
      status: 'curvatureTooLarge',
      message: expect.stringMatching(/not the nearest/),
    });
    expect(sorm(2, () => 1).results[0].status).toBe('formFailed');
  });
});

describe('FOSM', () => {
  const variables = [byMoments('lognormal', 10, 3), byMoments('gumbel', 5, 2), byMoments('normal', 2, 0.5)];

  test('is exact for linear functions, from one batch of differences', () => {
    const problem = problemOf(variables, [([a, b, c]) => a + b + 4 * c, ([a]) => -a], [[1, 2, 0.5]]);
    const analysis = runFosm(problem, { groups: [{ name: 'pair', members: [0, 1] }] });
    const { mean, stdv, shares, groupShares, evaluations } = converged(analysis);
    expectNear([mean, stdv ** 2, groupShares[0].share, evaluations], [23, 23, 19 / 23, 4], 1e-9);
    expectNear(shares, [12 / 23, 7 / 23, 4 / 23], 1e-9);
    expectNear(analysis.correlations[0][1], -12 / (3 * Math.sqrt(23)), 1e-9);
  });

  test('takes secants over a given step', () => {
    // The central secant of x³ over ±h is 3x² + h².
    expectNear(
      converged(
        runFosm(
          problemOf(variables, ([, , c]) => c ** 3),
          { step: 2 },
        ),
      ).gradient,
      [0, 0, 13],
      1e-12,
    );
  });

  test('a function without a value fails alone', () => {
    expect(runFosm(problemOf(variables, [() => NaN, ([a]) => a])).results.map(({ status }) => status)).toEqual([
      'evaluationFailed',
      'converged',
    ]);
  });
});

describe('parametric analysis', () => {
  const capacity = byMoments('lognormal', 10, 2);
  const family = {
    transformation: jointOf([capacity]),
    limitStateAt: (load: number) => limitStateOf(1, ([x]) => x - load),
  };

  test("a fragility curve is the capacity's distribution", () => {
    const { rows } = converged(runParametric(family, { from: 5, to: 15, intervals: 4 }));
    expect(rows.map(({ value }) => value)).toEqual([5, 7.5, 10, 12.5, 15]);
    for (const row of rows.map((row) => converged({ results: [row] }))) {
      expectRelative(row.pf, capacity.cdf(row.value), 2e-3);
      expectRelative(row.density, capacity.pdf(row.value), 2e-3);
    }
  });

  test('a value at which the search fails leaves the others standing', () => {
    const [result] = runParametric(family, { from: -5, to: 15, intervals: 2 }).results;
    expect([result.status, ...result.rows.map(({ status }) => status)]).toEqual([
      'incomplete',
      'failed',
      'converged',
      'converged',
    ]);
  });
});

describe("out-crossing agrees with Rice's formula", () => {
  test('by two searches, on a harmonic process', () => {
    const [omega, timeStep] = [3, 0.1];
    const ahead = (steps: number, dt: number) => {
      const [c, s] = [Math.cos(omega * steps * timeStep), Math.sin(omega * steps * timeStep)];
      return limitStateOf(2, ([a, b]) => 2.5 - (a * c + b * s) - dt * omega * (b * c - a * s));
    };
    const family = { transformation: jointOf(standardNormals(2)), limitStateAt: (steps: number) => ahead(steps, 0) };
    const { accumulated } = converged(
      runOutCrossing(family, {
        first: 1,
        last: 20,
        every: 1,
        timeStep,
        littleDt: 1e-3,
        method: { name: 'twoSearches', limitStateAhead: ahead },
      }),
    );
    const rate = (omega * normalPdf(2.5)) / Math.sqrt(2 * Math.PI);
    expectRelative(accumulated?.meanCrossings, 2 * rate, 5e-3);
    expectRelative(accumulated?.occupancyMean, 2 * normalCdf(-2.5), 1e-6);
  });

  test("by Koo's delay, on pulses through a Gaussian filter", () => {
    // The filter exp(−t²/2w²) gives a process whose rate has 1/(√2·w) times its standard deviation.
    const [spacing, width] = [0.05, 0.5];
    const response = (time: number, x: Float64Array) =>
      x.reduce((sum, height, i) => sum + height * Math.exp(-(((time - i * spacing) / width) ** 2) / 2), 0);
    const stdv = Math.sqrt((width * Math.sqrt(Math.PI)) / spacing);
    const family = {
      transformation: jointOf(standardNormals(100)),
      limitStateAt: (steps: number) => limitStateOf(100, (x) => 3 * stdv - response(steps * 0.01, x)),
    };
    const { accumulated } = converged(
      runOutCrossing(family, {
        first: 250,
        last: 250,
        every: 100,
        timeStep: 0.01,
        method: { name: 'Koo', pulseSpacing: spacing },
      }),
    );
    expectRelative(accumulated?.meanCrossings, Math.exp(-4.5) / (2 * Math.PI * Math.SQRT2 * width), 5e-3);
    expectRelative(accumulated?.occupancyVariance, normalCdf(-3) * normalCdf(3), 1e-3);
  });
});

describe('visualisation', () => {
  const problem = problemOf(
    [byMoments('normal', 10, 2), byMoments('normal', 300, 100), byMoments('normal', 1, 1)],
    ([a, b, c]) => a * a * c - b,
  );
  const axis = { variable: 0, from: 10, to: 20, points: 3 };

  test('values on a grid through the start point, and along a path', () => {
    expect(
      converged(
        runVisualisation(problem, {
          space: 'x',
          layout: { axes: [axis, { variable: 1, from: 0, to: 50, points: 2 }] },
        }),
      ).values,
    ).toEqual([
      [100, 50],
      [225, 175],
      [400, 350],
    ]);
    const path = converged(
      runVisualisation(problem, {
        space: 'u',
        layout: {
          corners: [
            [0, 0, 0],
            [0, -2, 0],
          ],
          points: 3,
        },
        diagnostics: true,
      }),
    );
    expect(path.values).toEqual([[-200, -100, 0]]);
    expectNear(
      path.diagnostics?.flatMap(({ distance, criteria }) => [distance, criteria[0]]),
      [0, 1, 1, 0.5, 2, 0],
      1e-12,
    );
  });

  test('distances to the surface', () => {
    const { values } = converged(
      runVisualisation(problem, { space: 'x', layout: { axes: [axis] }, surface: { direction: [0, 1, 0] } }),
    );
    expectNear(values.flat(), [-200, -75, 100], 1e-6);
  });
});
