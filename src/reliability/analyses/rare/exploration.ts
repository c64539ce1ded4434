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
  /** False if the hunt was still finding regions when it had to stop. */
  readonly complete: boolean;
}

export interface HuntOptions extends Seeded {
  readonly search?: FormOptions;
  /** The distance at which failure is thought to begin. */
  readonly beta: number;
  /** Failures that are known already. */
  readonly failures?: readonly Float64Array[];
  /** In evaluations; a search that has begun is finished. */
  readonly budget?: number;
}

const SURVEY_SIZE = 300;
const MOST_CENTRES = 64;
/** So many searches in a row that find nothing new end a round. */
const PATIENCE = 4;
/** A first round that ends with more regions than this suggests that there are others yet. */
const FEW = 4;
const ITERATIONS = 20;
/** A region whose squared distance exceeds the nearest's by this has about a thousandth of its probability. */
const NEGLIGIBLE = 14;

/** `first` is the search from the start point. */
export function findRegions(surface: Surface, first: FormResult, options: HuntOptions): Regions {
  const hunt = new Hunt(surface, options);
  if (first.status === 'converged' && first.beta > 0) hunt.add(Float64Array.from(first.u), first);
  hunt.follow([...(options.failures ?? []), ...hunt.survey()]);
  let growing = hunt.regions(true).centres.length > FEW;
  while (growing && hunt.canGoOn) growing = hunt.follow(hunt.survey());
  return hunt.regions(!growing);
}

/** Whether a point lies beyond the tangent plane at a centre, or nearly. */
function explains(centre: Float64Array, u: Float64Array): boolean {
  return dot(centre, u) > 0.9 * dot(centre, centre);
}

class Hunt {
  private readonly found: { readonly u: Float64Array; readonly form?: FormSuccess }[] = [];
  private readonly tried: Float64Array[] = [];
  private readonly limit: number;
  private surveyed = 0;

  constructor(
    private readonly surface: Surface,
    private readonly options: HuntOptions,
  ) {
    this.limit = surface.evaluations + (options.budget ?? Infinity);
  }

  private get room(): number {
    return this.limit - this.surface.evaluations;
  }

  get canGoOn(): boolean {
    return this.found.length < MOST_CENTRES && this.room > 8 * this.surface.dimension;
  }

  /** Says whether it is new, and near enough to matter. */
  add(u: Float64Array, form?: FormSuccess): boolean {
    if (this.found.some((known) => distance(known.u, u) < 0.5)) return false;
    this.found.push({ u, form });
    return this.matters(u);
  }

  /**
   * Failures among points that are spread so widely that a half-space a little beyond β holds one in twenty. Unlike a
   * search or subset simulation it does not follow g downhill, so a misleading g does not hide a region from it.
   */
  survey(): Float64Array[] {
    const { surface, options } = this;
    const stream = streamOf(options, FAMILY.survey);
    const stdv = Math.max(1.2, (Math.min(options.beta, 12) + 1) / 1.65);
    const length = Math.min(SURVEY_SIZE, Math.ceil(this.room / 2));
    const points = Array.from({ length }, () => normalPoint(stream, this.surveyed++, surface.dimension, stdv));
    const values = surface.values(points.length, (k) => points[k]);
    return points.filter((_, k) => values[k] <= 0);
  }

  /** Searches from the failures that nothing explains, nearest first. Says whether that found a region. */
  follow(failures: readonly Float64Array[]): boolean {
    const { surface, found, tried } = this;
    let [futile, fruitful] = [0, false];
    for (const u of [...failures].sort((a, b) => norm(a) - norm(b))) {
      if (futile === PATIENCE || !this.canGoOn) break;
      if (found.some((known) => explains(known.u, u)) || tried.some((start) => explains(start, u))) continue;
      const start = towardsOrigin(surface, u);
      if (norm(start) === 0) break;
      tried.push(start);
      const maxIterations = Math.max(3, Math.min(ITERATIONS, Math.floor(this.room / (surface.dimension + 4))));
      const form = formOn(surface, {
        ...this.options.search,
        start: standardStart(start),
        maxIterations,
        verify: false,
      });
      // A search that ends further out than it began has slid into another region, and this one still needs a centre.
      const arrived = form.status === 'converged' && form.beta > 0 && form.beta < norm(start) + 0.05;
      const isNew = arrived ? this.add(Float64Array.from(form.u), form) : this.add(nearestFailure(start, form));
      fruitful ||= isNew;
      futile = isNew ? 0 : futile + 1;
    }
    return fruitful;
  }

  regions(complete: boolean): Regions {
    const kept = this.found.filter(({ u }) => this.matters(u)).sort((a, b) => norm(a.u) - norm(b.u));
    return { designPoints: kept.flatMap(({ form }) => form ?? []), centres: kept.map(({ u }) => u), complete };
  }

  private matters(u: Float64Array): boolean {
    return this.found.every((known) => dot(u, u) < dot(known.u, known.u) + NEGLIGIBLE);
  }
}

/** For a result that rests on regions of which there may be more. */
export const INCOMPLETE =
  'there are more failure regions than could be found one by one, so pf may be too low; check it with runSubsetSimulationAnalysis';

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
