import { demand } from '../../base/errors.js';
import { normalCdf, normalPdf, normalQuantile } from '../../numerics/special/normal.js';
import { defineDistribution, type MarginalShape } from './distribution.js';

type Mapping = Required<Pick<MarginalShape, 'fromNormal' | 'toNormal' | 'slope'>>;

/** The functions of a variable that is an explicit increasing function of a standard normal one. */
function throughNormal(mapping: Mapping): Omit<MarginalShape, 'mean' | 'stdv'> {
  const { fromNormal, toNormal, slope } = mapping;
  return {
    ...mapping,
    pdf: (x) => {
      const z = toNormal(x);
      return Number.isFinite(z) ? normalPdf(z) / slope(z) : 0;
    },
    cdf: (x) => normalCdf(toNormal(x)),
    survival: (x) => normalCdf(-toNormal(x)),
    quantile: (p) => fromNormal(normalQuantile(p)),
    upperQuantile: (q) => fromNormal(-normalQuantile(q)),
  };
}

export const normal = defineDistribution({
  name: 'normal',
  summary: 'F = Φ((x − mu)/sigma).',
  parameterNames: ['mu', 'sigma'],
  positive: ['sigma'],
  matchMoments: (mean, stdv) => [mean, stdv],
  shape: ([mu, sigma]) => ({
    mean: mu,
    stdv: sigma,
    ...throughNormal({ fromNormal: (z) => mu + sigma * z, toNormal: (x) => (x - mu) / sigma, slope: () => sigma }),
    fromNormals(z, x, first, stride) {
      for (let k = first; k < x.length; k += stride) x[k] = mu + sigma * z[k];
    },
  }),
});

export const lognormal = defineDistribution({
  name: 'lognormal',
  summary: 'F = Φ((ln x − lambda)/zeta). A negative mean, or a negative zeta, gives the mirror image −X.',
  parameterNames: ['lambda', 'zeta'],
  matchMoments(mean, stdv) {
    demand(mean !== 0, 'the mean of lognormal must not be zero');
    const variance = Math.log1p((stdv / mean) ** 2);
    return [Math.log(Math.abs(mean)) - variance / 2, Math.sign(mean) * Math.sqrt(variance)];
  },
  shape([lambda, zeta]) {
    demand(zeta !== 0, 'the parameter zeta of lognormal must not be zero');
    const sign = Math.sign(zeta);
    const size = Math.exp(lambda + zeta ** 2 / 2);
    demand(
      size > 0 && size < Infinity,
      `lambda = ${lambda} and zeta = ${zeta} are out of range; they are the moments of ln x`,
    );
    return {
      mean: sign * size,
      stdv: size * Math.sqrt(Math.expm1(zeta ** 2)),
      lower: sign > 0 ? 0 : -Infinity,
      upper: sign > 0 ? Infinity : 0,
      ...throughNormal({
        fromNormal: (z) => sign * Math.exp(lambda + zeta * z),
        toNormal: (x) => (Math.log(Math.abs(x)) - lambda) / zeta,
        slope: (z) => Math.abs(zeta) * Math.exp(lambda + zeta * z),
      }),
      fromNormals(z, x, first, stride) {
        for (let k = first; k < x.length; k += stride) x[k] = sign * Math.exp(lambda + zeta * z[k]);
      },
    };
  },
});
