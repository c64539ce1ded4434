import { algorithmCommand } from './algorithms.js';
import { analyzeCommands } from './analyze.js';
import { modalCommands } from './modes.js';
import { integratorCommand } from './integrators.js';
import { solverCommands } from './solvers.js';
import { spectrumCommands } from './spectrum.js';
import { testCommand, testQueries } from './tests.js';

export const analysisCommands = [
  ...solverCommands,
  testCommand,
  ...testQueries,
  algorithmCommand,
  integratorCommand,
  ...analyzeCommands,
  ...modalCommands,
  ...spectrumCommands,
];
