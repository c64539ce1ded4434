import { double } from '../../tcl/index.js';
import { command } from '../declare/index.js';
import { elementQueries } from './elements.js';
import { nodeQueries } from './nodes.js';

const getTime = command('getTime', {
  summary: 'The time, or the pseudo-time of a static analysis.',
  query: true,
  args: [],
  run: (_, { domain }) => double(domain.clock.reading),
});

export const queryCommands = [getTime, ...nodeQueries, ...elementQueries];
