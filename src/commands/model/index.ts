import { builderCommands } from './builder.js';
import { constraintCommands } from './constraints.js';
import { dampingCommands } from './damping.js';
import { nodeCommands } from './nodes.js';
import { region } from './region.js';

export const modelCommands = [...builderCommands, ...nodeCommands, ...constraintCommands, ...dampingCommands, region];
