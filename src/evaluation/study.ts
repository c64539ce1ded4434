import { demand } from '../base/errors.js';
import type { FormSettings } from '../reliability/analyses/form.js';
import type { Findings } from '../reliability/analyses/result.js';
import type { ProblemFamily } from '../reliability/analyses/sweep.js';
import type { LimitState } from '../reliability/limit-state.js';
import type { Problem } from '../reliability/problem.js';
import { givenStart, originStart, type SearchTools, type StartPoint } from '../reliability/search/index.js';
import { nataf } from '../reliability/transformation/nataf.js';
import type { Transformation } from '../reliability/transformation/transformation.js';
import type { VariableDescription } from '../report/record.js';
import { dict, double, type Value } from '../tcl/index.js';
import type { AnalysisCall } from './checkpoints/resumption.js';
import { BatchRunner } from './batch-runner.js';
import type { Session } from '../session/session.js';
import { Evaluation } from './model/evaluation.js';
import { correlationsAmong } from './problem/correlations.js';
import { definitionsOf, type ProblemVariable } from './problem/definition.js';
import { scriptGradient } from './gradients/gradient-evaluator.js';
import { scriptSearch } from './search-output.js';
import { type Toolbox, toolboxOf } from './problem/toolbox.js';

const NO_FUNCTION = 'there is no limit-state function; define one with performanceFunction';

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
  readonly variables: readonly ProblemVariable[];
  /** Of the limit-state functions. */
  readonly tags: readonly number[];
  readonly toolbox: Toolbox;
  readonly evaluation: Evaluation;
  readonly start: StartPoint;
  readonly searchOptions: FormSettings & Pick<SearchTools, 'gradient'>;
  readonly seed: number;
  readonly batches: BatchRunner;
  private joint: Transformation | undefined;

  constructor(
    readonly session: Session,
    call: AnalysisCall,
  ) {
    const { variables, functions } = definitionsOf(session);
    this.seed = call.seed;
    this.variables = variables.all();
    this.tags = functions.tags();
    this.toolbox = toolboxOf(session);
    this.evaluation = new Evaluation(session);
    this.batches = new BatchRunner(this.evaluation, call);
    const { direction, merit, stepSize, convergence, start, search: { maxIterations, verify } = {} } = this.toolbox;
    const isOld = this.evaluation.evaluator.legacy && this.variables.every((variable) => variable.start === undefined);
    this.start = start ?? (isOld ? originStart : givenStart);
    this.searchOptions = {
      ...{ direction, merit, stepSize, convergence, maxIterations, verify, start: this.start },
      gradient: scriptGradient(this.evaluation),
      search: scriptSearch(session),
    };
  }

  get transformation(): Transformation {
    return (this.joint ??= transformationOf(this.session));
  }

  /**
   * Some of the limit states, or all. Every analysis gets them here. `prepare` runs before each batch, for an analysis
   * that uses several variants of the problem in turn.
   */
  problem(tags: readonly number[] = this.tags, prepare?: () => void): Problem {
    const { transformation, batches, session } = this;
    demand(tags.length > 0, NO_FUNCTION);
    return { limitState: batches.limitState(tags, prepare), transformation, monitor: session.monitor };
  }

  /** One limit state as it is after `choose` has been given a number, such as a parameter's value. */
  family(tag: number, choose: (value: number) => void): ProblemFamily {
    const { transformation, session } = this;
    const limitStateAt = (value: number): LimitState => this.problem([tag], () => choose(value)).limitState;
    return { transformation, monitor: session.monitor, limitStateAt };
  }

  /** Runs an analysis on each limit state alone, so that a search on one never depends on another. */
  each<Result>(analyse: (tag: number) => Findings<Result>): Findings<Result> {
    demand(this.tags.length > 0, NO_FUNCTION);
    const parts = this.tags.map(analyse);
    return { results: parts.flatMap(({ results }) => results), warnings: parts.flatMap(({ warnings }) => warnings) };
  }

  /** The place of a variable in every vector. */
  placeOf(tag: number): number {
    return this.variables.indexOf(definitionsOf(this.session).variables.get(tag));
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
    this.batches.close();
    this.evaluation.close();
  }
}

/** Runs an action on the script's problem, and then puts the model right. */
export function withStudy<T>(session: Session, call: AnalysisCall, action: (study: Study) => T): T {
  demand(!session.rerunning, "it cannot run inside an evaluator's script or a limit state");
  const study = new Study(session, call);
  return session.stageLog.studying(() => {
    try {
      const result = action(study);
      study.batches.finish();
      return result;
    } finally {
      study.close();
    }
  });
}
