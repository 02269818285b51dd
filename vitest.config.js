import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'

/** Vite would pick the development build for `fetchlet`, so each project names the one it tests. */
const project = (name, client, test, tiny = 'dist/tiny.js') => ({
  resolve: {
    alias: [
      { find: /^fetchlet$/, replacement: resolve(client) },
      { find: /^fetchlet\/tiny$/, replacement: resolve(tiny) },
    ],
  },
  // The limit only ends a test that hangs: a busy machine must not reach it.
  test: { name, setupFiles: 'test/support/seed.js', testTimeout: 300_000, ...test },
})

export default defineConfig({
  test: {
    maxWorkers: '100%',
    reporters: 'dot',
    silent: 'passed-only',
    globalSetup: 'test/support/origins.js',
    coverage: {
      include: ['src/tiny/{fetcher,probe}.ts', 'src/client/*.ts'],
      reporter: 'text-summary',
      thresholds: { 100: true },
    },
    projects: [
      project('built', 'dist/index.js', {
        include: ['test/**/*.test.js'],
        exclude: [
          '**/node_modules/**',
          '**/*.slow.test.js',
          'test/{browser,frameworks,runtimes,third-party}/**',
        ],
      }),
      // What is slow by nature: packing and installing, the compiler's settings, and huge bodies.
      project('slow', 'dist/index.js', { include: ['test/*/*.slow.test.js'] }),
      project('slow development', 'dist/dev.js', {
        include: ['test/together/sharing.node.test.js'],
      }),
      // The client's tests twice more: on the source for the coverage, and on the development build.
      project(
        'source',
        'src/index.ts',
        { include: ['test/client/*.test.js'] },
        'src/tiny/index.ts',
      ),
      project(
        'development',
        'dist/dev.js',
        {
          include: [
            'test/{client,tiny}/*.test.js',
            'test/middleware/{bearer,cache,charset,dedupe,progress,retry,timeout}.test.js',
            'test/helpers/{ndjson,paginate}.test.js',
            'test/together/add-ons.test.js',
          ],
          silent: true,
        },
        'dist/tiny-dev.js',
      ),
    ],
  },
})
