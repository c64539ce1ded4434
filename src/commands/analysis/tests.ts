import {
  ConvergenceTest,
  correctionEnergy,
  correctionNorm,
  type Measure,
  residualNorm,
} from '../../fem/analysis/convergence.js';
import { count, family, real, type TypeDeclaration } from '../declare/index.js';
import { choose } from './settings.js';

const test = family<ConvergenceTest>('test', {
  summary: 'Chooses when an iteration has converged.',
  tag: 'none',
  install: (chosen, context) => choose(context, 'test', chosen),
});

function measured(name: string, summary: string, measure: Measure): TypeDeclaration<ConvergenceTest> {
  return test(name, {
    summary,
    args: [real('tolerance'), count('maxIterations')],
    build: ({ tolerance, maxIterations }) => new ConvergenceTest(name, measure, tolerance, maxIterations),
  });
}

export const testCommand = test.command([
  measured('NormDispIncr', 'The norm of the last correction of the displacements.', correctionNorm),
  measured('NormUnbalance', 'The norm of the unbalanced forces.', residualNorm),
  measured('EnergyIncr', 'Half the product of the last correction and the unbalanced forces.', correctionEnergy),
]);
