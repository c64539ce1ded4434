import { distance, dot, norm, scaled } from '../../numerics/vector.js';
import { besideSaddle, scatteredDirections } from '../search/probing.js';
import { givenStart, standardStart, type StartPoint } from '../search/start-point.js';
import type { Surface, Trial } from '../search/surface.js';
import { demandCount } from '../settings.js';
import { formOn, iterateOf, type DesignPoint, type FormFailure, type FormSettings, type FormSuccess } from './form.js';
import { systemComponents } from './system/components.js';
import { systemProbability } from './system/system.js';

export interface DesignPointsOptions extends FormSettings {
  /** More points from which to search, besides `start`. */
  readonly starts?: readonly StartPoint[];
  /** How many design points to look for. While fewer are known, it picks start points of its own. */
  readonly count?: number;
  readonly seed?: number;
}

/** The result at the nearest design point, with all that were found. */
export interface DesignPointsSuccess extends FormSuccess {
  /** Nearest first. */
  readonly designPoints: readonly DesignPoint[];
  /** The probability of the union of the half-spaces beyond them. */
  readonly systemPf: number;
}

/** Points nearer to each other than this share of β are one design point. */
const SAME_POINT = 0.1;
/** Scouting ends after so many searches in a row that find nothing new. */
const FRUITLESS_SEARCHES = 3;

/** FORM from several start points. */
export function designPointsOn(surface: Surface, options: DesignPointsOptions = {}): DesignPointsSuccess | FormFailure {
  const { start = givenStart, starts = [], count = 4, seed = 1 } = options;
  demandCount('the number of design points', count);
  let found: FormSuccess[] = [];
  let failure: FormFailure | undefined;
  const isSaddle = (point: DesignPoint, nearer: DesignPoint): boolean =>
    besideSaddle(surface, iterateOf(point), iterateOf(nearer).u) !== undefined;
  const searchFrom = (start: StartPoint): boolean => {
    const result = formOn(surface, { ...options, start });
    if (result.status !== 'converged') failure ??= result;
    if (result.status !== 'converged' || found.some((known) => isSame(known, result))) return false;
    const all = [...found, result].sort((a, b) => Math.abs(a.beta) - Math.abs(b.beta));
    found = all.filter((point, k) => k === 0 || (point.beta * all[0].beta > 0 && !isSaddle(point, all[0])));
    return found.includes(result);
  };

  [start, ...starts].forEach(searchFrom);
  let scouts = found.length < count ? scout(surface, found[0], seed) : [];
  for (let fruitless = 0; fruitless < FRUITLESS_SEARCHES && found.length < count;) {
    const next = scouts.find(({ u }) => !found.some((known) => accountsFor(known, u)));
    if (!next) break;
    fruitless = searchFrom(standardStart(next.u)) ? 0 : fruitless + 1;
    scouts = scouts.filter(({ u }) => distance(u, next.u) > norm(u) / 2);
  }

  const { evaluations } = surface;
  if (failure && found.length === 0) return { ...failure, evaluations };
  return { ...found[0], evaluations, designPoints: found.map(geometryOf), systemPf: unionProbability(found) };
}

function geometryOf({ beta, pf, g, x, u, alpha, gamma, gradientNorm, onKink }: DesignPoint): DesignPoint {
  return { beta, pf, g, x, u, alpha, gamma, gradientNorm, onKink };
}

function isSame(a: DesignPoint, b: DesignPoint): boolean {
  return distance(iterateOf(a).u, iterateOf(b).u) < SAME_POINT * Math.max(1, Math.abs(a.beta));
}

/** Whether a point lies in the direction of a known design point, so that a search from it would end there. */
function accountsFor(known: DesignPoint, u: Float64Array): boolean {
  return Math.sign(known.beta) * dot(Float64Array.from(known.alpha), u) > 0.8 * norm(u);
}

/** Points on a sphere beyond the nearest design point, those deepest towards the far side of the surface first. */
function scout(surface: Surface, nearest: DesignPoint | undefined, seed: number): Trial[] {
  const { dimension } = surface;
  const directions = scatteredDirections(dimension, Math.min(100, 8 * dimension), seed);
  if (nearest) directions.push(scaled(-Math.sign(nearest.beta || 1), Float64Array.from(nearest.alpha)));
  const radius = Math.abs(nearest?.beta ?? 3) + 1;
  const sign = nearest && nearest.beta < 0 ? -1 : 1;
  const trials = surface.atEach(directions.map((direction) => scaled(radius, direction)));
  return trials.filter((trial) => trial !== undefined).sort((a, b) => sign * (a.g - b.g));
}

/** When the origin fails, it is the safe half-spaces that unite. */
function unionProbability(points: readonly FormSuccess[]): number {
  return systemProbability(systemComponents(points), points[0].beta < 0 ? 'parallel' : 'series').pf;
}
