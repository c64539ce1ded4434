import { demand } from '../../base/errors.js';
import type { Correlation } from '../../reliability/transformation/transformation.js';
import type { ProblemVariable } from './definition.js';

/** The correlations among these variables, by their places in the list. */
export function correlationsAmong(variables: readonly ProblemVariable[]): Correlation[] {
  const places = new Map(variables.map((variable, i) => [variable, i]));
  return variables.flatMap(({ correlations }, first) =>
    [...correlations].flatMap(([other, rho]) => {
      const second = places.get(other);
      return second === undefined || rho === 0 ? [] : [{ first, second, rho }];
    }),
  );
}

export type CorrelatedPair = readonly [ProblemVariable, ProblemVariable, number];

/** Sets correlations, all or none. A later value for a pair replaces an earlier one. */
export function correlatePairs(pairs: readonly CorrelatedPair[]): void {
  for (const [a, b, rho] of pairs) {
    demand(a !== b, `random variable ${a.tag} cannot be correlated with itself`);
    demand(
      Math.abs(rho) <= 1,
      `the correlation of variables ${a.tag} and ${b.tag} must lie between -1 and 1, got ${rho}`,
    );
  }
  for (const [a, b, rho] of pairs) {
    b.correlations.delete(a);
    a.correlations.set(b, rho);
  }
}
