import type { Problem } from '../../problem.js';
import { Surface } from '../../search/surface.js';
import { type FormFailure, formOn, type FormSettings, type FormSuccess } from '../form.js';
import { type ProbabilityOptions, type ProbabilityResult, samplePf } from '../sampling/probability.js';
import { findRegions, withUnknownRegions } from './exploration.js';
import { kernelsAt, Mixture } from './mixture.js';

export type MultiPointResult = (ProbabilityResult & { readonly designPoints: readonly FormSuccess[] }) | FormFailure;

/** Importance sampling from a mixture of unit normal densities, one at each design point that can be found. */
export function sampleAtDesignPoints(
  problem: Problem,
  index: number,
  search: FormSettings = {},
  options: ProbabilityOptions = {},
): MultiPointResult {
  const surface = new Surface(problem, index);
  const form = formOn(surface, search);
  const complement = form.status === 'converged' && form.beta < 0;
  const { seed, generator } = options;
  const regions = complement
    ? undefined
    : findRegions(surface, form, { seed, generator, search, beta: form.status === 'converged' ? form.beta : 4 });
  const designPoints = regions?.designPoints ?? [form as FormSuccess];
  const centres = regions?.centres ?? designPoints.map(({ u }) => Float64Array.from(u));
  if (centres.length === 0 && form.status !== 'converged') return { ...form, evaluations: surface.evaluations };
  const density = new Mixture(kernelsAt(centres.length > 0 ? centres : [new Float64Array(surface.dimension)]));
  const [sampled] = samplePf(problem, { ...options, density, complement, functions: [index] }).results;
  const result = regions && sampled.status === 'converged' ? withUnknownRegions(sampled, regions) : sampled;
  return { ...result, designPoints, evaluations: surface.evaluations + result.evaluations };
}
