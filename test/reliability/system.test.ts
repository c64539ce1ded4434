import { expect, test } from 'vitest';
import { normalCdf } from '../../src/numerics/special/normal.js';
import {
  systemComponents,
  ipcm,
  mvn,
  pcm,
  scis,
  systemProbability,
} from '../../src/reliability/analyses/system/index.js';
import { expectRelative } from '../support/reliability.js';

const alike = (count: number, beta: number, rho: number) => {
  const betas = new Array<number>(count).fill(beta);
  return { betas, correlations: betas.map((_, i) => betas.map((_, j) => (i === j ? 1 : rho))) };
};
const event = (tag: number) => ({ component: Math.abs(tag) - 1, fails: tag > 0 });

// One-dimensional quadrature over the common factor, by mpmath.
test.each([
  [alike(5, 3, 0.5), 0.006060584636405463, 1.8991681513762645e-6],
  [alike(12, 4, 0.8), 0.00023403397566370497, 1.5731158566748563e-7],
])('equally correlated components (%#)', (components, series, parallel) => {
  for (const [method, tolerance] of [
    [mvn(), 0.005],
    [scis(), 0.05],
  ] as const) {
    for (const [kind, exact] of [
      ['series', series],
      ['parallel', parallel],
    ] as const) {
      const { pf, lower, upper } = systemProbability(components, kind, method);
      expectRelative(pf, exact, tolerance);
      expect(lower < exact && exact < upper).toBe(true);
    }
  }
  for (const method of [pcm, ipcm]) expectRelative(systemProbability(components, 'series', method).pf, series, 0.01);
});

// Pandey's recursion for equal correlations, in SciPy. It lies 8% and 29% below the exact values.
test('PCM gives what its published recursion gives for a parallel system', () => {
  expectRelative(systemProbability(alike(5, 3, 0.5), 'parallel', pcm).pf, 1.7525220371810655e-6, 1e-9);
  expectRelative(systemProbability(alike(12, 4, 0.8), 'parallel', pcm).pf, 1.1129689935694848e-7, 1e-9);
});

test.each([mvn(), scis(), pcm, ipcm])('$name keeps its accuracy for very rare independent failures', (method) => {
  expectRelative(systemProbability(alike(4, 9, 0), 'series', method).pf, 4 * normalCdf(-9), 1e-9);
  expectRelative(systemProbability(alike(4, 9, 0), 'parallel', method).pf, normalCdf(-9) ** 4, 1e-9);
});

test('a bridge of independent members has its textbook polynomial', () => {
  const q = normalCdf(-1);
  const cutSets = [
    [1, 2],
    [4, 5],
    [1, 3, 5],
    [2, 3, 4],
  ].map((tags) => tags.map(event));
  expectRelative(
    systemProbability(alike(5, 1, 0), cutSets).pf,
    2 * q ** 2 + 2 * q ** 3 - 5 * q ** 4 + 2 * q ** 5,
    1e-9,
  );
});

test('survivals, repeats and contradictions in cut sets', () => {
  const cutSets = [
    [1, -2, 1],
    [1, 2],
    [3, -3],
  ].map((tags) => tags.map(event));
  expectRelative(systemProbability(alike(3, 2, 0.6), cutSets).pf, normalCdf(-2), 1e-9);
});

test('more components than variables: the four sides of a square', () => {
  const sides = systemComponents(
    [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ].map((alpha) => ({ beta: 1, alpha })),
  );
  expectRelative(systemProbability(sides, 'series').pf, 1 - (1 - 2 * normalCdf(-1)) ** 2, 1e-3);
  expect(systemProbability(sides, 'parallel').pf).toBe(0);
});

test('an impossible matrix is refused', () => {
  expect(() => systemProbability(alike(3, 2, -0.9), 'series')).toThrow(/not positive semidefinite/);
  expect(() =>
    systemProbability(
      {
        betas: [1, 2],
        correlations: [
          [1, 0.5],
          [0, 1],
        ],
      },
      'series',
    ),
  ).toThrow(/symmetric/);
});
