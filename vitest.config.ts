import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The limits are promised under a heap of 1 GB.
  test: { include: ['src/**/*.test.ts'], testTimeout: 120_000, execArgv: ['--max-old-space-size=1024'] },
});
