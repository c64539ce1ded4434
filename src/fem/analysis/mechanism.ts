import { diagonalSlots } from '../../numerics/linear/sparse.js';
import { dot, norm } from '../../numerics/vector.js';
import type { Domain } from '../domain/domain.js';
import type { Equations } from './equations.js';

/** A solution is a mechanism's motion if the work along it is below this part of what the diagonal alone would take. */
const LOST_STIFFNESS = 1e-13;

/**
 * The size of the part of a residual that acts on a mechanism, from its solution by a singular matrix; or 0. Round-off
 * alone resists that part, so it equals the round-off of the forces that the solution stands for.
 */
export function loadOnMechanism({ matrix, assembler }: Equations, residual: Float64Array, x: Float64Array): number {
  const slots = diagonalSlots(assembler.pattern);
  const forces = x.map((value, i) => Math.abs(matrix[slots[i]]) * value);
  if (Math.abs(dot(x, residual)) > LOST_STIFFNESS * dot(x, forces)) return 0;
  return Math.min(norm(residual), Number.EPSILON * norm(forces));
}

/** Whether the step has moved one end of an element past the other by more than its length, as when a frame falls over. */
export function hasSwung({ elements, motion: { u, last } }: Domain): boolean {
  return elements.all().some(({ nodes: [i, j] }) => {
    if (!j) return false;
    const moved = (node: typeof i, d: number): number =>
      d < node.ndf ? u[node.offset + d] - last.u[node.offset + d] : 0;
    const length = Math.hypot(...i.coordinates.map((x, d) => j.coordinates[d] - x));
    return length > 0 && Math.hypot(...i.coordinates.map((_, d) => moved(j, d) - moved(i, d))) > length;
  });
}

/** Whether the matrix last factorised is known to give way under some disturbance. */
export function isUnstable({ solver }: Equations): boolean {
  return (solver.negativePivots() ?? 0) > 0 || solver.determinantSign() < 0;
}
