import { demand } from '../../base/errors.js';
import type { FormOptions } from '../../reliability/analyses/form.js';
import type { Problem } from '../../reliability/problem.js';
import { givenStart, originStart, type SearchTools, type StartPoint } from '../../reliability/search/index.js';
import { nataf } from '../../reliability/transformation/nataf.js';
import type { Transformation } from '../../reliability/transformation/transformation.js';
import type { VariableDescription } from '../../report/record.js';
import { dict, double, type Value } from '../../tcl/index.js';
import type { Session } from '../session.js';
import { Evaluation } from './evaluation/evaluation.js';
import { ScriptLimitState } from './evaluation/script-limit-state.js';
import { correlationsAmong } from './problem/correlations.js';
import { definitionsOf, type Variable } from './state.js';
import { scriptGradient } from './tools/gradients.js';
import { scriptSearch } from './tools/search.js';
import { type Toolbox, toolboxOf } from './tools/toolbox.js';

/** The joint distribution of the variables as they are now defined. */
export function transformationOf(session: Session): Transformation {
  const variables = definitionsOf(session).variables.all();
  demand(variables.length > 0, 'there is no random variable');
  const marginals = variables.map(({ tag, distribution, start }) => ({ tag, distribution, start }));
  return (toolboxOf(session).transformation ?? nataf)(marginals, correlationsAmong(variables));
}

/** What one analysis works with: the script's variables, limit states and tools. It must be closed. */
export class Study {
  /** In the order of their tags, which is that of every vector. */
  readonly variables: readonly Variable[];
  /** Of the limit-state functions. */
  readonly tags: readonly number[];
  readonly transformation: Transformation;
  readonly toolbox: Toolbox;
  readonly evaluation: Evaluation;
  readonly start: StartPoint;
  readonly searchOptions: FormOptions & Pick<SearchTools, 'gradient'>;

  constructor(
    readonly session: Session,
    readonly seed: number,
  ) {
    const { variables, functions } = definitionsOf(session);
    this.variables = variables.all();
    this.tags = functions.tags();
    this.transformation = transformationOf(session);
    this.toolbox = toolboxOf(session);
    this.evaluation = new Evaluation(session);
    const { direction, merit, stepSize, convergence, start, search: { maxIterations, verify } = {} } = this.toolbox;
    const isOld = this.evaluation.evaluator.legacy && this.variables.every((variable) => variable.start === undefined);
    this.start = start ?? (isOld ? originStart : givenStart);
    this.searchOptions = {
      ...{ direction, merit, stepSize, convergence, maxIterations, verify, start: this.start },
      gradient: scriptGradient(this.evaluation),
      search: scriptSearch(session),
    };
  }

  /** Some of the limit states, or all. Every analysis gets them here. */
  problem(tags: readonly number[] = this.tags): Problem {
    demand(tags.length > 0, 'there is no limit-state function; define one with performanceFunction');
    const limitState = new ScriptLimitState(this.evaluation, tags);
    return { limitState, transformation: this.transformation, monitor: this.session.monitor };
  }

  /** A problem for each limit state, so that a search on one never depends on another. */
  problems(): Problem[] {
    this.problem();
    return this.tags.map((tag) => this.problem([tag]));
  }

  /** A dict of one value per variable, keyed by its tag. */
  byVariable(values: ArrayLike<number>): Value {
    return dict(this.variables.map(({ tag }, i) => [String(tag), double(values[i])]));
  }

  describeVariables(): VariableDescription[] {
    return this.evaluation.inputs.links.map(({ variable: { tag, name, distribution }, bindings }) => {
      const { type, parameters, mean, stdv } = distribution;
      return { tag, name, type, parameters, mean, stdv, boundTo: bindings.map(({ label }) => label) };
    });
  }

  close(): void {
    this.evaluation.close();
  }
}
