import { housekeepingCommands } from './housekeeping.js';
import { printCommands } from './print.js';

export const outputCommands = [...printCommands, ...housekeepingCommands];
