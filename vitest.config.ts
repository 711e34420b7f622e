import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    // Generous, because no test judges speed: that is the benchmarks' job.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
