import { groundCommands, groundPatterns } from './ground-motions.js';
import { pattern, patternCommands, plain } from './patterns.js';
import { seriesTypes, timeSeries } from './series.js';

export const loadCommands = [
  timeSeries.command(seriesTypes),
  pattern.command([plain, ...groundPatterns]),
  ...patternCommands,
  ...groundCommands,
];
