import { demand } from '../../base/errors.js';
import { assign } from '../../fem/domain/parameter.js';
import { toText, tryDouble } from '../../tcl/index.js';
import { declaredParameters, ResponseParameter } from '../problem/parameter-kinds.js';
import { definitionsOf } from '../problem/definition.js';
import type { Evaluation } from './evaluation.js';
import { positionersOf } from '../problem/positioner.js';

/** A deterministic number of the problem that an analysis varies. */
export interface DesignParameter {
  /** Its value before the analysis, if it had one. */
  readonly initial: number | undefined;
  set(value: number): void;
}

/** `par_k` of the 2003 dialect and `par(k)` of the 2008 one, if the script has or mentions either. */
function inTcl({ session, scope, rerun }: Evaluation, tag: number): DesignParameter | undefined {
  const sources = definitionsOf(session)
    .functions.all()
    .map(({ formula }) => formula.source);
  const text = [...sources, rerun.loaded?.script ?? ''].map(toText).join(' ');
  const mentioned = new Set(text.match(/par_\d+|par\(\d+\)/g));
  const names = [`par_${tag}`, `par(${tag})`].filter((name) => mentioned.has(name) || scope.get(name) !== undefined);
  if (names.length === 0) return undefined;
  for (const name of names) {
    session.journal.record(scope.restorer(name));
    rerun.carried.release(name);
  }
  const setters = names.map((name) => scope.setter(name));
  return { initial: tryDouble(scope.get(names[0]) ?? ''), set: (value) => setters.forEach((set) => set(value)) };
}

export function findDesignParameter(evaluation: Evaluation, tag: number): DesignParameter {
  const { session, inputs, evaluator } = evaluation;
  const { model, journal } = session;
  const positioner = positionersOf(session).parameterPositioners.find(tag);
  if (positioner)
    return { initial: positioner.targets[0]?.get(), set: (value) => assign(model.domain, positioner, value) };
  const parameter = declaredParameters(model).find((one) => one.tag === tag);
  // In the older dialects a parameter of the model and one of a limit state may share a tag.
  const variable = evaluator.legacy || !parameter ? inTcl(evaluation, tag) : undefined;
  if (variable && (!parameter || parameter.bindings.length > 0)) return variable;
  demand(
    parameter !== undefined,
    `there is no parameter or parameter positioner ${tag}, and no limit state reads par_${tag}`,
  );
  const isRandom = inputs.links.some(({ parameters }) => parameters.includes(parameter));
  demand(
    !isRandom && !(parameter instanceof ResponseParameter),
    `parameter ${tag} is ${isRandom ? 'random' : 'a response'}, and cannot be varied`,
  );
  return {
    initial: parameter.value,
    set(value) {
      journal.set(parameter, 'value', value);
      for (const binding of parameter.bindings) assign(model.domain, binding, value);
    },
  };
}

/**
 * Lets an action vary the design parameter of a tag: a parameter positioner, a parameter, or the variable `par_k`. Its
 * old value is restored afterwards.
 */
export function withDesignParameter<T>(
  evaluation: Evaluation,
  tag: number,
  action: (parameter: DesignParameter) => T,
): T {
  const { journal } = evaluation.session;
  const mark = journal.open();
  try {
    const { initial, set } = findDesignParameter(evaluation, tag);
    return action({
      initial,
      set(value) {
        set(value);
        evaluation.variations.set(tag, value);
      },
    });
  } finally {
    evaluation.variations.delete(tag);
    journal.undo(mark);
    evaluation.inputs.showParameters(false);
  }
}
