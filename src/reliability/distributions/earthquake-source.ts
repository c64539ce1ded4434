// The magnitude of an earthquake, and its distance when it is equally likely anywhere in a plane source.
import { demand } from '../../base/errors.js';
import { integrate } from '../../numerics/quadrature.js';
import { rootBetween } from '../../numerics/roots.js';
import { defineDistribution, type MarginalShape } from './distribution.js';

/** A shape on a finite interval, with its moments by quadrature. */
function bounded(lower: number, upper: number, shape: Pick<MarginalShape, 'pdf' | 'cdf' | 'quantile'>): MarginalShape {
  demand(upper > lower, `the upper bound must exceed the lower, got ${lower} and ${upper}`);
  const mean = integrate((x) => x * shape.pdf(x), lower, upper);
  return {
    lower,
    upper,
    mean,
    stdv: Math.sqrt(integrate((x) => (x - mean) ** 2 * shape.pdf(x), lower, upper)),
    ...shape,
  };
}

export const gutenbergRichter = defineDistribution({
  name: 'gutenbergRichter',
  summary: 'Magnitudes between two bounds, whose frequency falls as 10^(-b M).',
  parameterNames: ['b', 'Mmin', 'Mmax'],
  positive: ['b'],
  shape([b, Mmin, Mmax]) {
    const decay = b * Math.LN10;
    const mass = -Math.expm1(-decay * (Mmax - Mmin));
    return bounded(Mmin, Mmax, {
      pdf: (M) => (decay * Math.exp(-decay * (M - Mmin))) / mass,
      cdf: (M) => -Math.expm1(-decay * (M - Mmin)) / mass,
      quantile: (p) => Mmin - Math.log1p(-p * mass) / decay,
    });
  },
});

export const annulusDistance = defineDistribution({
  name: 'annulusDistance',
  summary: 'The distance to a point in a ring around the site.',
  parameterNames: ['Rmin', 'Rmax'],
  shape([Rmin, Rmax]) {
    demand(Rmin >= 0, `a distance cannot be negative, got ${Rmin}`);
    const area = Rmax ** 2 - Rmin ** 2;
    return bounded(Rmin, Rmax, {
      pdf: (R) => (2 * R) / area,
      cdf: (R) => (R ** 2 - Rmin ** 2) / area,
      quantile: (p) => Math.sqrt(Rmin ** 2 + p * area),
    });
  },
});

export const segmentDistance = defineDistribution({
  name: 'segmentDistance',
  summary: 'The distance to a point within Rmax of the site, beyond a straight line that passes at Rmin.',
  parameterNames: ['Rmin', 'Rmax'],
  positive: ['Rmin'],
  shape([Rmin, Rmax]) {
    const area = (R: number): number => R ** 2 * Math.acos(Rmin / R) - Rmin * Math.sqrt(R ** 2 - Rmin ** 2);
    const cdf = (R: number): number => area(R) / area(Rmax);
    return bounded(Rmin, Rmax, {
      pdf: (R) => (2 * R * Math.acos(Rmin / R)) / area(Rmax),
      cdf,
      quantile: (p) => rootBetween((R) => cdf(R) - p, Rmin, Rmax),
    });
  },
});

export const sourceDistributions = [gutenbergRichter, annulusDistance, segmentDistance];
