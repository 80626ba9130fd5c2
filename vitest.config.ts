import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{app,bench,components,lib,scripts,test}/**/*.test.{ts,tsx}'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // As the command has it.
    execArgv: ['--expose-gc'],
  },
});
