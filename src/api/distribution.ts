import { demand, InputError } from '../base/errors.js';
import { didYouMean } from '../base/suggest.js';
import * as own from '../reliability/distributions/index.js';
import { foreign } from './foreign.js';

/** The types of `randomVariable`, whose parameters `tsees help randomVariable` lists. */
export type DistributionName =
  | 'normal'
  | 'lognormal'
  | 'gamma'
  | 'exponential'
  | 'shiftedExponential'
  | 'rayleigh'
  | 'shiftedRayleigh'
  | 'uniform'
  | 'beta'
  | 'gumbel'
  | 'type1LargestValue'
  | 'type1SmallestValue'
  | 'type2LargestValue'
  | 'type3SmallestValue'
  | 'weibull'
  | 'chiSquare'
  | 'laplace'
  | 'pareto';

/** What a new distribution supplies. Its functions are called inside the support only. */
export interface DistributionShape {
  readonly mean: number;
  readonly stdv: number;
  /** The ends of the support, which is the whole line by default. */
  readonly lower?: number;
  readonly upper?: number;
  pdf(x: number): number;
  cdf(x: number): number;
  quantile(p: number): number;
  /** 1 − cdf(x) and quantile(1 − q). Without them the upper tail is accurate to about seven standard normal units. */
  survival?(x: number): number;
  upperQuantile?(q: number): number;
}

/** A continuous distribution, as `distribution` makes it. */
export interface Distribution extends Required<DistributionShape> {
  readonly type: string;
  readonly parameters: readonly number[];
}

/** A family of distributions. */
export interface DistributionDefinition<Parameter extends string = string> {
  readonly name: string;
  /** A sentence for `help`. */
  readonly summary?: string;
  /** In the order in which `-parameters` gives them. */
  readonly parameters: readonly Parameter[];
  /** Throw to refuse the parameters. */
  shape(parameters: Readonly<Record<Parameter, number>>): DistributionShape;
  /** Lets `-mean` and `-stdv` define it. */
  fromMoments?(mean: number, stdv: number): Readonly<Record<Parameter, number>>;
}

/** Catches the slips that would give a plausible but wrong probability. */
function checked(shape: DistributionShape): DistributionShape {
  demand(!Number.isNaN(Number(shape.mean)) && shape.stdv > 0, 'it needs a mean and a positive stdv');
  const [low, middle, high] = [0.1, 0.5, 0.9].map((p) => {
    const x = shape.quantile(p);
    demand(Math.abs(shape.cdf(x) - p) < 1e-6, `cdf(quantile(${p})) is ${shape.cdf(x)}`);
    return x;
  });
  const h = 1e-4 * (high - low);
  const slope = (shape.cdf(middle + h) - shape.cdf(middle - h)) / (2 * h);
  // A density may jump at the median, so either side of it will do.
  const densities = [middle - h, middle + h].map((x) => shape.pdf(x));
  const fits = slope >= 0.98 * Math.min(...densities) && slope <= 1.02 * Math.max(...densities);
  demand(fits, `pdf(${middle}) is ${shape.pdf(middle)}, but the slope of cdf there is ${slope}`);
  return shape;
}

/** @internal */
export function adoptDistribution(definition: DistributionDefinition): own.DistributionType {
  const { name, summary = 'Added by the program.', parameters: names } = definition;
  const subject = `the distribution ${name}`;
  const guard = (f: (x: number) => number) => (x: number) => foreign(subject, () => f(x));
  return own.defineDistribution({
    ...{ name, summary, parameterNames: names },
    shape(values) {
      const parameters = Object.fromEntries(names.map((key, i) => [key, values[i]]));
      const shape = foreign(subject, () => checked(definition.shape(parameters)));
      const { mean, stdv, lower, upper } = shape;
      return {
        ...{ mean, stdv, lower, upper },
        pdf: guard(shape.pdf.bind(shape)),
        cdf: guard(shape.cdf.bind(shape)),
        quantile: guard(shape.quantile.bind(shape)),
        survival: shape.survival && guard(shape.survival.bind(shape)),
        upperQuantile: shape.upperQuantile && guard(shape.upperQuantile.bind(shape)),
      };
    },
    matchMoments:
      definition.fromMoments &&
      ((mean, stdv) => {
        const parameters = foreign(subject, () => definition.fromMoments!(mean, stdv));
        return names.map((key) => parameters[key]);
      }),
  });
}

function builtIn(name: DistributionName): own.DistributionType {
  if (Object.hasOwn(own.distributionTypes, name)) return own.distributionTypes[name];
  throw new InputError(`there is no distribution "${name}"${didYouMean(name, Object.keys(own.distributionTypes))}`);
}

/** A distribution of a built-in type or of your own, by its moments or its parameters. */
export function distribution<Parameter extends string>(
  type: DistributionName | DistributionDefinition<Parameter>,
  given: { readonly mean: number; readonly stdv?: number } | { readonly parameters: readonly number[] },
): Distribution {
  const family = typeof type === 'string' ? builtIn(type) : adoptDistribution(type);
  if ('parameters' in given) return family.fromParameters(given.parameters);
  const { mean, stdv } = given;
  const tied = family.parameterNames.length === 1;
  demand(stdv !== undefined || tied, `${family.name} needs a stdv`);
  const made = family.fromMoments(mean, stdv ?? 0);
  const agrees = !tied || stdv === undefined || Math.abs(made.stdv - stdv) <= 1e-3 * stdv;
  demand(agrees, `the mean of ${family.name} fixes its standard deviation at ${made.stdv}`);
  return made;
}
