// A random variable is bound to particular elements or patterns. If the evaluator replaces those, the variable would
// silently have no effect, so that is an error.
import type { Element } from '../../fem/elements/element.js';
import type { Pattern } from '../../fem/loads/pattern.js';
import type { Model } from '../../fem/model.js';
import { TclError } from '../../tcl/index.js';
import type { CommandDeclaration } from '../../session/declare/index.js';
import { VariableParameter } from '../problem/parameter-kinds.js';
import type { VariableLink } from './inputs.js';

export interface Parts {
  readonly model: Model;
  readonly patterns: readonly Pattern[];
  readonly elements: readonly Element[];
  /** Whether the model had taken steps, in which the variables had their effect. */
  readonly loaded: boolean;
}

export function modelParts(model: Model): Parts {
  const { patterns, elements, virgin } = model.domain;
  return { model, patterns: patterns.all(), elements: elements.all(), loaded: !virgin };
}

/** The patterns and elements that were replaced by others with the same tags, named as in a binding's label. */
function replacedBetween(before: Parts, after: Parts): string[] {
  const replaced = <T extends { tag: number }>(kind: string, old: readonly T[], now: readonly T[]): string[] => {
    const byTag = new Map(now.map((one) => [one.tag, one]));
    return old.filter((one) => (byTag.get(one.tag) ?? one) !== one).map(({ tag }) => `${kind} ${tag}`);
  };
  return [
    ...replaced('load pattern', before.patterns, after.patterns),
    ...replaced('element', before.elements, after.elements),
  ];
}

/**
 * Throws if the evaluator's script replaced what a variable is bound to `before` it first `analysed` the model, and has
 * neither read the variable nor bound it anew.
 */
export function refuseLostVariables(
  links: readonly VariableLink[],
  before: Parts,
  analysed: Parts,
  read: ReadonlySet<string>,
  commands: ReadonlySet<CommandDeclaration>,
): void {
  const { model } = analysed;
  const isWiped = model !== before.model;
  if ([...commands].some(({ name, replay }) => replay.reads === 'parameter' || (!isWiped && name === 'addToParameter')))
    return;
  const replaced = isWiped || before.loaded ? [] : replacedBetween(before, analysed);
  for (const { variable, bindings, parameters, names: own } of links) {
    const isRebound = model.parameters
      .all()
      .some((one) => one instanceof VariableParameter && one.variable === variable && !parameters.includes(one));
    if (bindings.length === 0 || isRebound || own.some((name) => read.has(name))) continue;
    const owners = bindings.map(({ label }) => replaced.find((owner) => label.startsWith(`${owner} `)));
    if (!isWiped && owners.includes(undefined)) continue;
    throw new TclError(
      `the evaluator's script ${isWiped ? 'wipes the model' : `replaces ${owners[0]}`}, to which random variable ` +
        `${variable.tag} is bound, so that the variable is lost`,
      'TCL LOOKUP EVALUATOR',
    ).withHint(`build the new one from $xrv(${variable.tag}), or define the parameter again in that script`);
  }
}
