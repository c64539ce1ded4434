import { demand } from '../../base/errors.js';
import { norm, normalised, plusScaled, stacked } from '../../numerics/vector.js';
import { spread } from '../distributions/distribution.js';
import { chosenFunctions, CountedLimitState, type Problem } from '../problem.js';
import type { RootFinder } from '../search/root/root-finder.js';
import { secant } from '../search/root/secant.js';
import { Surface } from '../search/surface.js';
import { searchTools, type SearchTools } from '../search/tools.js';
import { demandCount } from '../settings.js';
import type { Findings, Finding } from './result.js';

/** Evenly spaced values, ends included, of the variable at a position. */
export interface GridAxis {
  readonly variable: number;
  readonly from: number;
  readonly to: number;
  readonly points: number;
}

/** One or two axes through the start point; or straight segments between corners, each with its two ends. */
export type PlotGrid =
  | { readonly axes: readonly [GridAxis, GridAxis?] }
  | { readonly corners: readonly (readonly number[])[]; readonly points: number };

export interface VisualisationOptions extends Partial<SearchTools> {
  /** The space of the layout and the direction: physical, or standard normal. */
  readonly space: 'x' | 'u';
  readonly layout: PlotGrid;
  /** Asks, in place of g, for the signed distance along a direction to the surface g = 0. */
  readonly surface?: { readonly direction: readonly number[]; readonly rootFinder?: RootFinder };
  /** Asks for what a search would see at each point. It takes a gradient there. */
  readonly diagnostics?: boolean;
}

export interface Diagnostic {
  readonly g: number;
  readonly distance: number;
  readonly merit: number;
  readonly criteria: readonly [number, number];
}

export interface VisualisationResult extends Finding {
  readonly status: 'converged' | 'evaluationFailed';
  readonly message?: string;
  /** A row for each point of the first axis, or for each segment. NaN where there is no value. */
  readonly values: readonly (readonly number[])[];
  /** Point by point, row after row. */
  readonly diagnostics?: readonly Diagnostic[];
}

/** The limit-state functions, or their surfaces, on a grid or along a path, for plotting. */
export function runVisualisation(problem: Problem, options: VisualisationOptions): Findings<VisualisationResult> {
  const { transformation } = problem;
  const tools = searchTools(options);
  const toPhysical = (point: Float64Array): Float64Array =>
    options.space === 'u' ? transformation.toPhysical(point) : point;
  const start = tools.start(transformation);
  const grid = gridOf(options.layout, options.space === 'u' ? start : transformation.toPhysical(start));
  const shared = new CountedLimitState(problem);
  const rows = options.surface ? [] : grid.map((row) => shared.evaluate(toPhysical(stacked(row))).values);

  const results = chosenFunctions(problem).map((index): VisualisationResult => {
    const surface = new Surface(problem, index);
    const g = (point: Float64Array): number => surface.limitState.evaluate(toPhysical(point)).values[index];
    const distanceToSurface = options.surface && surfaceFinder(problem, options.space, options.surface, g);
    const values = grid.map((row, i) =>
      row.map((point, j) => distanceToSurface?.(point) ?? rows[i][j * shared.tags.length + index]),
    );
    const standard = (point: Float64Array): Float64Array =>
      options.space === 'u' ? point : transformation.toStandard(point);
    const diagnostics = options.diagnostics ? { diagnostics: diagnose(surface, tools, grid.flat().map(standard)) } : {};

    const entry = { tag: surface.tag, evaluations: shared.evaluations + surface.evaluations, values, ...diagnostics };
    const [missing, count] = [values.flat().filter(Number.isNaN).length, values.flat().length];
    const message = `${options.surface ? 'the surface was not found' : 'the limit state has no value'} at ${missing} of ${count} points`;
    if (missing === count) return { ...entry, status: 'evaluationFailed', message, warnings: [] };
    return { ...entry, status: 'converged', warnings: missing > 0 ? [message] : [] };
  });
  return { results, warnings: [] };
}

function fractions(points: number): number[] {
  demandCount('the number of points', points);
  return Array.from({ length: points }, (_, k) => k && k / (points - 1));
}

function gridOf(layout: PlotGrid, base: Float64Array): Float64Array[][] {
  if ('axes' in layout) {
    const [first, second] = layout.axes;
    demand(first.variable !== second?.variable, 'the two axes must be different random variables');
    const along = ({ variable, from, to, points }: GridAxis, through: Float64Array): Float64Array[] =>
      fractions(points).map((t) => through.with(variable, from + t * (to - from)));
    return along(first, base).map((point) => (second ? along(second, point) : [point]));
  }
  const corners = layout.corners.map((corner) => Float64Array.from(corner));
  demand(
    corners.length > 1 && corners.every(({ length }) => length === base.length),
    `a path takes at least two points of ${base.length} coordinates each`,
  );
  return corners
    .slice(1)
    .map((to, k) => fractions(layout.points).map((t) => plusScaled(corners[k], t, plusScaled(to, -1, corners[k]))));
}

function surfaceFinder(
  { transformation }: Problem,
  space: 'x' | 'u',
  { direction, rootFinder = secant() }: NonNullable<VisualisationOptions['surface']>,
  g: (point: Float64Array) => number,
): (point: Float64Array) => number {
  const { variables } = transformation;
  demand(
    direction.length === variables.length && direction.some((value) => value !== 0),
    `the direction takes ${variables.length} numbers, not all zero`,
  );
  const unit = normalised(Float64Array.from(direction));
  // A root finder takes steps of about one standard deviation.
  const length = space === 'u' ? 1 : 1 / norm(unit.map((value, i) => value / spread(variables[i].distribution)));
  return (point) => length * (rootFinder.find((t) => g(plusScaled(point, t * length, unit)), { guess: 0 }) ?? NaN);
}

function diagnose(surface: Surface, tools: SearchTools, us: readonly Float64Array[]): Diagnostic[] {
  let scale = 0;
  return surface.atEach(us).map((trial, k) => {
    const point = trial && surface.linearise(trial, tools.gradient);
    const known = { g: trial?.g ?? NaN, distance: norm(us[k]) };
    if (!point || 'failure' in point || norm(point.gradient) === 0)
      return { ...known, merit: NaN, criteria: [NaN, NaN] };
    scale ||= Math.max(Math.abs(point.g), norm(point.gradient));
    const merit = tools.merit
      .along({ point, earlier: [], scale, surface }, new Float64Array(point.u.length))
      .value(point);
    return { ...known, merit, criteria: tools.convergence.check(point, scale).criteria };
  });
}
