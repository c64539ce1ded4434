import { demand, InputError } from '../../base/errors.js';
import { keyword, type Path } from '../../fem/component.js';
import { bindDamping } from '../../fem/domain/damping.js';
import type { Domain } from '../../fem/domain/domain.js';
import {
  bindElement,
  bindGauge,
  type Binding,
  bindNode,
  bindPattern,
  joinBindings,
} from '../../fem/domain/parameter.js';
import { UNDAMPED } from '../../fem/elements/element.js';
import type { Model } from '../../fem/model.js';
import { tryInt } from '../../tcl/index.js';
import type { Node } from '../../fem/domain/node.js';

const OWNERS = 'element, node, loadPattern, region or gauge';

/** The region's nodes for a mass or a coordinate, or else those of its elements that have the constant. */
function bindRegion(domain: Domain, tag: number, path: Path): Binding {
  const { nodes, elements } = domain.regions.get(tag);
  const ofNodes = ['mass', 'coord'].includes(keyword(path[0])) && path.length === 2;
  const reached = elements.filter((element) => element.targets(path).length > 0);
  const bindings = ofNodes
    ? nodes.map((node) => bindNode(domain, node, path))
    : (reached.length > 0 ? reached : elements).map((element) => bindElement(domain, element, path));
  demand(bindings.length > 0, `region ${tag} has no ${ofNodes ? 'nodes' : 'elements'}`);
  return joinBindings(`region ${tag} ${path.join(' ')}`, bindings);
}

function bindExactly(domain: Domain, words: Path): Binding {
  const owner = keyword(words[0]);
  const tag = tryInt(words[1] ?? '');
  const path = words.slice(2);
  const damping = owner === 'region' && !Object.hasOwn(UNDAMPED, path[0]) ? undefined : bindDamping(domain, words);
  if (damping) return damping;
  demand(tag !== undefined && path.length > 0, `expected ${OWNERS}, then its tag and a name`);
  switch (owner) {
    case 'element':
    case 'ele':
      return bindElement(domain, domain.elements.get(tag), path);
    case 'node':
      return bindNode(domain, domain.nodes.get(tag), path);
    case 'loadPattern':
    case 'pattern':
      return bindPattern(domain, domain.patterns.get(tag), path);
    case 'region':
      return bindRegion(domain, tag, path);
    case 'gauge':
      return bindGauge(domain, tag, path);
    default:
      throw new InputError(`expected ${OWNERS}, got "${words[0]}"`);
  }
}

/**
 * What `element 3 material 1 fy`, `node 2 coord 1`, `loadPattern 1 loadAtNode 2 1` or `rayleigh betaK` reaches. Words
 * after a complete path are taken for a remark, unless they hold a number or a flag.
 */
export function bindPath({ domain }: Model, words: Path): Binding {
  let fault: InputError | undefined;
  for (let length = words.length; !fault || length > 2; length--) {
    try {
      const binding = bindExactly(domain, words.slice(0, length));
      const surplus = words.slice(length);
      if (surplus.some((word) => /^[-+.\d]/.test(word) && Number(word) !== 0)) break;
      if (fault) domain.monitor.warn(`ignoring "${surplus.join(' ')}" after ${binding.label}`);
      return binding;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault ??= error;
    }
  }
  throw fault!;
}

/** A degree of freedom as scripts number it, checked and counted from 0. */
export function dofOf(node: Node, dof: number): number {
  demand(dof >= 1 && dof <= node.ndf, `node ${node.tag} has degrees of freedom 1 to ${node.ndf}, not ${dof}`);
  return dof - 1;
}

const MOTION_FIELDS = { disp: 'u', vel: 'v', accel: 'a' } as const;

/** One component of a node's motion. The degree of freedom counts from 1. */
export function nodeMotion({ domain }: Model, tag: number, motion: keyof typeof MOTION_FIELDS, dof: number): number {
  const node = domain.nodes.get(tag);
  return domain.motion[MOTION_FIELDS[motion]][node.offset + dofOf(node, dof)];
}
