import { dot, norm, plusScaled, same } from '../numerics/vector.js';
import {
  type FormSettings,
  formOn,
  type FormOutcome,
  type FormSuccess,
  idleWarnings,
} from '../reliability/analyses/form.js';
import type { Findings, Finding } from '../reliability/analyses/result.js';
import { RecordingSurface, type SearchRecord, stillHolds } from '../reliability/search/recording-surface.js';
import { Surface } from '../reliability/search/surface.js';
import type { VariableDescription } from '../report/record.js';
import { definitionsOf } from './problem/definition.js';
import type { Study } from './study.js';
import { setResult } from './result-arrays.js';

/** The results of the latest FORM analysis, on which SORM, systems and the queries build. */
export class LatestForm {
  results: readonly FormOutcome[] = [];
  variables: readonly VariableDescription[] = [];
  basis?: Basis;
}

export type Search = (surface: Surface, options: FormSettings) => FormOutcome;

/** What the results rest on. */
interface Basis {
  readonly search: Search;
  readonly start: Float64Array;
  readonly objects: readonly unknown[];
  readonly records: readonly SearchRecord[];
}

/** The definitions that a search uses. A command that changes one replaces the object. */
function objectsOf({ session, variables, toolbox }: Study): unknown[] {
  const { transformation, gradient, direction, merit, stepSize, rootFinder, convergence, search } = toolbox;
  const tools = [transformation, gradient, direction, merit, stepSize, rootFinder, convergence, search];
  return [...tools, ...variables, ...variables.map(({ tag }) => tag), ...definitionsOf(session).functions.all()];
}

/** Searches on each limit state in turn. */
export function searchAll(study: Study, search: Search): Findings<FormOutcome> {
  const records: SearchRecord[] = [];
  const effective = new Set<number>();
  const { results } = study.each((tag) => {
    const surface = new RecordingSurface(study.problem([tag]), 0);
    records.push(surface.record);
    const result = search(surface, study.searchOptions);
    surface.effective.forEach((moves, i) => moves && effective.add(i));
    return { results: [result], warnings: [] };
  });
  const start = study.start(study.transformation);
  definitionsOf(study.session).part(LatestForm).basis = { search, start, objects: objectsOf(study), records };
  const converged = results.every(({ status }) => status === 'converged');
  return { results, warnings: converged ? idleWarnings(study.transformation, (i) => effective.has(i)) : [] };
}

const ARRAYS = {
  betaFORM: 'beta',
  pfFORM: 'pf',
  alphaFORM: 'alpha',
  gammaFORM: 'gamma',
  designPointXFORM: 'x',
  designPointUFORM: 'u',
} as const;

/** Makes these the results that Tcl's arrays and later commands see. Those of earlier runs go. */
export function remember(study: Study, results: readonly FormOutcome[]): void {
  Object.assign(definitionsOf(study.session).part(LatestForm), { results, variables: study.describeVariables() });
  for (const tag of study.tags) {
    const found = results.find((entry): entry is FormSuccess => entry.tag === tag && entry.status === 'converged');
    for (const [array, key] of Object.entries(ARRAYS)) setResult(study, array, tag, found?.[key]);
    setResult(study, 'curvatureFORM', tag, found && lastStepCurvature(found));
  }
}

/** The turn of α over the search's last step, by the step's length; 0 if there was no step. */
function lastStepCurvature({ history }: FormSuccess): number {
  if (history.length < 2) return 0;
  const [[u0, alpha0], [u1, alpha1]] = history
    .slice(-2)
    .map(({ u, alpha }) => [Float64Array.from(u), Float64Array.from(alpha)]);
  const [step, turn] = [plusScaled(u1, -1, u0), plusScaled(alpha1, -1, alpha0)];
  return norm(step) && (-Math.sign(dot(turn, step)) * norm(turn)) / norm(step);
}

/** Leaves the model at the last design point. The run that this takes counts for that limit state's entry. */
export function leaveAtLast<E extends Finding>(study: Study, form: readonly FormOutcome[], entries: readonly E[]): E[] {
  const last = form.findLast((entry): entry is FormSuccess => entry.status === 'converged');
  const runs = last ? study.evaluation.leaveAt(Float64Array.from(last.x), last.tag) : 0;
  return entries.map((entry) =>
    entry.tag === last?.tag ? { ...entry, evaluations: entry.evaluations + runs } : entry,
  );
}

/**
 * FORM's results for an analysis that builds on them: the latest, if they are of this problem, or else new ones by the
 * same kind of search. Their `evaluations` count what was spent here.
 */
export function currentForm(study: Study): Findings<FormOutcome> {
  const { results: latest, variables, basis } = definitionsOf(study.session).part(LatestForm);
  const surfaces = study.tags.map((tag) => new Surface(study.problem([tag]), 0));
  const objects = objectsOf(study);
  const isCurrent =
    latest.length > 0 &&
    objects.length === basis?.objects.length &&
    objects.every((one, k) => one === basis.objects[k]) &&
    same(study.start(study.transformation), basis.start) &&
    surfaces.every((surface, k) => stillHolds(basis.records[k], surface, study.searchOptions.gradient));
  if (isCurrent) {
    const results = latest.map((entry, k) => ({ ...entry, evaluations: surfaces[k].evaluations, warnings: [] }));
    return { results, warnings: [] };
  }
  if (latest.some(({ status }) => status === 'converged'))
    study.session.monitor.notice('the problem has changed since FORM ran, so it runs again');
  // FORM's own start points are lists of values, which fit only as many variables as there were.
  const search = basis && variables.length === study.variables.length ? basis.search : formOn;
  const { results, warnings } = searchAll(study, search);
  remember(study, results);
  return {
    results: results.map((entry, k) => ({ ...entry, evaluations: entry.evaluations + surfaces[k].evaluations })),
    warnings,
  };
}
