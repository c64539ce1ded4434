import { demand } from '../../base/errors.js';
import { keyword, type Path } from '../../fem/component.js';
import { assign, assignForAllStages, bindElement, Parameter } from '../../fem/domain/parameter.js';
import type { Model } from '../../fem/model.js';
import { double, list, toText, tryDouble, tryInt, type Value } from '../../tcl/index.js';
import { command, type Context, flag, int, ints, real, reference, rest, text } from '../../session/declare/index.js';
import { definitionsOf } from '../../evaluation/problem/definition.js';
import { bindPath, nodeMotion } from '../../evaluation/problem/parameter-paths.js';
import {
  declaredParameters,
  ResponseParameter,
  PlaceholderParameter,
  parameterValue,
  VariableParameter,
} from '../../evaluation/problem/parameter-kinds.js';
import { inRange } from './selection.js';

/** The reader for `node n disp dof` or `pattern l lambda`, if the path is one of those. */
function responseAt(path: Path): ((model: Model) => number) | undefined {
  const [owner, tag, what, dof] = [keyword(path[0]), tryInt(path[1] ?? ''), keyword(path[2]), tryInt(path[3] ?? '')];
  if (tag === undefined) return undefined;
  if (owner === 'node' && (what === 'disp' || what === 'vel' || what === 'accel')) {
    demand(dof !== undefined, `expected a degree of freedom after ${what}`);
    return (model) => nodeMotion(model, tag, what, dof);
  }
  const isFactor = (owner === 'pattern' || owner === 'loadPattern') && what === 'lambda';
  return isFactor ? ({ domain }) => domain.patterns.get(tag).factor : undefined;
}

/** Adds a target. A plain parameter's value is that of its first target until it is given another. */
function extend(parameter: Parameter, target: readonly Value[], { model, domain, session }: Context): void {
  demand(!(parameter instanceof ResponseParameter), `parameter ${parameter.tag} is a response, and can have no target`);
  const binding = bindPath(model, target.map(toText));
  if (!(parameter instanceof VariableParameter)) {
    if (parameter.bindings.length === 0) model.journal.set(parameter, 'value', binding.targets[0].get());
  } else if (session.rerunning) {
    // The evaluator's script builds the model, after the variables were applied.
    assign(domain, binding, parameter.value);
    domain.refresh();
  }
  model.journal.push(parameter.bindings, binding);
}

/** The parameter that some words describe, and those of them that name its first target. */
function described(tag: number, words: readonly Value[], { model, session }: Context): [Parameter, readonly Value[]] {
  if (words.length > 0 && keyword(toText(words[0])) === 'randomVariable') {
    const variable = tryInt(words[1] ?? '');
    demand(variable !== undefined, "expected a random variable's tag after randomVariable");
    return [new VariableParameter(tag, definitionsOf(session).variables.get(variable)), words.slice(2)];
  }
  const read = responseAt(words.map(toText));
  if (read) {
    read(model);
    return [new ResponseParameter(tag, read), []];
  }
  const given = words.length === 1 ? tryDouble(words[0]) : undefined;
  return [new Parameter(tag, given ?? 0), given === undefined ? words : []];
}

const parameterTag = reference('parameter', (_, model) => model.parameters);

const parameter = command('parameter', {
  summary: 'Names constants of the model, so that they can be changed, made random or differentiated for.',
  details:
    'The target is a number; "element e", "node n", "loadPattern l" or "region r" with a path; ' +
    '"randomVariable r", perhaps with such a target; or a response: "node n disp|vel|accel dof" or "pattern l lambda". ' +
    'A limit state reads it as $par(tag).',
  replay: { differentiable: false },
  args: [int('tag'), rest('target')],
  run({ tag, target }, context) {
    const { parameters } = context.model;
    const [created, path] = described(tag, target, context);
    if (parameters.find(tag) instanceof PlaceholderParameter) parameters.remove(tag);
    parameters.add(tag, created);
    if (path.length > 0) extend(created, path, context);
    return tag;
  },
});

const addToParameter = command('addToParameter', {
  summary: 'Gives a parameter one more target.',
  replay: { differentiable: false },
  args: [parameterTag, rest('target')],
  run: ({ parameter, target }, context) => extend(parameter, target, context),
});

const updateParameter = command('updateParameter', {
  summary: 'Gives all targets of a parameter a value. Their history stays.',
  replay: { stage: 'constant', key: ([tag]) => `updateParameter ${toText(tag)}`, differentiable: false },
  args: [parameterTag, real('value')],
  run({ parameter, value }, { model, domain }) {
    demand(!(parameter instanceof ResponseParameter), `parameter ${parameter.tag} is a response, and cannot be set`);
    model.journal.set(parameter, 'value', value);
    if (parameter instanceof VariableParameter) model.journal.set(parameter.variable, 'value', value);
    const give = parameter instanceof VariableParameter ? assignForAllStages : assign;
    for (const binding of parameter.bindings) give(domain, binding, value);
    domain.refresh();
  },
});

const setParameter = command('setParameter', {
  summary: 'Changes a constant of some elements, or of all that have it, without defining a parameter.',
  replay: {
    stage: 'constant',
    key: (words) => ['setParameter', ...words.map(toText)].join(' ').replace(/ -val(?:ue)? \S+/, ''),
    differentiable: false,
  },
  args: [
    flag(['-val', '-value'], real('value')),
    flag(['-ele', '-element'], ints('tags')),
    flag('-eleRange', int('first'), int('last')),
    text('name'),
    rest('path'),
  ],
  run({ value, tags, first, last = 0, name, path }, { domain }) {
    demand(value !== undefined, 'missing -val');
    const words = [name, ...path.map(toText)];
    const named = tags?.map((tag) => domain.elements.get(tag)) ?? [];
    const ranged = first === undefined ? [] : inRange(domain.elements, [first, last]);
    const chosen = tags || first !== undefined ? [...named, ...ranged] : domain.elements.all();
    demand(chosen.length > 0, 'there is no such element');
    const reached = chosen.filter((element) => element.targets(words).length > 0);
    for (const element of reached.length > 0 ? reached : chosen)
      assign(domain, bindElement(domain, element, words), value);
    domain.refresh();
  },
});

const getParamTags = command('getParamTags', {
  summary: 'The tags of all parameters.',
  query: true,
  replay: { reads: 'nothing' },
  args: [],
  run: (_, { model }) => list(declaredParameters(model).map(({ tag }) => tag)),
});

const getParamValue = command('getParamValue', {
  summary: 'The value of a parameter.',
  query: true,
  replay: { reads: 'parameter' },
  args: [parameterTag],
  run: ({ parameter }, { model }) => double(parameterValue(parameter, model)),
});

export const parameterCommands = [
  parameter,
  addToParameter,
  updateParameter,
  setParameter,
  getParamTags,
  getParamValue,
];
