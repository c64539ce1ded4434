import { demand } from '../../../base/errors.js';
import { dot } from '../../../numerics/vector.js';

/** Linearised limit states: component i fails when the standard normal Zᵢ is below −βᵢ. */
export interface Components {
  readonly betas: readonly number[];
  /** The correlation matrix of Z. It may be singular. */
  readonly correlations: readonly (readonly number[])[];
}

/** From design points: ρᵢⱼ = αᵢ·αⱼ. */
export function systemComponents(
  points: readonly { readonly beta: number; readonly alpha: readonly number[] }[],
): Components {
  const alphas = points.map(({ alpha }) => Float64Array.from(alpha));
  return {
    betas: points.map(({ beta }) => beta),
    correlations: alphas.map((a) => alphas.map((b) => (a === b ? 1 : Math.max(-1, Math.min(1, dot(a, b)))))),
  };
}

/** A component's failure, or its survival. */
export interface ComponentEvent {
  readonly component: number;
  readonly fails: boolean;
}

/** The event Z ≤ limits. */
export interface Orthant {
  readonly limits: readonly number[];
  readonly correlations: readonly (readonly number[])[];
}

/** The event that all the given ones happen. */
export function orthantOf({ betas, correlations }: Components, events: readonly ComponentEvent[]): Orthant {
  return {
    limits: events.map(({ component, fails }) => (fails ? -betas[component] : betas[component])),
    correlations: events.map((a) =>
      events.map((b) => (a.fails === b.fails ? 1 : -1) * correlations[a.component][b.component]),
    ),
  };
}

const MOST_PRODUCTS = 20000;

/**
 * Rewrites a union of intersections as intersections that exclude each other. Their probabilities are then added, with
 * none of the cancellation of inclusion and exclusion, and usually in far fewer terms.
 */
export function disjointProducts(cutSets: readonly (readonly ComponentEvent[])[]): (readonly ComponentEvent[])[] {
  let count = 0;
  return cutSets.flatMap((cutSet, k) => {
    let products = [cutSet];
    for (const earlier of cutSets.slice(0, k)) {
      products = products.flatMap((product) => without(product, earlier));
      demand(
        count + products.length <= MOST_PRODUCTS,
        `the cut sets expand to more than ${MOST_PRODUCTS} terms; sample the system's limit state instead`,
      );
    }
    count += products.length;
    return products;
  });
}

/** The part of one intersection that lies outside another, as disjoint intersections. */
function without(product: readonly ComponentEvent[], other: readonly ComponentEvent[]): (readonly ComponentEvent[])[] {
  if (other.some((a) => product.some((b) => contradict(a, b)))) return [product];
  const open = other.filter((a) => !product.some((b) => a.component === b.component));
  return open.map(({ component, fails }, k) => [...product, ...open.slice(0, k), { component, fails: !fails }]);
}

export function contradict(a: ComponentEvent, b: ComponentEvent): boolean {
  return a.component === b.component && a.fails !== b.fails;
}
