// Looks for every failure region: by searches that start wherever a failure is met that no known design point explains.
import { dot, distance, norm, scaled } from '../../../numerics/vector.js';
import { standardStart } from '../../search/start-point.js';
import type { Surface } from '../../search/surface.js';
import { formOn, type FormOptions, type FormResult, type FormSuccess } from '../form.js';
import { FAMILY, normalPoint, type Seeded, streamOf } from './estimate.js';
import { failingStretches } from './line-scan.js';

export interface Regions {
  /** Nearest first. */
  readonly designPoints: readonly FormSuccess[];
  /** Their places, and the nearest failures of the searches that did not converge. */
  readonly centres: readonly Float64Array[];
}

const MOST_SEARCHES = 16;
/** So many searches in a row that find nothing new end the hunt. */
const PATIENCE = 4;
const ITERATIONS = 20;
/** A region whose squared distance exceeds the nearest's by this has about a thousandth of its probability. */
const NEGLIGIBLE = 14;

export const SURVEY_SIZE = 300;

/**
 * Failures among points that are spread so widely that a half-space a little beyond β holds one in twenty. Unlike a
 * search or subset simulation it does not follow g downhill, so a misleading g does not hide a region from it.
 */
export function survey(surface: Surface, beta: number, options: Seeded): Float64Array[] {
  const stream = streamOf(options, FAMILY.survey);
  const stdv = Math.max(1.2, (Math.min(beta, 12) + 1) / 1.65);
  const points = Array.from({ length: SURVEY_SIZE }, (_, k) => normalPoint(stream, k, surface.dimension, stdv));
  const values = surface.values(points.length, (k) => points[k]);
  return points.filter((_, k) => values[k] < 0);
}

/** `budget` is in evaluations; a search that has begun is finished. */
export function findRegions(
  surface: Surface,
  first: FormResult,
  failures: readonly Float64Array[],
  search: FormOptions,
  budget: number,
): Regions {
  const designPoints: FormSuccess[] = [];
  const centres: Float64Array[] = [];
  const add = (u: Float64Array): boolean => centres.every((centre) => distance(centre, u) > 0.5) && centres.push(u) > 0;
  if (first.status === 'converged' && first.beta > 0 && add(Float64Array.from(first.u))) designPoints.push(first);
  const explains = (centre: Float64Array, u: Float64Array): boolean => dot(centre, u) > 0.9 * dot(centre, centre);

  const limit = surface.evaluations + budget;
  const tried: Float64Array[] = [];
  let futile = 0;
  for (const u of [...failures].sort((a, b) => norm(a) - norm(b))) {
    if (tried.length === MOST_SEARCHES || futile === PATIENCE || surface.evaluations + 8 * surface.dimension > limit)
      break;
    if (centres.some((centre) => explains(centre, u)) || tried.some((start) => explains(start, u))) continue;
    const start = towardsOrigin(surface, u);
    tried.push(start);
    if (norm(start) === 0) break;
    const maxIterations = Math.max(
      3,
      Math.min(ITERATIONS, Math.floor((limit - surface.evaluations) / (surface.dimension + 4))),
    );
    const found = formOn(surface, { ...search, start: standardStart(start), maxIterations, verify: false });
    // A search that ends further out than it began has slid into another region, and this one still needs a centre.
    const arrived = found.status === 'converged' && found.beta > 0 && found.beta < norm(start) + 0.05;
    const isNew = add(arrived ? Float64Array.from(found.u) : nearestFailure(start, found));
    if (arrived && isNew) designPoints.push(found);
    futile = isNew ? 0 : futile + 1;
  }
  const nearest = Math.min(...centres.map((centre) => dot(centre, centre)));
  return {
    designPoints: designPoints.filter(({ beta }) => beta ** 2 < nearest + NEGLIGIBLE).sort((a, b) => a.beta - b.beta),
    centres: centres.filter((centre) => dot(centre, centre) < nearest + NEGLIGIBLE),
  };
}

/** Where the ray to a failed point enters its region. */
function towardsOrigin(surface: Surface, u: Float64Array): Float64Array {
  const length = norm(u);
  const line = { origin: new Float64Array(u.length), direction: scaled(1 / length, u), grid: [0, length / 2, length] };
  const entry = failingStretches(surface, [line])[0].at(-1)?.from ?? length;
  return scaled(entry > 0 ? Math.min(length, entry + 0.01) : 0, line.direction);
}

function nearestFailure(start: Float64Array, { history }: FormResult): Float64Array {
  const scale = Math.max(...history.map(({ g }) => Math.abs(g)));
  const failed = history.filter(({ g }) => g <= 1e-3 * scale).map(({ u }) => Float64Array.from(u));
  return failed.reduce((best, u) => (norm(u) < norm(best) ? u : best), start);
}
