import { double } from '../../tcl/index.js';
import { command, reference } from '../../session/declare/index.js';

const getTime = command('getTime', {
  summary: 'The time, or the pseudo-time of a static analysis.',
  query: true,
  replay: { reads: 'time' },
  args: [],
  run: (_, { domain }) => double(domain.clock.reading),
});

const getLoadFactor = command('getLoadFactor', {
  summary: "A pattern's present factor. That of a UniformExcitation is the ground's acceleration.",
  query: true,
  replay: { reads: 'response' },
  args: [reference('pattern', (domain) => domain.patterns)],
  run: ({ pattern }) => double(pattern.factor),
});

export const loadQueries = [getTime, getLoadFactor];
