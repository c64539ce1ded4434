// The correlations within a discretised random field, and between fields on the same sites.
import { distance } from '../../numerics/vector.js';
import type { Marginal } from '../distributions/index.js';
import type { SiteCorrelation, FieldSite } from './correlation-model.js';
import type { Expansion } from './expansion.js';
import { NormalCorrelations } from '../transformation/normal-correlation.js';

/** `V` stands for a random variable. */
export interface RandomField<V> {
  readonly distribution: Marginal;
  readonly sites: readonly FieldSite[];
  readonly correlation: SiteCorrelation;
  /** Missing for the midpoint method, in which each site has its own variable. */
  readonly expansion?: Expansion;
  readonly variables: readonly V[];
  readonly partners: readonly FieldPartner<V>[];
}

type Coefficient<V> = readonly [first: V, second: V, rho: number];

/** An earlier field that a field is correlated with. */
export interface FieldPartner<V> {
  readonly field: RandomField<V>;
  readonly rho: number;
}

/** The correlation of the underlying normal values that gives two distributions the correlation ρ. */
export function underlyingCorrelation(tag: number, first: Marginal, second: Marginal): (rho: number) => number {
  const solver = new NormalCorrelations();
  const [a, b] = [first, second].map((distribution) => ({ tag, distribution }));
  return (rho) => (rho === 0 ? 0 : solver.solve(a, b, rho));
}

/** The correlations within a field, and with each partner: the partner's own correlation times the cross-correlation. */
export function fieldCorrelations<V>(
  tag: number,
  { variables, sites, correlation, expansion, distribution, partners }: RandomField<V>,
): Coefficient<V>[] {
  if (expansion)
    return partners.flatMap(({ field, rho }) => {
      const ofTerms = underlyingCorrelation(tag, distribution, field.distribution)(rho);
      return variables.map((variable, k): Coefficient<V> => [variable, field.variables[k], ofTerms]);
    });
  const places = partners.at(0)?.field.sites ?? sites;
  return variables
    .flatMap((a, i): Coefficient<V>[] => [
      ...variables.slice(0, i).map((b, j): Coefficient<V> => [a, b, correlation(places[i], places[j])]),
      ...partners.flatMap(({ field, rho }) =>
        field.variables.map((b, j): Coefficient<V> => [a, b, rho * field.correlation(field.sites[i], field.sites[j])]),
      ),
    ])
    .filter(([, , rho]) => rho !== 0);
}

/** Terms are correlated one by one, which is right only if they have nearly the same shapes in both fields. */
export function sameSeries(a?: Expansion, b?: Expansion): boolean {
  if (!a || !b) return a === b;
  return a.shapes.every((shape, i) => shape.length === b.shapes[i].length && distance(shape, b.shapes[i]) < 0.05);
}

/** A field, and all that it is correlated with directly or through others. */
export function relatedFields<V>(field: RandomField<V>, all: readonly RandomField<V>[]): Set<RandomField<V>> {
  const found = new Set([field]);
  for (const one of found) {
    for (const partner of one.partners) found.add(partner.field);
    for (const other of all) if (other.partners.some((partner) => partner.field === one)) found.add(other);
  }
  return found;
}
