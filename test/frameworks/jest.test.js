import { readFileSync, rmSync } from 'node:fs'
import { buildSync } from 'esbuild'
import { test } from 'vitest'
import { expectCases, runIn } from './host.js'

test('Jest with jsdom and CommonJS', async () => {
  const results = 'test/frameworks/jest/results.built.json'
  rmSync(results, { force: true })
  // Only the cases are converted. The package is required as it was packed.
  buildSync({
    entryPoints: ['test/frameworks/cases.js'],
    format: 'cjs',
    outfile: 'test/frameworks/jest/cases.built.js',
  })
  await runIn('jest', 'jest')
  expectCases(JSON.parse(readFileSync(results, 'utf8')), ['webStore', 'save'])
})
