import { InputError } from '../../base/errors.js';
import { highestModes, lowestModes, ModeEquationError } from '../../numerics/eigen/modes.js';
import { diagonalSlots } from '../../numerics/linear/sparse.js';
import type { Mode } from '../domain/modes.js';
import { type Equations, STATIC } from './equations.js';

export interface EigenProblem {
  readonly count: number;
  /** Whether the identity stands in for the mass. */
  readonly standard: boolean;
  readonly largest: boolean;
}

/** Modes of the present tangent stiffness, ascending. They are fewer than asked for when the rest have no mass. */
export function findModes(equations: Equations, { count, standard, largest }: EigenProblem): Mode[] {
  const { domain, numbering, assembler, dynamics } = equations;
  const mass = standard ? new Float64Array(equations.matrix.length) : dynamics.mass.values;
  if (standard) for (const slot of diagonalSlots(assembler.pattern)) mass[slot] = 1;
  if (mass.every((value) => value === 0)) throw new InputError('no free degree of freedom has mass');
  equations.formMatrix('current', STATIC);
  try {
    const find = largest ? highestModes : lowestModes;
    const poll = (): void => domain.monitor.poll();
    const { matrix: stiffness, solver } = equations;
    const { values, vectors } = find(
      { pattern: assembler.pattern, stiffness, mass, solver, heap: domain.heap, poll },
      count,
    );
    return values.map((eigenvalue, i) => {
      const [shape, inertia] = [new Float64Array(domain.motion.size), new Float64Array(domain.motion.size)];
      numbering.spread(vectors[i], 1, shape);
      dynamics.mass.addProduct(shape, 1, inertia);
      return { eigenvalue, shape, inertia };
    });
  } catch (error) {
    if (!(error instanceof ModeEquationError)) throw error;
    throw new InputError(`${numbering.describe(error.equation)} ${error.fault}`);
  }
}
