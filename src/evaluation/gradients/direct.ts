// The derivatives that a script's limit state has of its own: supplied expressions, and direct differentiation.
import { Parameter } from '../../fem/domain/parameter.js';
import { Sensitivities } from '../../fem/sensitivity/sensitivities.js';
import { spread } from '../../reliability/distributions/distribution.js';
import type { DirectGradient } from '../../reliability/limit-state.js';
import { toText } from '../../tcl/index.js';
import { ResponseParameter, VariableParameter } from '../problem/parameter-kinds.js';
import { definitionsOf } from '../problem/definition.js';
import type { Evaluation } from '../model/evaluation.js';
import type { CompiledFormula } from '../model/expression.js';
import { PointFailure } from '../model/rerun.js';
import type { RunTracker } from '../model/run-tracker.js';
import type { ResultSource, ReplayRules } from '../../session/replay.js';

/**
 * The supplied derivatives, by the place of their variable. A tag is a random variable's, as it is today, unless one of
 * the function's tags can only be a parameter's, as they were until OpenSees 3.4.
 */
function suppliedDerivatives(evaluation: Evaluation, tag: number): Map<number, CompiledFormula> {
  const { session, inputs } = evaluation;
  const { variables, functions } = definitionsOf(session);
  const { parameters } = session.model;
  const given = [...functions.get(tag).derivatives];
  const byParameter = given.some(([by]) => !variables.has(by));
  const supplied = new Map<number, CompiledFormula>();
  if (byParameter && given.some(([by]) => parameters.find(by) instanceof ResponseParameter)) {
    session.monitor.notice(
      `limit-state function ${tag} is differentiated as a whole; its partial derivatives are not needed`,
    );
    return supplied;
  }
  for (const [by, formula] of given) {
    const parameter = parameters.find(by);
    const linked = parameter instanceof VariableParameter ? parameter.variable : undefined;
    if (!byParameter && linked && linked.tag !== by) {
      session.monitor.warn(
        `gradPerformanceFunction ${tag} ${by} is taken for random variable ${by}, not parameter ${by}`,
      );
    }
    const index = inputs.links.findIndex(({ variable }) => variable === (byParameter ? linked : variables.get(by)));
    if (index >= 0) supplied.set(index, evaluation.compile(formula, `derivative ${by} of limit-state function ${tag}`));
  }
  return supplied;
}

/** NaN marks the derivatives that are neither supplied nor to be had by direct differentiation. */
export function ownGradient(evaluation: Evaluation, tag: number, x: Float64Array): DirectGradient {
  const supplied = suppliedDerivatives(evaluation, tag);
  const gradient = new Float64Array(x.length).fill(NaN);
  const readSupplied = (): PointFailure | undefined => {
    for (const [index, expression] of supplied) {
      gradient[index] = expression.value();
      if (!Number.isFinite(gradient[index])) return new PointFailure(`${expression.title} is not finite`);
    }
    return undefined;
  };
  let evaluations = 0;
  const outcome = (failure: PointFailure | undefined): DirectGradient =>
    failure ? { evaluations, failure: failure.cause } : { evaluations, gradient };

  if (evaluation.differentiates && evaluation.rerun.loaded && supplied.size < x.length) {
    evaluations++;
    const result = differentiate(evaluation, evaluation.expressionOf(tag), x, gradient, readSupplied);
    if (!(result instanceof Obstacle)) return outcome(result);
    evaluation.session.monitor.notice(`taking gradients by finite differences, since ${result.reason}`);
    evaluation.differentiates = result.passing;
    gradient.fill(NaN);
  }
  if (supplied.size === 0) return outcome(undefined);
  if (evaluation.rerun.loaded) evaluations++;
  return outcome(evaluation.rerun.at(x, readSupplied));
}

/**
 * Why direct differentiation would give a wrong gradient. If it is `passing`, it concerns this point only, and the next
 * is tried again.
 */
