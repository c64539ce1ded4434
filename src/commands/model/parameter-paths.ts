import { demand, InputError } from '../../base/errors.js';
import { keyword, type Path } from '../../fem/component.js';
import { bindElement, type Binding, bindNode, bindPattern } from '../../fem/domain/parameter.js';
import type { Model } from '../../fem/model.js';
import { tryInt } from '../../tcl/index.js';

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
