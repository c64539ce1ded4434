import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    exclude: ['test/browser/**'],
    // The queue's tests need redis-server, and have a command of their own.
    include: [mode === 'queue' ? 'test/queue/*.queue.ts' : 'test/**/*.test.ts'],
    // The source keeps no module state, so test files can share one loaded copy of it.
    isolate: false,
    server: { deps: { external: [/[\\/]dist[\\/]index\.js$/] } },
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
