import { demand, InputError } from '../../base/errors.js';
import { addScaled } from '../../numerics/vector.js';
import { nataf } from '../transformation/nataf.js';
import type { Correlation, RandomVariable } from '../transformation/transformation.js';
import { eigenPairs } from './spectrum.js';

export interface CorrelationChange extends Correlation {
  readonly before: number;
}

export interface Repair {
  /** Largest first; none if nothing was wrong. */
  readonly changes: readonly CorrelationChange[];
  /** Of the matrix as it was given, where it was changed. */
  readonly leastEigenvalue?: number;
}

/** Nataf's correction moves the matrix again, so the margin grows until the corrected one is positive definite too. */
const MARGINS = [1e-6, 1e-4, 1e-3, 1e-2, 3e-2, 0.1, 0.3];
const MOST_VARIABLES = 600;

/** Why these correlations give no joint distribution; nothing if they do. */
export function correlationFault(
  variables: readonly RandomVariable[],
  correlations: readonly Correlation[],
): string | undefined {
  try {
    nataf(variables, correlations);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** The nearest correlations that give a joint distribution. Groups that are sound are left as they are. */
export function repairCorrelations(
  variables: readonly RandomVariable[],
  correlations: readonly Correlation[],
  poll?: () => void,
): Repair {
  const changes: CorrelationChange[] = [];
  let leastEigenvalue: number | undefined;
  for (const members of connectedGroups(correlations)) {
    const own = members.map((i) => variables[i]);
    const place = new Map(members.map((i, k) => [i, k]));
    const given = members.map((_, k) => new Float64Array(members.length).fill(1, k, k + 1));
    for (const { first, second, rho } of correlations) {
      const [i, j] = [place.get(first), place.get(second)];
      if (i !== undefined && j !== undefined) given[i][j] = given[j][i] = rho;
    }
    let repaired: Float64Array[] = given;
    let fault = correlationFault(own, pairsOf(given));
    if (fault === undefined) continue;
    demand(members.length <= MOST_VARIABLES, `${fault}; a repair takes at most ${MOST_VARIABLES} correlated variables`);
    leastEigenvalue = Math.min(leastEigenvalue ?? Infinity, eigenPairs(given)[members.length - 1].value);
    for (const margin of MARGINS) {
      poll?.();
      repaired = nearestCorrelation(given, margin);
      if ((fault = correlationFault(own, pairsOf(repaired))) === undefined) break;
    }
    demand(fault === undefined, `${fault}, and no modest repair mends that`);
    for (const { first, second, rho } of pairsOf(repaired)) {
      const before = given[first][second];
      if (rho !== before) changes.push({ first: members[first], second: members[second], rho, before });
    }
  }
  return { changes: changes.sort((a, b) => Math.abs(b.rho - b.before) - Math.abs(a.rho - a.before)), leastEigenvalue };
}

function pairsOf(matrix: readonly Float64Array[]): Correlation[] {
  return matrix.flatMap((row, second) => Array.from(row.subarray(0, second), (rho, first) => ({ first, second, rho })));
}

function connectedGroups(correlations: readonly Correlation[]): number[][] {
  const groups = new Map<number, number[]>();
  for (const { first, second } of correlations) {
    const [a, b] = [first, second].map((i) => groups.get(i) ?? [i]);
    if (a === b) continue;
    const joined = [...a, ...b];
    for (const i of joined) groups.set(i, joined);
  }
  return [...new Set(groups.values())].map((members) => members.sort((a, b) => a - b));
}

/** Higham's (2002) alternating projections, with no eigenvalue below a margin. */
export function nearestCorrelation(given: readonly Float64Array[], margin: number): Float64Array[] {
  // Each round is an eigenproblem. Cut short, the result is still a correlation matrix, though not quite the nearest.
  const rounds = Math.max(1, Math.min(200, Math.floor(2e7 / given.length ** 3)));
  const correction = given.map((row) => new Float64Array(row.length));
  let matrix = given.map((row) => row.slice());
  for (let round = 1; ; round++) {
    matrix.forEach((row, i) => addScaled(row, -1, correction[i]));
    for (const row of correction) row.fill(0);
    for (const { value, vector } of eigenPairs(matrix))
      if (value < margin) correction.forEach((row, i) => addScaled(row, (margin - value) * vector[i], vector));
    matrix.forEach((row, i) => addScaled(row, 1, correction[i]));
    const diagonal = matrix.map((row, i) => row[i]);
    // Scaling, unlike the projection, gives a unit diagonal and keeps the matrix positive definite.
    if (round === rounds || diagonal.every((entry) => Math.abs(entry - 1) < 1e-8))
      return matrix.map((row, i) => row.map((entry, j) => entry / Math.sqrt(diagonal[i] * diagonal[j])));
    matrix = matrix.map((row, i) => row.fill(1, i, i + 1));
  }
}
