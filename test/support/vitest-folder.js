import { defineConfig } from 'vitest/config'

/** The config for a folder of tests that start other programs, and so have their own command. */
export const configFor = (folder) =>
  defineConfig({
    test: {
      include: [`${folder}/*.test.js`],
      globalSetup: 'test/support/origins.js',
      fileParallelism: false,
      testTimeout: 60_000,
      hookTimeout: 120_000,
    },
  })