class Obstacle {
  constructor(
    readonly reason: string,
    readonly passing = false,
  ) {}
}

/** What a limit state may read: it is constant, or it moves with the model when that is perturbed. */
const DIFFERENTIABLE: readonly (ResultSource | undefined)[] = [
  'nothing',
  'definition',
  'parameter',
  'response',
  'time',
];
/** Responses that are derivatives themselves, which direct differentiation does not carry. */
const SLOPES = /stiff|flexib|tangent/i;

function obstacleInScript({ session, rerun }: Evaluation): Obstacle | undefined {
  const { tracker } = rerun;
  if (rerun.scriptReadInputs) return new Obstacle("the evaluator's script reads the random variables itself");
  if (rerun.overridden !== undefined) return new Obstacle(`${rerun.overridden} has another value in an earlier stage`);
  if (rerun.stages?.dampsOwnModes) return new Obstacle('the modal damping follows the modes that eigen finds');
  // A script that learns of the response may steer by it. In a transient analysis the time is no response.
  const { transient } = session.model.analysis.integrator;
  const isHarmless = ({ reads }: ReplayRules): boolean =>
    reads === 'nothing' || reads === 'iterations' || (reads === 'time' && transient);
  const used = [...tracker.commands].find(
    ({ query, pure, replay }) => replay.differentiable === false || (query && !pure && !isHarmless(replay)),
  );
  if (used) return new Obstacle(`the evaluator's script calls ${used.name}`);
  const readsOutput = tracker.ranProgram || (tracker.needs.recorders && tracker.usedFiles);
  return readsOutput ? new Obstacle("the evaluator's script reads recorders or runs a program") : undefined;
}

function obstacleInFunction(tracker: RunTracker): Obstacle | undefined {
  const used = [...tracker.commands].find(({ pure, replay }) => !pure && !DIFFERENTIABLE.includes(replay.reads));
  if (used) return new Obstacle(`the limit state calls ${used.name}`);
  const slope = tracker.responses
    .flat()
    .map(toText)
    .find((word) => SLOPES.test(word));
  if (slope !== undefined) return new Obstacle(`the limit state reads an element's ${slope}`);
  return tracker.usedFiles ? new Obstacle('the limit state reads a file') : undefined;
}

/** One run carries every variable's derivative. The chain rule is a difference of g along each of them. */
function differentiate(
  evaluation: Evaluation,
  expression: CompiledFormula,
  x: Float64Array,
  gradient: Float64Array,
  afterwards: () => PointFailure | undefined,
): PointFailure | Obstacle | undefined {
  const { inputs, rerun, session } = evaluation;
  const parameters = inputs.links.map(({ variable, bindings }, i) => {
    const parameter = new Parameter(variable.tag, x[i]);
    parameter.bindings.push(...bindings);
    return parameter;
  });
  const scales = inputs.links.map(({ variable }) => spread(variable.distribution));
  const sensitivities = session.model.part(Sensitivities);

  const chainRule = (): PointFailure | Obstacle | undefined => {
    const inScript = obstacleInScript(evaluation);
    if (inScript) return inScript;
    rerun.tracker.forgetUses();
    const g = expression.value();
    const inFunction = obstacleInFunction(rerun.tracker);
    if (inFunction) return inFunction;
    for (const [i, parameter] of parameters.entries()) {
      const lost = sensitivities.failure(parameter);
      if (lost !== undefined)
        return new Obstacle(`the derivatives by random variable ${parameter.tag} failed: ${lost}`, true);
      gradient[i] = sensitivities.perturbed(parameter, (step) => {
        inputs.show(i, x[i] + step);
        inputs.showParameters(true);
        return (expression.value() - g) / step;
      });
      inputs.show(i, x[i]);
    }
    inputs.showParameters(true);
    return afterwards();
  };

  return rerun.at(x, chainRule, { parameters, scales });
}
