import { builderCommands } from './builder.js';
import { constraintCommands } from './constraints.js';
import { nodeCommands } from './nodes.js';
import { parameterCommands } from './parameters.js';

export const modelCommands = [...builderCommands, ...nodeCommands, ...constraintCommands, ...parameterCommands];
