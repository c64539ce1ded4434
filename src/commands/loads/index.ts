import { pattern, patternCommands, patternTypes } from './patterns.js';
import { seriesTypes, timeSeries } from './series.js';

export const loadCommands = [timeSeries.command(seriesTypes), pattern.command(patternTypes), ...patternCommands];
