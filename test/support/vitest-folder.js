import { defineConfig } from 'vitest/config'

/** The config for a folder of tests that start other programs, and so have their own command. */
export const configFor = (folder, ...setups) =>
  defineConfig({
    test: {
      include: [`${folder}/*.test.js`],
      globalSetup: ['test/support/origins.js', ...setups],
      reporters: 'dot',
      silent: 'passed-only',
      fileParallelism: false,
      // These only end a test that hangs: a busy machine must not reach them.
      testTimeout: 600_000,
      hookTimeout: 600_000,
    },
  })
