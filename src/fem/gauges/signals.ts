// Single numbers of a model's trial state, for gauges to follow. Degrees of freedom and axes count from 0.
import { demand } from '../../base/errors.js';
import type { Path } from '../component.js';
import type { Domain } from '../domain/domain.js';
import { elementResponse } from '../domain/forces.js';
import type { Kinematics } from '../domain/motion.js';
import type { Node } from '../domain/node.js';
import { rigidMotion } from '../domain/rigid-body.js';
import type { Element } from '../elements/element.js';
import { UniformExcitation } from '../loads/uniform-excitation.js';
import { extremeStrain, fibersWithin } from '../sections/studies/fiber-strains.js';

export interface Signal {
  read(): number;
  /** Says that it reads only the nodes, or those and the ground's history. */
  readonly reads?: 'nodes' | 'ground';
  /** The elements whose single fibres it reads, which sensitivities must then keep up to date. */
  readonly fibersOf?: readonly Element[];
}

function indexOf(node: Node, dof: number): number {
  demand(dof < node.ndf, `node ${node.tag} has only ${node.ndf} degrees of freedom`);
  return node.offset + dof;
}

export function motionSignal(domain: Domain, node: Node, dof: number, field: keyof Kinematics): Signal {
  const index = indexOf(node, dof);
  return { reads: 'nodes', read: () => domain.motion[field][index] };
}

const GROUND_PARTS = { u: 'disp', v: 'vel', a: 'accel' } as const;

/** The node's own motion plus that of the ground under every UniformExcitation. */
export function absoluteSignal(domain: Domain, node: Node, dof: number, field: keyof Kinematics): Signal {
  const relative = motionSignal(domain, node, dof, field);
  return {
    reads: 'ground',
    read() {
      let total = relative.read();
      for (const pattern of domain.patterns.all()) {
        if (!(pattern instanceof UniformExcitation)) continue;
        const share = rigidMotion(node.coordinates, pattern.direction).find(([moved]) => moved === dof)?.[1];
        if (share) total += share * pattern.motion.at(GROUND_PARTS[field], domain.clock.time);
      }
      return total;
    },
  };
}

/** The second node's displacement less the first's. With an axis, it is divided by their distance along that. */
export function differenceSignal(domain: Domain, first: Node, second: Node, dof: number, axis?: number): Signal {
  const [from, to] = [indexOf(first, dof), indexOf(second, dof)];
  const height = (): number => (axis === undefined ? 1 : Math.abs(second.coordinates[axis] - first.coordinates[axis]));
  demand(height() > 0, `nodes ${first.tag} and ${second.tag} are no distance apart along that axis`);
  return { reads: 'nodes', read: () => (domain.motion.u[to] - domain.motion.u[from]) / height() };
}

export function elementSignal(domain: Domain, element: Element, path: Path, component: number): Signal {
  const response = elementResponse(domain, element, path);
  const named = `"${path.join(' ')}"`;
  demand(response !== undefined, `element ${element.tag} (${element.type}) has no response ${named}`);
  const { length } = response.labels;
  demand(component < length, `${named} of element ${element.tag} has only ${length} components`);
  return {
    read: () => response.read()[component],
    fibersOf: path.some((word) => word.includes('fiber')) ? [element] : [],
  };
}

/** The largest (sign 1) or the least (sign −1) strain among some elements' fibres. */
export function strainSignal(elements: readonly Element[], sign: number, material?: number): Signal {
  const fibers = fibersWithin(elements, material, `element ${elements.map(({ tag }) => tag).join(', ')}`);
  return { read: () => extremeStrain(fibers, sign), fibersOf: elements };
}
