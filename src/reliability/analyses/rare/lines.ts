// Line sampling and directional sampling: both average the exact probabilities of random lines.
import { gammaQuantile, gammaTails } from '../../../numerics/special/gamma.js';
import { normalCdf } from '../../../numerics/special/normal.js';
import { normalised, perpendicular } from '../../../numerics/vector.js';
import { largestBatch } from '../../problem.js';
import type { Surface } from '../../search/surface.js';
import { demandCount, demandNotNegative, demandPositive } from '../../settings.js';
import { type FormFailure, formOn, type FormSettings } from '../form.js';
import type { Milestone } from '../sampling/sampler.js';
import {
  type Estimate,
  estimateOn,
  FAMILY,
  type NoEstimate,
  noEstimateOn,
  normalPoint,
  type Seeded,
  shortfall,
  streamOf,
} from './estimate.js';
import { failingStretches, type Line, type Stretch } from './line-scan.js';

export interface LineOptions extends Seeded {
  /** The most lines or directions. */
  readonly maxSamples?: number;
  readonly targetCov?: number;
  /** The distance, in standard normal space, between the points at which a line is looked at. */
  readonly step?: number;
}

export type LineResult = (Estimate & { readonly samples: number; readonly history: readonly Milestone[] }) | NoEstimate;

export const LINE_DEFAULTS = { maxSamples: 10_000, targetCov: 0.05, step: 1 } as const;
const FIRST_ROUND = 64;
/** The scatter of the lines is trusted once they are worth so many equal ones. */
const FEWEST_EFFECTIVE = 30;

/** Lines parallel to the direction of the design point (Koutsourelakis, Pradlwarter and Schuëller, 2004). */
export function lineSampling(
  surface: Surface,
  search: FormSettings = {},
  options: LineOptions = {},
): LineResult | FormFailure {
  const step = stepOf(options);
  const form = formOn(surface, search);
  // A search that did not converge still points towards failure, and any direction gives an unbiased estimate.
  const last = form.history.at(-1);
  if (!last) return form as FormFailure;
  const direction = Float64Array.from(last.alpha);
  const reach = Math.min(last.distance, 10);
  // The far side is looked at too, for a second failure region, but with steps that double.
  const grid: number[] = [];
  for (let t = reach - step / 2, gap = step; t > -reach - 1; t -= gap, gap *= 2) grid.unshift(t);
  grid.unshift(-reach - 1);
  for (let t = reach + step / 2, gap = step; t - gap / 2 < reach + 3; t += gap, gap *= 2) grid.push(t);
  const stream = streamOf(options, FAMILY.lines);
  const result = averageLines(surface, options, {
    noun: 'lines',
    line: (k) => ({ origin: perpendicular(normalPoint(stream, k, surface.dimension), direction), direction, grid }),
    mass: ({ from, to }) => (from > 0 ? normalCdf(-from) - normalCdf(-to) : normalCdf(to) - normalCdf(from)),
  });
  if (form.status === 'converged') return result;
  return {
    ...result,
    warnings: [`the lines follow the last step of a search that failed: ${form.message}`, ...result.warnings],
  };
}

/** Rays from the origin, along which the squared radius is chi-square (Deák, 1980; Bjerager, 1988). */
export function directionalSampling(surface: Surface, options: LineOptions = {}): LineResult {
  const step = stepOf(options);
  const n = surface.dimension;
  const origin = new Float64Array(n);
  const first = surface.at(origin)?.g ?? NaN;
  const stream = streamOf(options, FAMILY.lines);
  const beyond = (radius: number): number =>
    radius <= 0 ? 1 : radius === Infinity ? 0 : gammaTails(n / 2, radius ** 2 / 2).upper;
  let [gridFor, grid] = [NaN, [0]];
  return averageLines(surface, options, {
    noun: 'directions',
    line(k, estimate) {
      if (estimate !== gridFor) {
        // What lies further out can hold no more than a thousandth of the probability.
        const reach = Math.sqrt(2 * gammaQuantile(n / 2, estimate > 0 ? 1e-3 * estimate : 1e-14, 'upper'));
        const count = Math.ceil(reach / step);
        [gridFor, grid] = [estimate, Array.from({ length: count + 1 }, (_, i) => (i * reach) / count)];
      }
      return { origin, direction: normalised(normalPoint(stream, k, n)), grid, first };
    },
    mass: ({ from, to }) => beyond(from) - beyond(to),
  });
}

function stepOf({ step = LINE_DEFAULTS.step }: LineOptions): number {
  demandPositive('the step', step);
  return Math.max(step, 0.01);
}

interface LineFamily {
  readonly noun: string;
  /** `estimate` is that of the rounds before. */
  line(sample: number, estimate: number): Line;
  mass(stretch: Stretch): number;
}

function averageLines(surface: Surface, options: LineOptions, family: LineFamily): LineResult {
  const { maxSamples = LINE_DEFAULTS.maxSamples, targetCov = LINE_DEFAULTS.targetCov } = options;
  demandCount(`the number of ${family.noun}`, maxSamples, 2);
  demandNotNegative('the target coefficient of variation', targetCov);
  const history: Milestone[] = [];
  let [samples, sum, squares, valuedSum, cov, round] = [0, 0, 0, 0, Infinity, FIRST_ROUND];
  const effective = (): number => (squares > 0 ? sum ** 2 / squares : 0);
  while (samples < maxSamples && !(targetCov > 0 && cov <= targetCov && effective() >= FEWEST_EFFECTIVE)) {
    const count = Math.min(round, maxSamples - samples, largestBatch(surface.dimension));
    const lines = Array.from({ length: count }, (_, k) => family.line(samples + k, sum / Math.max(1, samples)));
    for (const stretches of failingStretches(surface, lines)) {
      let score = 0;
      for (const stretch of stretches) {
        const mass = family.mass(stretch);
        score += mass;
        if (stretch.valued) valuedSum += mass;
      }
      sum += score;
      squares += score ** 2;
    }
    samples += count;
    if (surface.failures >= surface.evaluations) break;
    const estimate = sum / samples;
    // Where all lines agree, what is left is the error of their crossings.
    const stdError = Math.max(
      Math.sqrt(Math.max(0, squares / samples - estimate ** 2) / (samples - 1)),
      1e-4 * estimate,
    );
    history.push({ samples, estimate, stdError });
    cov = estimate > 0 ? stdError / estimate : Infinity;
    round = Math.ceil(Math.max(FIRST_ROUND / 2, Math.min(samples, samples * ((cov / targetCov) ** 2 - 1)) / 2));
  }
  const spent = `${samples} ${family.noun}`;
  if (sum === 0 || surface.failures >= surface.evaluations)
    return noEstimateOn(surface, `none of ${spent} met a failure`);
  const warnings = shortfall(cov, targetCov, spent);
  if (effective() < Math.min(FEWEST_EFFECTIVE, samples) / 3)
    warnings.push(
      `a few ${family.noun} carry nearly all the probability, so the estimate and its c.o.v. are unreliable`,
    );
  const estimate = { pf: Math.min(1, sum / samples), cov, pfIfUnconvergedSafe: Math.min(1, valuedSum / samples) };
  return { ...estimateOn(surface, estimate, warnings), samples, history };
}
