import { elementQueries } from './elements.js';
import { loadQueries } from './loads.js';
import { modelQueries } from './model.js';
import { nodeQueries } from './nodes.js';

export const queryCommands = [...modelQueries, ...loadQueries, ...nodeQueries, ...elementQueries];
