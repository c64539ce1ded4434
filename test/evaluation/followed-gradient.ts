import { PerturbedSolver } from '../../src/fem/analysis/reference-run/perturbed-solver.js';
import { started } from '../support/reliability-script.js';

/** The gradient at the means, and how many steps of the perturbed runs were followed and how many were not. */
export function gradient(script: string, option = '') {
  const { session, run, file, host } = started(`${script}\ngradientEvaluator FiniteDifference -check ${option}`);
  const steps = { followed: 0, alone: 0 };
  const { solve } = PerturbedSolver.prototype;
  PerturbedSolver.prototype.solve = function (...args) {
    const solved = solve.apply(this, args);
    if (this.constructor === PerturbedSolver) steps[solved ? 'followed' : 'alone']++;
    return solved;
  };
  try {
    run('runFOSMAnalysis fosm.out');
  } finally {
    PerturbedSolver.prototype.solve = solve;
  }
  return { slopes: file('FFDgradients.out').trim().split('\n').map(Number), ...steps, session, run, host };
}
