import { demand } from '../../base/errors.js';
import { sum } from '../../numerics/vector.js';
import { clamp, evenlySpaced, largestMagnitude } from '../curve.js';
import { eventFactor, spendingFactor } from './discounting.js';

export interface LossSource {
  readonly name: string;
  /** Events per year. */
  readonly rate: number;
  /** Equally likely losses from one event. */
  readonly losses: readonly number[];
}

export interface SourceSummary {
  readonly rate: number;
  readonly share: number;
  readonly meanLoss: number;
  readonly discountFactor: number;
  /** P(loss > level | an event of this source) */
  readonly exceedance: readonly number[];
}

export interface LossCurve {
  readonly years: number;
  readonly interest: number;
  readonly levels: readonly number[];
  /** P(loss > level | an event) */
  readonly exceedance: readonly number[];
  readonly annualRates: readonly number[];
  /** The standard errors of those rates, from the counts of samples. */
  readonly rateErrors: readonly number[];
  /** P(some event within the years costs more than the level) */
  readonly probabilities: readonly number[];
  /** P(the present value of some event within the years is more than the level) */
  readonly discountedProbabilities: readonly number[];
  readonly expectedAnnualLoss: number;
  /** The expected present value of all events within the years. */
  readonly presentValue: number;
  readonly sources: Readonly<Record<string, SourceSummary>>;
}

function exceeding(losses: readonly number[], level: number): number {
  return losses.filter((loss) => loss > level).length / losses.length;
}

/** For how many of the years an event's loss has a present value above the level, on the average of the losses. */
function yearsAbove(losses: readonly number[], level: number, interest: number, years: number): number {
  if (interest === 0 || level <= 0) return years * exceeding(losses, level);
  const spans = losses.map((loss) => clamp(Math.log(loss / level) / interest, 0, years));
  return sum(spans.map((span) => (interest > 0 ? span : years - span))) / losses.length;
}

export function lossCurve(
  sources: readonly LossSource[],
  years: number,
  interest: number,
  given?: readonly number[],
  formula: 'consistent' | 'Koduru' = 'consistent',
): LossCurve {
  demand(sources.length > 0, 'it needs at least one source');
  demand(new Set(sources.map(({ name }) => name)).size === sources.length, 'two sources have the same name');
  for (const { name, losses } of sources) {
    demand(losses.length > 0, `source ${name} has no losses`);
    demand(
      losses.every((loss) => loss >= 0),
      `source ${name} has a negative loss`,
    );
  }
  const levels = given ?? evenlySpaced(0, largestMagnitude(sources.flatMap(({ losses }) => losses)), 100);
  const totalRate = sum(sources.map(({ rate }) => rate));
  const summaries = sources.map(({ rate, losses }) => ({
    rate,
    share: rate / totalRate,
    meanLoss: sum(losses) / losses.length,
    discountFactor: eventFactor(rate, interest, 0, years),
    exceedance: levels.map((level) => exceeding(losses, level)),
  }));
  const overSources = (term: (summary: SourceSummary, losses: readonly number[]) => number): number =>
    sum(summaries.map((summary, k) => term(summary, sources[k].losses)));
  const annualRates = levels.map((_, i) => overSources(({ rate, exceedance }) => rate * exceedance[i]));
  const expectedAnnualLoss = overSources(({ rate, meanLoss }) => rate * meanLoss);
  return {
    years,
    interest,
    levels,
    exceedance: annualRates.map((rate) => rate / totalRate),
    annualRates,
    rateErrors: levels.map((_, i) =>
      Math.sqrt(overSources(({ rate, exceedance: p }, { length }) => (rate ** 2 * p[i] * (1 - p[i])) / length)),
    ),
    probabilities: annualRates.map((rate) => -Math.expm1(-rate * years)),
    discountedProbabilities: levels.map((level) =>
      formula === 'Koduru'
        ? -Math.expm1(-totalRate * years) *
          overSources(({ share, discountFactor }, losses) => share * exceeding(losses, level / discountFactor))
        : -Math.expm1(-overSources(({ rate }, losses) => rate * yearsAbove(losses, level, interest, years))),
    ),
    expectedAnnualLoss,
    presentValue: expectedAnnualLoss * years * spendingFactor(interest, 0, years),
    sources: Object.fromEntries(sources.map(({ name }, k) => [name, summaries[k]])),
  };
}
