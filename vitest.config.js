import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    globalSetup: 'test/support/origins.js',
    coverage: { include: ['src/*.ts'], reporter: 'text', thresholds: { 100: true } },
    projects: [
      {
        // `fetchlet` resolves through package.json's exports, to dist/.
        test: {
          name: 'built',
          include: ['test/**/*.test.js'],
          exclude: ['**/node_modules/**', 'test/browser/**', 'test/runtimes/**'],
          setupFiles: 'test/support/seed.js',
          testTimeout: 30_000,
        },
      },
      {
        // The client's tests once more, on its source, for the coverage.
        resolve: { alias: { fetchlet: resolve('src/index.ts') } },
        test: {
          name: 'source',
          include: ['test/client/*.test.js'],
          setupFiles: 'test/support/seed.js',
        },
      },
    ],
  },
})
