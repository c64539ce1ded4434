import { Parameter } from '../../fem/domain/parameter.js';
import type { Model } from '../../fem/model.js';
import type { ProblemVariable } from './definition.js';

/** `parameter p randomVariable r`: an analysis gives it the variable's values. */
export class VariableParameter extends Parameter {
  constructor(
    tag: number,
    readonly variable: ProblemVariable,
  ) {
    super(tag, variable.value);
  }
}

/** `parameter p node n disp dof`: its value is read from the model. */
export class ResponseParameter extends Parameter {
  constructor(
    tag: number,
    readonly read: (model: Model) => number,
  ) {
    super(tag, 0);
  }
}

/**
 * The 2003 dialect asks for sensitivities by a random variable's tag. This parameter holds the variable's positioners
 * under that tag, until the script declares a parameter of its own with it.
 */
export class PlaceholderParameter extends Parameter {}

/** The parameters that the script declared. */
export function declaredParameters(model: Model): Parameter[] {
  return model.parameters.all().filter((parameter) => !(parameter instanceof PlaceholderParameter));
}

export function parameterValue(parameter: Parameter, model: Model): number {
  return parameter instanceof ResponseParameter ? parameter.read(model) : parameter.value;
}
