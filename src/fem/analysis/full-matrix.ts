import { demand } from '../../base/errors.js';
import type { StructuralAnalysis } from './analysis.js';
import { MatrixChoice } from './integrators/matrix-choice.js';
import { addModalForces } from './modal-damping.js';

const MOST_EQUATIONS = 5000;

/** The matrix that an iteration would use now, by rows. */
export function fullMatrix({ equations, integrator }: StructuralAnalysis): Float64Array[] {
  const { size, domain, numbering, matrix, assembler } = equations;
  demand(
    size <= MOST_EQUATIONS,
    `there are ${size} equations, and the most that are written in full is ${MOST_EQUATIONS}`,
  );
  const { weights } = integrator;
  if (weights.damping !== 0) equations.dynamics.beginStep();
  equations.formMatrix(integrator instanceof MatrixChoice ? integrator.stiffness : 'current', weights);
  const { rowStart, columns } = assembler.pattern;
  return Array.from({ length: size }, (_, i) => {
    const row = new Float64Array(size);
    if (domain.modalDamping?.inMatrix) {
      const [velocity, forces] = [new Float64Array(domain.motion.size), new Float64Array(domain.motion.size)];
      row[i] = 1;
      numbering.spread(row, 1, velocity);
      addModalForces(domain, velocity, weights.damping, forces);
      numbering.reduce(forces, row);
    }
    for (let s = rowStart[i]; s < rowStart[i + 1]; s++) row[columns[s]] += matrix[s];
    return row;
  });
}
