// Damping that a script takes from eigen changes with the modes, and no variant has modes of its own.
import { same } from '../../numerics/vector.js';
import type { Domain } from '../domain/domain.js';
import type { Element } from '../elements/element.js';
import type { Variant } from './variant.js';

/** The numbers that the modes of the unloaded model follow from, as far as these elements and the nodes go. */
function stiffnessAndMass(domain: Domain, elements: readonly Element[]): Float64Array {
  const numbers = domain.nodes.all().flatMap(({ mass }) => mass);
  for (const element of elements) {
    const matrix = new Float64Array(element.dofs.length ** 2);
    element.initialTangent(matrix);
    numbers.push(...matrix);
    if (element.mass(matrix)) numbers.push(...matrix);
  }
  return Float64Array.from(numbers);
}

/** Whether a variant has another initial stiffness or mass, or earlier stages have displaced nonlinear elements otherwise. */
export function mayChangeModes(domain: Domain, variant: Variant): boolean {
  const isDisplaced = variant.motion.subarray(0, domain.motion.size).some((change) => change !== 0);
  if (isDisplaced && domain.elements.all().some((element) => !element.linear)) return true;
  const elements = domain.reachOf(() => variant.parameter?.bindings.forEach((binding) => binding.changed()));
  const own = stiffnessAndMass(domain, elements);
  try {
    return !same(
      own,
      variant.shifted(domain, 'reading', () => stiffnessAndMass(domain, elements)),
    );
  } finally {
    domain.rederive();
  }
}
