import { demand, InputError } from '../../../base/errors.js';
import type { Marginal } from '../../distributions/distribution.js';
import type { Failure } from '../../limit-state.js';
import type { Problem } from '../../problem.js';
import { standardStart } from '../../search/start-point.js';
import { Surface } from '../../search/surface.js';
import { nataf } from '../../transformation/nataf.js';
import type { RandomVariable, Transformation } from '../../transformation/transformation.js';
import { formOn, type FormSettings, type FormSuccess } from '../form.js';

/** An uncertain mean or standard deviation that some random variables share. They are given by position. */
export interface EpistemicVariable extends RandomVariable {
  readonly moment: 'mean' | 'stdv';
  readonly members: readonly number[];
}

function checkEpistemic({ variables }: Transformation, epistemic: readonly EpistemicVariable[]): void {
  demand(epistemic.length > 0, 'there is no epistemic variable; define one with epistemicVariable');
  const owners = new Map<string, number>();
  for (const { tag, moment, members, distribution } of epistemic) {
    demand(Number.isFinite(distribution.stdv), `epistemic variable ${tag} has no finite variance`);
    for (const i of members) {
      const subject = `the ${moment} of random variable ${variables[i].tag}`;
      demand(!owners.has(subject), `epistemic variables ${owners.get(subject)} and ${tag} both set ${subject}`);
      owners.set(subject, tag);
    }
  }
}

/** The joint distribution of the random variables when the epistemic ones have the values θ, if there is one. */
export function conditional(
  base: Transformation,
  epistemic: readonly EpistemicVariable[],
  theta: ArrayLike<number>,
): Transformation | Failure {
  const changed = new Map<number, Pick<Marginal, 'mean' | 'stdv'>>();
  epistemic.forEach(({ moment, members }, k) => {
    for (const i of members) {
      const { mean, stdv } = changed.get(i) ?? base.variables[i].distribution;
      changed.set(i, { mean, stdv, [moment]: theta[k] });
    }
  });
  let tag: number | undefined;
  try {
    const variables = base.variables.map((variable, i) => {
      const moments = changed.get(i);
      ({ tag } = variable);
      return moments ? { tag, distribution: variable.distribution.withMoments(moments.mean, moments.stdv) } : variable;
    });
    tag = undefined;
    return base.withVariables(variables);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { failure: tag === undefined ? error.message : `random variable ${tag}: ${error.message}` };
  }
}

/** β and ∂β/∂θ at one θ. */
export interface Inner {
  readonly form: FormSuccess;
  readonly gradient: Float64Array;
}

/** β as a function of θ. Each search starts from the design point of the one before. */
export class InnerForm {
  readonly outer: Transformation;
  readonly means: Float64Array;
  readonly warnings = new Set<string>();
  evaluations = 0;
  searches = 0;
  private warm?: FormSuccess;

  constructor(
    readonly problem: Problem,
    readonly index: number,
    readonly epistemic: readonly EpistemicVariable[],
    private readonly search: FormSettings,
  ) {
    checkEpistemic(problem.transformation, epistemic);
    this.outer = nataf(epistemic);
    this.means = Float64Array.from(epistemic, ({ distribution }) => distribution.mean);
  }

  at(theta: Float64Array, sensitivities = true): Inner | Failure {
    const transformation = conditional(this.problem.transformation, this.epistemic, theta);
    if ('failure' in transformation) return transformation;
    const surface = new Surface({ ...this.problem, transformation }, this.index);
    const options = { ...this.search, sensitivities };
    const warm = this.warm && formOn(surface, { ...options, start: standardStart(this.warm.u), verify: false });
    const form = warm?.status === 'converged' ? warm : formOn(surface, options);
    this.evaluations += surface.evaluations;
    this.searches++;
    if (form.status !== 'converged') return { failure: form.message };
    this.warm = form;
    for (const warning of form.warnings) this.warnings.add(warning);
    const gradient = Float64Array.from(this.epistemic, ({ moment, members }) => {
      const scaled = moment === 'mean' ? form.delta : form.eta;
      return members.reduce((sum, i) => sum + (scaled?.[i] ?? NaN) / transformation.variables[i].distribution.stdv, 0);
    });
    return sensitivities && !gradient.every(Number.isFinite)
      ? { failure: 'β has no derivative with respect to the moments there' }
      : { form, gradient };
  }
}
