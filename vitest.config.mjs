import { defineConfig } from 'vitest/config';

/** These need redis-server and OpenSees, and have commands of their own. */
const suites = { queue: 'test/queue/*.queue.ts', peer: 'test/peer/**/*.peer.ts' };

export default defineConfig(({ mode }) => ({
  oxc: { include: /\.c?ts$/ },
  test: {
    exclude: ['test/browser/**'],
    include: [suites[mode] ?? 'test/**/*.test.ts'],
    globalSetup: mode === 'peer' ? ['test/peer/support/summary.ts'] : [],
    // The source keeps no module state, so test files can share one loaded copy of it.
    isolate: false,
    server: { deps: { external: [/[\\/]dist[\\/]index\.js$/] } },
    maxWorkers: 2,
    // Transforming the source takes longer than most test files do.
    experimental: { fsModuleCache: true },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
