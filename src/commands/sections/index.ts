import { fiberCommands, fiberTypes } from './fiber.js';
import { resultantTypes } from './resultant.js';
import { section } from './section.js';

export const sectionCommands = [section.command([...resultantTypes, ...fiberTypes]), ...fiberCommands];
