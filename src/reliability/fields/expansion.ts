// Series of a few independent standard normal variables that stand for a standard normal field.
import { demand } from '../../base/errors.js';
import { dot } from '../../numerics/vector.js';
import type { FieldSite, SiteCorrelation } from './correlation-model.js';
import { type EigenPair, eigenPairs } from './spectrum.js';

export interface ExpansionOptions {
  readonly terms?: number;
  /** Without `terms`, as many are taken as hold this share of the variance. */
  readonly variance?: number;
  /** Whether to drop negative eigenvalues, which are otherwise an error. */
  readonly repair?: boolean;
  /** Of EOLE: how many of the sites are its nodes. */
  readonly nodes?: number;
}

export interface Expansion {
  /** For each site, the factors of the variables. */
  readonly shapes: readonly Float64Array[];
  /** The share of the variance that the series holds: over the field, and at its worst site. */
  readonly captured: number;
  readonly leastCaptured: number;
  /** The negative eigenvalues that were dropped. */
  readonly dropped: readonly number[];
}

/** The eigenproblems are dense. */
const MOST_NODES = 1000;
const DEFAULT_NODES = 300;
const TERMS_AT_ONCE = 4;
/** Eigenvalues below this share of the largest are round-off. */
const ROUND_OFF = 1e-10;

/** Karhunen–Loève, with the integral equation solved at the sites by Nyström's method. */
export function karhunenLoeve(
  sites: readonly FieldSite[],
  correlation: SiteCorrelation,
  options: ExpansionOptions = {},
): Expansion {
  demand(
    sites.length <= MOST_NODES,
    `KL takes at most ${MOST_NODES} sites, and there are ${sites.length}; use EOLE, or larger cells`,
  );
  const roots = sites.map(({ weight }) => Math.sqrt(weight));
  const pairs = eigenPairs(sites.map((a, i) => sites.map((b, j) => roots[i] * correlation(a, b) * roots[j])));
  return truncate(
    sites,
    pairs,
    (some) => some.map(({ value, vector }) => vector.map((entry, i) => (Math.sqrt(value) * entry) / roots[i])),
    options,
  );
}

/** Expansion optimal linear estimation (Li and Der Kiureghian, 1993). Its nodes are sites that lie far apart. */
export function eole(
  sites: readonly FieldSite[],
  correlation: SiteCorrelation,
  options: ExpansionOptions = {},
): Expansion {
  const count = Math.min(sites.length, options.nodes ?? DEFAULT_NODES);
  demand(count <= MOST_NODES, `EOLE takes at most ${MOST_NODES} nodes`);
  // For each site: its correlations with the nodes, and the greatest of them.
  const rows = sites.map(() => new Float64Array(count));
  const nearest = new Float64Array(sites.length).fill(-Infinity);
  const ofNodes: Float64Array[] = [];
  for (let k = 0; k < count; k++) {
    let pick = 0;
    for (let i = 1; i < sites.length; i++) if (nearest[i] < nearest[pick]) pick = i;
    for (let i = 0; i < sites.length; i++) {
      rows[i][k] = correlation(sites[i], sites[pick]);
      nearest[i] = Math.max(nearest[i], rows[i][k]);
    }
    nearest[pick] = Infinity;
    ofNodes.push(rows[pick]);
  }
  return truncate(sites, eigenPairs(ofNodes), (some) => estimatedShapes(rows, some), options);
}

/** The shapes of up to four terms. They share one pass over the rows, which are too many for the processor's cache. */
function estimatedShapes(rows: readonly Float64Array[], pairs: readonly EigenPair[]): Float64Array[] {
  const [a, b = a, c = a, d = a] = pairs.map(({ vector }) => vector);
  const shapes = Array.from({ length: TERMS_AT_ONCE }, () => new Float64Array(rows.length));
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let k = 0; k < row.length; k++) {
      sumA += row[k] * a[k];
      sumB += row[k] * b[k];
      sumC += row[k] * c[k];
      sumD += row[k] * d[k];
    }
    [shapes[0][i], shapes[1][i], shapes[2][i], shapes[3][i]] = [sumA, sumB, sumC, sumD];
  }
  return pairs.map(({ value }, k) => shapes[k].map((entry) => entry / Math.sqrt(value)));
}

function truncate(
  sites: readonly FieldSite[],
  pairs: readonly EigenPair[],
  shapesOf: (some: readonly EigenPair[]) => Float64Array[],
  { terms, variance = 0.95, repair = false }: ExpansionOptions,
): Expansion {
  demand(variance > 0 && variance <= 1, `the share of the variance must be above 0 and at most 1, got ${variance}`);
  const floor = ROUND_OFF * pairs[0].value;
  const dropped = pairs.map(({ value }) => value).filter((value) => value < -floor);
  demand(
    repair || dropped.length === 0,
    `the correlation matrix of the ${sites.length} sites is not positive definite; -repair drops its negative eigenvalues`,
  );
  const size = sites.reduce((sum, { weight }) => sum + weight, 0);
  const columns: Float64Array[] = [];
  let captured = 0;
  let ready: Float64Array[] = [];
  for (const [k, pair] of pairs.entries()) {
    if (pair.value <= floor || (terms === undefined ? captured >= variance - 1e-9 : columns.length === terms)) break;
    if (ready.length === 0) ready = shapesOf(pairs.slice(k, k + TERMS_AT_ONCE));
    const column = ready.shift()!;
    columns.push(column);
    let held = 0;
    for (let i = 0; i < column.length; i++) held += sites[i].weight * (column[i] * column[i]);
    captured += held / size;
  }
  const shapes = sites.map((_, i) => {
    const shape = new Float64Array(columns.length);
    for (let k = 0; k < shape.length; k++) shape[k] = columns[k][i];
    return shape;
  });
  return {
    shapes,
    captured,
    dropped,
    leastCaptured: shapes.reduce((least, shape) => Math.min(least, dot(shape, shape)), Infinity),
  };
}
