import type { CommandGroup } from '../../session/declare/index.js';
import { formQueries } from './analyses/form-queries.js';
import { runFORMAnalysis } from './analyses/form.js';
import { runFOSMAnalysis } from './analyses/fosm.js';
import { runMonteCarloResponseAnalysis } from './analyses/monte-carlo-response.js';
import { runOutCrossingAnalysis } from './analyses/out-crossing.js';
import { runParametricReliabilityAnalysis } from './analyses/parametric.js';
import { samplingCommands } from './analyses/sampling.js';
import { runSORMAnalysis } from './analyses/sorm.js';
import { runSystemAnalysis } from './analyses/system.js';
import { runGFunVizAnalysis } from './analyses/visualisation.js';
import { domainCommands } from './domain.js';
import { evaluatorCommands } from './tools/evaluators.js';
import { correlationCommands } from './problem/correlations.js';
import { functionCommands } from './problem/functions.js';
import { positionerCommands } from './problem/positioners.js';
import { randomVariableCommand } from './problem/variables.js';
import { randomProcessCommands } from './processes/definitions.js';
import { problemQueries } from './queries.js';
import { curvatureCommands } from './tools/curvatures.js';
import { gradientCommand } from './tools/gradients.js';
import { probabilityCommands } from './tools/probability.js';
import { searchCommands } from './tools/search.js';
import { stepCommands } from './tools/steps.js';
import { noted } from './tools/tool-family.js';
import { unsupportedCommands } from './unsupported.js';
import { aroundFormCommands } from './analyses/around-form.js';
import { epistemicCommands } from './analyses/epistemic.js';
import { randomField } from './problem/random-field.js';
import { rankingCommands } from './analyses/ranking.js';
import { rareEventCommands } from './analyses/rare-events.js';
import { runResponseSurfaceAnalysis } from './analyses/response-surface.js';
import { statisticsCommands } from './analyses/statistics.js';
import { repairCommand } from './problem/correlation-repair.js';

const problemCommands = [randomVariableCommand, ...correlationCommands, ...positionerCommands, ...functionCommands];
const toolCommands = [
  ...probabilityCommands,
  ...evaluatorCommands,
  gradientCommand,
  ...stepCommands,
  ...searchCommands,
  ...curvatureCommands,
];
const analysisCommands = [
  runFORMAnalysis,
  ...formQueries,
  runFOSMAnalysis,
  runSORMAnalysis,
  ...samplingCommands,
  runMonteCarloResponseAnalysis,
  runSystemAnalysis,
  runParametricReliabilityAnalysis,
  runOutCrossingAnalysis,
  runGFunVizAnalysis,
];

export const reliabilityGroups: readonly CommandGroup[] = [
  { title: 'Reliability problems', commands: [...domainCommands, ...problemCommands, ...problemQueries] },
  { title: 'Random processes', commands: randomProcessCommands },
  { title: 'Reliability tools', commands: toolCommands.map(noted) },
  { title: 'Reliability analyses', commands: [...analysisCommands, ...unsupportedCommands] },
  {
    title: 'Rare events and surrogates',
    commands: [...rareEventCommands, runResponseSurfaceAnalysis, ...aroundFormCommands],
  },
  { title: 'Sensitivity ranking and statistics', commands: [...rankingCommands, ...statisticsCommands] },
  {
    title: 'Random fields and epistemic uncertainty',
    commands: [randomField, repairCommand, ...epistemicCommands],
  },
];
