// One suite for every runtime: the tests that need nothing of Node.
import { readdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { build } from 'esbuild'
import { expect, inject, test } from 'vitest'
import { LIMITS } from './limits.js'

export const PORTABLE = [
  'client',
  'helpers',
  'middleware',
  'router',
  'tiny',
  'together',
  'typed',
].flatMap((folder) =>
  readdirSync(`test/${folder}`)
    .filter((name) => /(?<!\.node|\.slow)\.test\.js$/.test(name))
    .map((name) => `./test/${folder}/${name}`),
)

/** A script that defines `runSuite()`, with the built package inside unless a plugin replaces it. */
export const bundleSuite = async (files = PORTABLE, plugins = []) => {
  // The imports are lazy because workerd allows little outside a request.
  const contents = `
    import { runTests } from 'vitest'
    globalThis.runSuite = async () => {
      ${files.map((file) => `await import('${file}')`).join('\n')}
      return JSON.stringify(await runTests())
    }`
  const origins = Object.fromEntries(
    ['home', 'away', 'foreign', 'closed'].map((name) => [name, inject(name)]),
  )
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    alias: { vitest: resolve('test/runtimes/vitest-shim.js') },
    define: { ORIGINS: JSON.stringify(origins) },
    // Strict, as the same code is when it runs as modules.
    banner: { js: "'use strict';" },
    bundle: true,
    write: false,
    plugins,
  })
  return outputFiles[0].text
}

/** Reports a runtime's results as tests. One that is listed as a limit must fail, or the list is stale. */
export const report = (runtime, json, atLeast = 200) => {
  const results = JSON.parse(json)
  const limits = LIMITS.filter(({ runtimes }) => runtimes.includes(runtime)).flatMap(
    ({ tests }) => tests,
  )
  test('the suite ran', () => expect(results.length).toBeGreaterThanOrEqual(atLeast))
  for (const { name, failure } of results) {
    if (limits.includes(name)) test(`known limit: ${name}`, () => expect(failure).toBeDefined())
    else test(name, () => expect(failure, failure).toBeUndefined())
  }
}
