// Looks for every failure region. A new search starts at each failed point that no known design point explains.
import { distance, dot, norm, plusScaled, scaled } from '../../../numerics/vector.js';
import { fails } from '../../limit-state.js';
import { standardCheck } from '../../search/convergence/criteria.js';
import { secantGradient } from '../../search/gradient/finite-difference.js';
import { noiseAlong } from '../../search/noise.js';
import { scatteredDirections } from '../../search/probing.js';
import { standardStart } from '../../search/start-point.js';
import type { Surface } from '../../search/surface.js';
import { formOn, type FormSettings, type FormOutcome, type FormSuccess } from '../form.js';
import { nearestOnBoundary } from './boundary-search.js';
import { FAMILY, normalPoint, type Seeded, streamOf } from './estimate.js';
import { failingStretches } from './line-scan.js';

export interface Regions {
  /** Nearest first. */
  readonly designPoints: readonly FormSuccess[];
  /** Their places, and the nearest failures of the regions in which no search converged. */
  readonly centres: readonly Float64Array[];
  /** Whether g jumps at the edge of a region, so that a method that follows g downhill may not find it. */
  readonly jumps: boolean;
  /** False if the search had to stop with failures that it had not followed, or while it was still finding regions. */
  readonly complete: boolean;
  /** Of the failures that the surveys met, how many there were, and the share that no centre explains. */
  readonly met: number;
  readonly unexplained: number;
  /** Whether the budget allowed a whole survey. */
  readonly surveyed: boolean;
}

export interface RegionSearchOptions extends Seeded {
  readonly search?: FormSettings;
  /** The distance at which failure is thought to begin. */
  readonly beta: number;
  /** Failures that are known already. */
  readonly failures?: readonly Float64Array[];
  /** In evaluations. */
  readonly budget?: number;
}

const SURVEY_SIZE = 300;
/** If more of a survey's points fail, most lie in several regions at once, and a known one would hide the others. */
const CROWDED = 0.4;
const MOST_CENTRES = 64;
/** After so many searches in a row that find nothing new, only failures of another kind are followed. */
const PATIENCE = 4;
/** A first round that ends with more regions than this suggests that there are others yet. */
const FEW = 4;
const ITERATIONS = 20;
/** A region whose squared distance exceeds the nearest's by this has about a thousandth of its probability. */
const NEGLIGIBLE = 14;
/** About what it costs to find where a ray enters a region. */
const ENTRY_COST = 20;

/** `first` is the search from the start point. */
export function findRegions(surface: Surface, first: FormOutcome, options: RegionSearchOptions): Regions {
  const isNoisy = first.status !== 'converged' && isNoisyAtStart(surface, first);
  const explorer = new RegionSearch(surface, isNoisy ? { ...options, search: throughNoise() } : options, isNoisy);
  if (isNoisy) explorer.downhill(Float64Array.from(first.history[0].u), Infinity);
  if (first.status === 'converged' && first.beta > 0) explorer.add(Float64Array.from(first.u), first);
  // A search that was cut short still says where to sample.
  const reached = first.status === 'converged' ? undefined : nearestFailure(first);
  if (reached && norm(reached) > 0 && norm(reached) < options.beta + 2) explorer.add(reached);
  explorer.follow([...(options.failures ?? []), ...explorer.survey()]);
  let growing = explorer.distinct > FEW;
  while (growing && explorer.canGoOn) growing = explorer.follow(explorer.survey());
  return explorer.regions(!growing);
}

/** Kinks also spoil a gradient, and many can meet at the start point, so this looks a little way from it. */
function isNoisyAtStart(surface: Surface, { history }: FormOutcome): boolean {
  if (history.length === 0) return false;
  const [{ u, g }, [direction]] = [history[0], scatteredDirections(surface.dimension, 1)];
  return noiseAlong(surface, plusScaled(Float64Array.from(u), 0.3, direction), direction) > 1e-4 * Math.abs(g);
}

/** A search that finds a place to sample, though no design point, by secants that are longer than the noise. */
function throughNoise(): FormSettings {
  return { gradient: secantGradient(0.7), convergence: standardCheck({ e1: 0.03, e2: 0.1 }) };
}

/** Whether a point lies beyond the tangent plane at a centre, or nearly. */
export function explains(centre: Float64Array, u: Float64Array): boolean {
  return dot(centre, u) > 0.9 * dot(centre, centre);
}

/** Whether a region that holds much of a probability has none of the failures from which that was estimated. */
export function isOverlooked({ designPoints }: Regions, failures: readonly Float64Array[], pf: number): boolean {
  return designPoints.some(
    (point) => point.pf > 0.3 * pf && !failures.some((u) => explains(Float64Array.from(point.u), u)),
  );
}

/** Where a ray from the origin enters a failure region. */
interface Entrance {
  readonly u: Float64Array;
  /** Whether g jumps there, or loses its value. */
  readonly jumps: boolean;
}

class RegionSearch {
  private readonly found: { readonly u: Float64Array; readonly form?: FormSuccess }[] = [];
  private readonly tried: Float64Array[] = [];
  private readonly met: Float64Array[] = [];
  private readonly limit: number;
  private stdv: number;
  private stalls = 0;
  private detours = 0;
  private surveyed = 0;
  private jumps = false;
  private cutShort = false;

