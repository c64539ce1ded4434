import { InputError } from '../../base/errors.js';
import { listTags, type Correlation } from './transformation.js';

/** A group of variables that are correlated with each other only, and the rows of its Cholesky factor. */
interface Block {
  /** Positions in the list of variables, rising. */
  readonly members: readonly number[];
  /** Row i ends at the diagonal and starts at its first entry that is not zero. */
  readonly rows: readonly Float64Array[];
}

/** A pivot below this is round-off: the variable is a combination of the earlier ones. */
const SMALLEST_PIVOT = 1e-13;

/**
 * The lower Cholesky factor L of a correlation matrix. It is kept by groups and within each row's profile, so an
 * independent variable costs nothing and a banded matrix little.
 */
export class CorrelationFactor {
  private readonly blocks: readonly Block[];

  /** `subject` names the matrix in the error that says that it is not positive definite. */
  constructor(tags: readonly number[], correlations: readonly Correlation[], subject = 'the correlation matrix') {
    this.blocks = assemble(tags.length, correlations);
    for (const { members, rows } of this.blocks) {
      const failed = factorise(rows);
      if (!failed) continue;
      const involved = failed.involved.map((i) => tags[members[i]]);
      const cause = failed.singular
        ? `variable ${involved.at(-1)} is determined by the others, so use fewer variables`
        : 'no variables can have these correlations together';
      throw new InputError(`${subject} of random variables ${listTags(involved)} is not positive definite: ${cause}`);
    }
  }

  /** v ← L·v, for the vector that starts at an offset. */
  multiply(v: Float64Array, offset = 0): void {
    for (const { members, rows } of this.blocks) {
      for (let i = rows.length - 1; i > 0; i--) {
        const row = rows[i];
        const start = i + 1 - row.length;
        let sum = 0;
        for (let k = 0; k < row.length; k++) sum += row[k] * v[offset + members[start + k]];
        v[offset + members[i]] = sum;
      }
    }
  }

  /** v ← Lᵀ·v */
  multiplyTransposed(v: Float64Array): void {
    for (const { members, rows } of this.blocks) {
      rows.forEach((row, i) => {
        const last = row.length - 1;
        for (let k = 0; k < last; k++) v[members[i - last + k]] += row[k] * v[members[i]];
        v[members[i]] *= row[last];
      });
    }
  }

  /** v ← L⁻¹·v */
  solve(v: Float64Array): void {
    for (const { members, rows } of this.blocks) {
      rows.forEach((row, i) => {
        const last = row.length - 1;
        for (let k = 0; k < last; k++) v[members[i]] -= row[k] * v[members[i - last + k]];
        v[members[i]] /= row[last];
      });
    }
  }

  /** v ← L⁻ᵀ·v */
  solveTransposed(v: Float64Array): void {
    for (const { members, rows } of this.blocks) substituteBack(rows, members, v);
  }
}

function substituteBack(rows: readonly Float64Array[], members: readonly number[], v: Float64Array): void {
  for (let i = rows.length - 1; i >= 0; i--) {
    const row = rows[i];
    const last = row.length - 1;
    v[members[i]] /= row[last];
    for (let k = 0; k < last; k++) v[members[i - last + k]] -= row[k] * v[members[i]];
  }
}

/** Splits the matrix into its connected groups, and fills their rows with the correlations. */
function assemble(size: number, correlations: readonly Correlation[]): Block[] {
  const parent = Array.from({ length: size }, (_, i) => i);
  const earliest = [...parent];
  const rootOf = (i: number): number => {
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  };
  for (const { first, second } of correlations) {
    parent[rootOf(first)] = rootOf(second);
    const later = Math.max(first, second);
    earliest[later] = Math.min(earliest[later], first, second);
  }

  const groups = new Map<number, number[]>();
  const place = parent.map((_, i) => {
    const members = groups.get(rootOf(i)) ?? [];
    groups.set(rootOf(i), members);
    return members.push(i) - 1;
  });
  const rows = place.map((own, i) => new Float64Array(own - place[earliest[i]] + 1).fill(1, -1));
  for (const { first, second, rho } of correlations) {
    const row = rows[Math.max(first, second)];
    row[row.length - 1 - Math.abs(place[first] - place[second])] = rho;
  }
  return [...groups.values()]
    .filter((members) => members.length > 1)
    .map((members) => ({ members, rows: members.map((i) => rows[i]) }));
}

/** Factorises in place. On failure, returns the rows that take part in the combination without positive variance. */
function factorise(rows: readonly Float64Array[]): { involved: number[]; singular: boolean } | undefined {
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const start = i + 1 - row.length;
    let pivot = 1;
    for (let j = start; j < i; j++) {
      const other = rows[j];
      const otherStart = j + 1 - other.length;
      let sum = row[j - start];
      for (let k = Math.max(start, otherStart); k < j; k++) sum -= row[k - start] * other[k - otherStart];
      row[j - start] = sum / other[j - otherStart];
      pivot -= row[j - start] ** 2;
    }
    if (pivot > SMALLEST_PIVOT) {
      row[i - start] = Math.sqrt(pivot);
      continue;
    }
    const order = Array.from({ length: i + 1 }, (_, k) => k);
    const weights = new Float64Array(i + 1).fill(1, i);
    substituteBack(rows.slice(0, i + 1), order, weights);
    return { involved: order.filter((k) => Math.abs(weights[k]) > 1e-9), singular: pivot > -1e-9 };
  }
  return undefined;
}
