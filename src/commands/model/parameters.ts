import { demand, InputError } from '../../base/errors.js';
import { keyword, type Path } from '../../fem/component.js';
import { assign, bindElement, type Binding, bindNode, bindPattern, Parameter } from '../../fem/domain/parameter.js';
import type { Model } from '../../fem/model.js';
import { double, list, toText, tryDouble, tryInt } from '../../tcl/index.js';
import { command, flag, int, ints, real, reference, rest, text } from '../declare/index.js';

/** What `element 3 material 1 fy`, `node 2 coord 1` or `loadPattern 1 loadAtNode 2 1` reaches. */
export function bindPath({ domain }: Model, words: Path): Binding {
  const tag = tryInt(words[1] ?? '');
  const path = words.slice(2);
  demand(tag !== undefined && path.length > 0, 'expected element, node or loadPattern, then its tag and a name');
  switch (keyword(words[0])) {
    case 'element':
    case 'ele':
      return bindElement(domain, domain.elements.get(tag), path);
    case 'node':
      return bindNode(domain, domain.nodes.get(tag), path);
    case 'loadPattern':
    case 'pattern':
      return bindPattern(domain, domain.patterns.get(tag), path);
    default:
      throw new InputError(`expected element, node or loadPattern, got "${words[0]}"`);
  }
}

/** Adds a binding. A parameter's value is that of its first target until it is given another. */
export function extend(model: Model, parameter: Parameter, binding: Binding): void {
  if (parameter.bindings.length === 0) model.journal.set(parameter, 'value', binding.targets[0].get());
  model.journal.push(parameter.bindings, binding);
}

const parameterTag = reference('parameter', (_, model) => model.parameters);

const parameter = command('parameter', {
  summary: 'Names constants of the model, so that they can be changed, made random or differentiated for.',
  args: [int('tag'), rest('target')],
  run({ tag, target }, { model }) {
    const given = target.length === 1 ? tryDouble(target[0]) : undefined;
    const created = new Parameter(tag, given ?? 0);
    model.parameters.add(tag, created);
    if (target.length > 0 && given === undefined) extend(model, created, bindPath(model, target.map(toText)));
    return tag;
  },
});

const addToParameter = command('addToParameter', {
  summary: 'Gives a parameter one more target.',
  args: [parameterTag, rest('target')],
  run: ({ parameter, target }, { model }) => extend(model, parameter, bindPath(model, target.map(toText))),
});

const updateParameter = command('updateParameter', {
  summary: 'Gives all targets of a parameter a value. Their history stays.',
  args: [parameterTag, real('value')],
  run({ parameter, value }, { model, domain }) {
    model.journal.set(parameter, 'value', value);
    for (const binding of parameter.bindings) assign(domain, binding, value);
    domain.refresh();
  },
});

const setParameter = command('setParameter', {
  summary: 'Changes a constant of some elements, or of all that have it, without defining a parameter.',
  args: [
    flag(['-val', '-value'], real('value')),
    flag(['-ele', '-element'], ints('tags')),
    flag('-eleRange', int('first'), int('last')),
    text('name'),
    rest('path'),
  ],
  run({ value, tags, first = -Infinity, last = Infinity, name, path }, { domain }) {
    demand(value !== undefined, 'missing -val');
    const words = [name, ...path.map(toText)];
    const named = tags?.map((tag) => domain.elements.get(tag));
    const chosen = named ?? domain.elements.all().filter(({ tag }) => tag >= first && tag <= last);
    demand(chosen.length > 0, 'there is no such element');
    const reached = chosen.filter((element) => element.targets(words).length > 0);
    for (const element of reached.length > 0 ? reached : chosen) assign(domain, bindElement(domain, element, words), value);
    domain.refresh();
  },
});

const getParamTags = command('getParamTags', {
  summary: 'The tags of all parameters.',
  query: true,
  args: [],
  run: (_, { model }) => list(model.parameters.tags()),
});

const getParamValue = command('getParamValue', {
  summary: 'The value of a parameter.',
  query: true,
  args: [parameterTag],
  run: ({ parameter }) => double(parameter.value),
});

export const parameterCommands = [parameter, addToParameter, updateParameter, setParameter, getParamTags, getParamValue];