  constructor(
    private readonly surface: Surface,
    private readonly options: RegionSearchOptions,
    private readonly isNoisy: boolean,
  ) {
    this.limit = surface.evaluations + (options.budget ?? Infinity);
    this.stdv = Math.max(1.2, (Math.min(options.beta, 12) + 1) / 1.65);
  }

  private get room(): number {
    return this.limit - this.surface.evaluations;
  }

  /** How many regions that matter are known. */
  get distinct(): number {
    return this.found.filter(({ u }) => this.matters(u)).length - this.stalls;
  }

  get canGoOn(): boolean {
    return this.found.length < MOST_CENTRES && this.room > ENTRY_COST + 3 * (this.surface.dimension + 1);
  }

  /** Says whether it is new, and near enough to matter. */
  add(u: Float64Array, form?: FormSuccess): boolean {
    const same = this.found.findIndex((known) => distance(known.u, u) < 0.5);
    if (same < 0) this.found.push({ u, form });
    else if (form && !this.found[same].form) this.found[same] = { u, form };
    return same < 0 && this.matters(u);
  }

  /**
   * Failures among points that are spread so widely that a half-space a little beyond β holds one in twenty. Unlike a
   * search or subset simulation it does not follow g downhill, so a misleading g does not hide a region from it.
   */
  survey(): Float64Array[] {
    const { surface, options } = this;
    const stream = streamOf(options, FAMILY.survey);
    const { stdv } = this;
    const length = Math.max(0, Math.min(SURVEY_SIZE, Math.ceil(this.room / 4)));
    const points = Array.from({ length }, () => normalPoint(stream, this.surveyed++, surface.dimension, stdv));
    const values = surface.values(points.length, (k) => points[k]);
    const failures = points.filter((_, k) => fails(values[k]));
    if (failures.length > CROWDED * length && stdv > 1.2) {
      this.stdv = Math.max(1.2, 0.75 * stdv);
      const nearer = this.room > 10 * SURVEY_SIZE ? this.survey() : [];
      if (nearer.length > 0) return [...nearer, ...failures];
    }
    this.met.push(...failures);
    return failures;
  }

  /** Searches from the failures that nothing explains, nearest first. Says whether that found a region. */
  follow(failures: readonly Float64Array[]): boolean {
    let [futile, futileJumps, fruitful] = [0, 0, false];
    for (const u of [...failures].sort((a, b) => norm(a) - norm(b))) {
      if (this.isKnown(u) || this.tried.some((start) => explains(start, u))) continue;
      if (!this.canGoOn) {
        this.cutShort ||= futile < PATIENCE;
        break;
      }
      // One curved region can hold many such failures, and they must not hide the few of another.
      const weary = futile >= PATIENCE;
      if (futileJumps === 5 * PATIENCE) {
        this.cutShort = true;
        break;
      }
      const entrance = this.entranceTo(u);
      if (!entrance) break;
      if (weary && !entrance.jumps && (futile >= 3 * PATIENCE || this.isFamiliar(entrance.u))) continue;
      this.tried.push(entrance.u);
      const isNew = entrance.jumps ? this.alongBoundary(entrance.u, true) : this.downhill(entrance.u);
      fruitful ||= isNew;
      futile = isNew ? 0 : futile + 1;
      futileJumps = isNew ? 0 : futileJumps + Number(entrance.jumps);
    }
    return fruitful;
  }

  regions(exhausted: boolean): Regions {
    const kept = this.found.filter(({ u }) => this.matters(u)).sort((a, b) => norm(a.u) - norm(b.u));
    const { met, jumps } = this;
    return {
      designPoints: kept.flatMap(({ form }) => form ?? []),
      centres: kept.map(({ u }) => u),
      jumps,
      complete: exhausted && !this.cutShort,
      met: met.length,
      unexplained: met.filter((u) => !this.isKnown(u)).length / Math.max(1, met.length),
      surveyed: this.surveyed >= SURVEY_SIZE,
    };
  }

  private isKnown(u: Float64Array): boolean {
    return this.found.some((known) => explains(known.u, u));
  }

  /** Whether a point lies well on the way to the mean of the failures that were given, which then stand for its region. */
  private isAmongGiven(u: Float64Array): boolean {
    const { failures = [] } = this.options;
    const mean = failures.reduce((sum, one) => plusScaled(sum, 1 / failures.length, one), new Float64Array(u.length));
    return dot(mean, u) > 0.7 * dot(mean, mean);
  }

  private isNear(u: Float64Array): boolean {
    return dot(u, u) < this.options.beta ** 2 + NEGLIGIBLE;
  }

  private matters(u: Float64Array): boolean {
    return this.found.every((known) => dot(u, u) < dot(known.u, known.u) + NEGLIGIBLE);
  }

