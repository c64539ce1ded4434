import type { CommandGroup } from '../../session/declare/index.js';
import { damageModelCommand } from '../recorders/damage.js';
import { decisionCommands } from './decisions.js';
import { gaugeCommands } from './gauges.js';
import { logged } from './declare.js';
import { hazardCommands } from './hazard.js';
import { lossCommands } from './loss.js';
import { pushoverCommands } from './pushover.js';
import { recordSuite } from './record-suite.js';
import { recordCommands } from './records.js';
import { sectionStudyCommands } from './sections.js';
import { stochasticMotionCommands } from './stochastic-motion.js';

export const seismicGroups: readonly CommandGroup[] = [
  {
    title: 'Ground motion and hazard',
    commands: [...recordCommands, ...hazardCommands, logged(recordSuite)],
  },
  { title: 'Random ground motion', commands: stochasticMotionCommands },
  {
    title: 'Demand, damage and capacity',
    commands: [...gaugeCommands, damageModelCommand, ...pushoverCommands, ...sectionStudyCommands],
  },
  { title: 'Loss and decisions', commands: [...lossCommands, ...decisionCommands] },
];
