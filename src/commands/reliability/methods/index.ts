import type { CommandGroup } from '../../../session/declare/index.js';
import { aroundFormCommands } from './around-form.js';
import { repairCorrelations } from './correlation-repair.js';
import { epistemicCommands } from './epistemic.js';
import { randomField } from './random-field.js';
import { rankingCommands } from './ranking.js';
import { rareEventCommands } from './rare-events.js';
import { runResponseSurfaceAnalysis } from './response-surface.js';
import { statisticsCommands } from './statistics.js';

export const methodGroups: readonly CommandGroup[] = [
  {
    title: 'Rare events and surrogates',
    commands: [...rareEventCommands, runResponseSurfaceAnalysis, ...aroundFormCommands],
  },
  { title: 'Sensitivity ranking and statistics', commands: [...rankingCommands, ...statisticsCommands] },
  {
    title: 'Random fields and epistemic uncertainty',
    commands: [randomField, repairCorrelations, ...epistemicCommands],
  },
];