  /** Undefined if the whole ray fails. */
  private entranceTo(u: Float64Array): Entrance | undefined {
    const length = norm(u);
    const line = {
      origin: new Float64Array(u.length),
      direction: scaled(1 / length, u),
      grid: [0, length / 2, length],
    };
    const { from = length, jumps = true } = failingStretches(this.surface, [line])[0].at(-1) ?? {};
    if (!(from > 0)) return undefined;
    const entrance = scaled(Math.min(length, from + 0.01), line.direction);
    if (!jumps || !this.isNoisy) return { u: entrance, jumps };
    // Noise jumps everywhere, but by little beside the change of g over a longer way.
    const g = this.surface.values(4, (k) => scaled(from + [-0.5, -0.01, 0.01, 0.5][k], line.direction));
    return { u: entrance, jumps: !(g[1] - g[2] < 0.5 * (g[0] - g[3])) };
  }

  /** Whether g falls at a point, along a known design point's α, about as it does at that design point. */
  private isFamiliar(u: Float64Array): boolean {
    const forms = this.found.flatMap(({ form }) => form ?? []).slice(0, FEW);
    if (forms.length === 0) return true;
    const step = 0.1;
    const [g, ...behind] = this.surface.values(1 + forms.length, (k) =>
      k === 0 ? u : plusScaled(u, -step, Float64Array.from(forms[k - 1].alpha)),
    );
    return forms.some(({ gradientNorm }, k) => Math.abs(Math.log((behind[k] - g) / step / gradientNorm)) < 1.5);
  }

  /** A design-point search from the edge of a region. One that ends beyond `farthest` has slid into another. */
  downhill(start: Float64Array, farthest = norm(start) + 0.05): boolean {
    const form = formOn(this.surface, {
      ...this.options.search,
      start: standardStart(start),
      maxIterations: ITERATIONS,
      maxEvaluations: this.room / 2,
      verify: false,
    });
    if (form.status !== 'converged' || form.beta <= 0 || form.beta > farthest) {
      const reached = nearestFailure(form);
      if (farthest === Infinity) return reached !== undefined && this.add(reached);
      const u = reached && norm(reached) < farthest ? reached : start;
      if (this.matters(u) && this.isNear(u)) {
        // A place to sample, but no sign of another region: searches stall at many places on one rough surface.
        this.stalls += Number(this.add(u));
        return false;
      }
      // Searches along an edge are dear, and where g is continuous, subset simulation finds most regions too.
      const isWorthIt = !this.options.failures?.length || (!this.isAmongGiven(start) && this.detours++ < 2);
      return isWorthIt && this.alongBoundary(scaled(1.02, u), false);
    }
    if (this.add(Float64Array.from(form.u), this.isNoisy ? undefined : form)) return true;
    // It may have slid into a known region from another, whose own tangent plane then still leads to failures.
    const alpha = Float64Array.from(form.history[0].alpha);
    const ahead = scaled(dot(alpha, start) + 0.3, alpha);
    const isOther = !this.isKnown(ahead) && this.matters(ahead) && fails(this.surface.at(ahead)?.g ?? NaN);
    return isOther && !this.isFamiliar(ahead) && this.alongBoundary(ahead, false);
  }

  private alongBoundary(start: Float64Array, jumps: boolean): boolean {
    const { u, settled } = nearestOnBoundary(this.surface, start, {
      room: () => this.room,
      isKnown: (at) => this.isKnown(at),
    });
    if (this.found.some((known) => explains(known.u, u) && norm(known.u) < norm(u) + 0.1)) return false;
    this.cutShort ||= !settled;
    // A far point at which a search had to stop is no place to sample.
    const isNew = (settled || this.isNear(u)) && this.add(u);
    this.jumps ||= jumps && (isNew || !settled);
    return isNew;
  }
}

/** The nearest point of a search's path that fails. If none does, the one that came closest, unless it is far off. */
function nearestFailure({ history }: FormOutcome): Float64Array | undefined {
  const scale = Math.max(...history.map(({ g }) => Math.abs(g)));
  const failed = history.filter(({ g }) => g <= 1e-3 * scale).sort((a, b) => a.distance - b.distance);
  const close = history.filter(({ g }) => g < 0.1 * scale).sort((a, b) => a.g - b.g);
  const best = failed.at(0) ?? close.at(0);
  return best && Float64Array.from(best.u);
}

/**
 * An estimate that rests on regions of which there are more. The others are taken to be as likely as the known ones, for
 * their share of the survey's failures, and that goes into the c.o.v. Behind a jump they may be far likelier.
 */
export function withUnknownRegions<E extends { readonly cov: number; readonly warnings: readonly string[] }>(
  estimate: E,
  { complete, jumps, unexplained, surveyed }: Regions,
): E {
  if (complete && surveyed) return estimate;
  const doubt = complete ? 0 : Math.min(1, Math.max(0.2, ((jumps ? 4 : 1) * unexplained) / (1 - unexplained)));
  const warning = complete
    ? 'there were too few evaluations for a full look for other failure regions'
    : 'failures were met in regions that could not all be explored, so pf may be too low, and the c.o.v. allows for that; raise -maxNum, or use runReliabilityAnalysis';
  return { ...estimate, cov: Math.hypot(estimate.cov, doubt), warnings: [...estimate.warnings, warning] };
}
