import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    // One for each core, since the browser's tests spend much of their time waiting.
    maxWorkers: '100%',
    // Generous, because no test judges speed: that is the benchmarks' job.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
