import { configDefaults, defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/setup.ts'],
    // These need a browser: `npm run test:editor`.
    exclude: [...configDefaults.exclude, 'test/editor/**'],
    // A guard against hangs only. Speed is measured in bench/.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
