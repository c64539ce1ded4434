import { expect } from 'vitest';
import type { Marginal } from '../../src/reliability/distributions/index.js';
import { distributionTypes } from '../../src/reliability/distributions/index.js';
import { limitStateOf, type PlainFunction } from '../../src/reliability/limit-state.js';
import type { Problem } from '../../src/reliability/problem.js';
import { nataf } from '../../src/reliability/transformation/nataf.js';

export const byMoments = (type: keyof typeof distributionTypes, mean: number, stdv: number) =>
  distributionTypes[type].fromMoments(mean, stdv);

export const standardNormals = (count: number) => Array.from({ length: count }, () => byMoments('normal', 0, 1));

/** Variables are tagged from 1, and correlations are [tag, tag, ρ]. */
export function jointOf(distributions: Marginal[], correlations: number[][] = []) {
  return nataf(
    distributions.map((distribution, i) => ({ tag: i + 1, distribution })),
    correlations.map(([first, second, rho]) => ({ first: first - 1, second: second - 1, rho })),
  );
}

export function problemOf(
  distributions: Marginal[],
  g: PlainFunction | PlainFunction[],
  correlations: number[][] = [],
): Problem {
  return {
    transformation: jointOf(distributions, correlations),
    limitState: limitStateOf(distributions.length, ...[g].flat()),
  };
}

/** The first entry of an analysis, which must have converged. */
export function converged<Result extends { status: string }>({ results }: { results: readonly Result[] }) {
  expect(results[0]).toMatchObject({ status: 'converged' });
  return results[0] as Result & { status: 'converged' };
}

export function expectNear(
  actual: ArrayLike<number> | number | undefined,
  expected: ArrayLike<number> | number,
  tolerance: number,
) {
  const [got, wanted] = [actual ?? NaN, expected].map((value) =>
    typeof value === 'number' ? [value] : Array.from(value),
  );
  expect(got).toHaveLength(wanted.length);
  wanted.forEach((value, i) =>
    expect(Math.abs(got[i] - value), `[${got}] against [${wanted}]`).toBeLessThanOrEqual(tolerance),
  );
}

export function expectRelative(actual: number | undefined, expected: number, tolerance: number) {
  expectNear(actual, expected, tolerance * Math.abs(expected));
}
