import type { Transformation } from '../transformation/transformation.js';
import type { Marginal } from '../distributions/distribution.js';

/** Gives the point in standard normal space at which a search starts, or on which sampling is centred. */
export type StartPoint = (transformation: Transformation) => Float64Array;

/** The mean, or the median of a variable that has none. */
function centreOf(distribution: Marginal): number {
  return Number.isFinite(distribution.mean) ? distribution.mean : distribution.quantile(0.5);
}

export const meanStart: StartPoint = (transformation) =>
  transformation.toStandard(Float64Array.from(transformation.variables, ({ distribution }) => centreOf(distribution)));

/** The variables' own start values, which are their means unless given. */
export const givenStart: StartPoint = (transformation) =>
  transformation.toStandard(
    Float64Array.from(transformation.variables, ({ start, distribution }) => start ?? centreOf(distribution)),
  );

/** u = 0: every variable at its median. */
export const originStart: StartPoint = ({ variables }) => new Float64Array(variables.length);

export function physicalStart(x: ArrayLike<number>): StartPoint {
  return (transformation) => transformation.toStandard(Float64Array.from(x));
}

/** A warm start, from an earlier design point say. */
export function standardStart(u: ArrayLike<number>): StartPoint {
  return () => Float64Array.from(u);
}
