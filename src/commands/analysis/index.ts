import { algorithmCommand } from './algorithms.js';
import { analyzeCommands } from './analyze.js';
import { integratorCommand } from './integrators.js';
import { solverCommands } from './solvers.js';
import { testCommand } from './tests.js';

export const analysisCommands = [
  ...solverCommands,
  testCommand,
  algorithmCommand,
  integratorCommand,
  ...analyzeCommands,
];
