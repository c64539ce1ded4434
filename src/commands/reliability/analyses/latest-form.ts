import { dot, norm, plusScaled } from '../../../numerics/vector.js';
import {
  type FormOptions,
  formOn,
  type FormResult,
  type FormSuccess,
  idleWarnings,
} from '../../../reliability/analyses/form.js';
import type { Analysis, Entry } from '../../../reliability/analyses/result.js';
import { Surface } from '../../../reliability/search/surface.js';
import type { VariableDescription } from '../../../report/record.js';
import { definitionsOf, type PerformanceFunction } from '../state.js';
import type { Study } from '../study.js';
import { setResult } from './arrays.js';

/** The results of the latest FORM analysis, on which SORM, systems and the queries build. */
export class LatestForm {
  results: readonly FormResult[] = [];
  variables: readonly VariableDescription[] = [];
  functions: readonly PerformanceFunction[] = [];
}

export type Search = (surface: Surface, options: FormOptions) => FormResult;

/** Searches on each limit state in turn. */
export function searchAll(study: Study, search: Search): Analysis<FormResult> {
  const effective = new Set<number>();
  const { results } = study.each((tag) => {
    const surface = new Surface(study.problem([tag]), 0);
    const result = search(surface, study.searchOptions);
    surface.effective.forEach((moves, i) => moves && effective.add(i));
    return { results: [result], warnings: [] };
  });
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
export function remember(study: Study, results: readonly FormResult[]): void {
  const definitions = definitionsOf(study.session);
  const [variables, functions] = [study.describeVariables(), definitions.functions.all()];
  Object.assign(definitions.part(LatestForm), { results, variables, functions });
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
export function leaveAtLast<E extends Entry>(study: Study, form: readonly FormResult[], entries: readonly E[]): E[] {
  const last = form.findLast((entry): entry is FormSuccess => entry.status === 'converged');
  const runs = last ? study.evaluation.leaveAt(Float64Array.from(last.x), last.tag) : 0;
  return entries.map((entry) =>
    entry.tag === last?.tag ? { ...entry, evaluations: entry.evaluations + runs } : entry,
  );
}

/** Whether a design point still maps to the same values, as it does unless the variables were redefined. */
function fitsVariables({ u, x }: FormSuccess, { transformation }: Study): boolean {
  if (u.length !== transformation.variables.length) return false;
  return transformation
    .toPhysical(Float64Array.from(u))
    .every((value, i) => Math.abs(value - x[i]) <= 1e-9 * Math.abs(value));
}

/** A limit state may read anything that the script has changed since FORM, so only an evaluation can tell. */
function isOnSurface({ tag, x, g, gradientNorm }: FormSuccess, study: Study): boolean {
  const [now] = study.problem([tag]).limitState.evaluate(Float64Array.from(x)).values;
  return Math.abs(now - g) <= 1e-4 * gradientNorm;
}

/**
 * FORM's results for an analysis that builds on them: the latest, if they are of this problem, or else new
 * ones. Their `evaluations` count what was spent here.
 */
export function currentForm(study: Study): Analysis<FormResult> {
  const definitions = definitionsOf(study.session);
  const latest = definitions.part(LatestForm);
  const kept = latest.results.filter(({ tag }) => study.tags.includes(tag));
  const points = kept.filter((entry) => entry.status === 'converged');
  const tested = new Set<number>();
  const isCurrent =
    kept.length > 0 &&
    definitions.functions.all().every((one) => latest.functions.includes(one)) &&
    points.every((point) => fitsVariables(point, study)) &&
    points.every((point) => tested.add(point.tag) && isOnSurface(point, study));
  const spent = ({ tag }: Entry): number => Number(tested.has(tag));
  if (isCurrent)
    return { results: kept.map((entry) => ({ ...entry, evaluations: spent(entry), warnings: [] })), warnings: [] };
  if (latest.results.length > 0)
    study.session.monitor.notice('the problem has changed since FORM ran, so it runs again');
  const { results, warnings } = searchAll(study, formOn);
  remember(study, results);
  return { results: results.map((entry) => ({ ...entry, evaluations: entry.evaluations + spent(entry) })), warnings };
}
