import { plateSectionTypes } from './plates.js';
import { fiberCommands, fiberTypes } from './fiber.js';
import { resultantTypes } from './resultant.js';
import { section } from './section.js';
import { yieldSurfaceCommands, yieldSurfaceSection } from './yield-surfaces.js';

export const sectionCommands = [
  section.command([...resultantTypes, ...fiberTypes, yieldSurfaceSection, ...plateSectionTypes]),
  ...fiberCommands,
  ...yieldSurfaceCommands,
];
