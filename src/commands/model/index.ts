import { builderCommands } from './builder.js';
import { constraintCommands } from './constraints.js';
import { dampingCommands } from './damping.js';
import { nodeCommands } from './nodes.js';
import { parameterCommands } from './parameters.js';
import { region } from './region.js';
import { remove, removeTypes } from './remove.js';

export const modelCommands = [
  ...builderCommands,
  ...nodeCommands,
  ...constraintCommands,
  ...dampingCommands,
  region,
  remove.command(removeTypes),
  ...parameterCommands,
];
