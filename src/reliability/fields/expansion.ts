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
    ({ value, vector }) => vector.map((entry, i) => (Math.sqrt(value) * entry) / roots[i]),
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
  const nearest = sites.map(() => -Infinity);
  const nodes = Array.from({ length: count }, () => {
    const pick = nearest.reduce((best, rho, i) => (rho < nearest[best] ? i : best), 0);
    sites.forEach(
      (site, i) => (nearest[i] = i === pick ? Infinity : Math.max(nearest[i], correlation(site, sites[pick]))),
    );
    return sites[pick];
  });
  const toNodes = (site: FieldSite): Float64Array => Float64Array.from(nodes, (node) => correlation(site, node));
  const rows = sites.map(toNodes);
  return truncate(
    sites,
    eigenPairs(nodes.map(toNodes)),
    ({ value, vector }) => Float64Array.from(rows, (row) => dot(row, vector) / Math.sqrt(value)),
    options,
  );
}

function truncate(
  sites: readonly FieldSite[],
  pairs: readonly EigenPair[],
  shapeOf: (pair: EigenPair) => Float64Array,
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
  for (const pair of pairs) {
    if (pair.value <= floor || (terms === undefined ? captured >= variance - 1e-9 : columns.length === terms)) break;
    const column = shapeOf(pair);
    columns.push(column);
    captured += column.reduce((sum, entry, i) => sum + sites[i].weight * entry ** 2, 0) / size;
  }
  const shapes = sites.map((_, i) => Float64Array.from(columns, (column) => column[i]));
  return {
    shapes,
    captured,
    dropped,
    leastCaptured: shapes.reduce((least, shape) => Math.min(least, dot(shape, shape)), Infinity),
  };
}
