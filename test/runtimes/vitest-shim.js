// Stands in for `vitest` where it can't run. The matchers are vitest's own; only collecting and
// running the tests is done here, and the results go back to vitest in Node.
import { chai, JestAsymmetricMatchers, JestChaiExpect, JestExtend } from '@vitest/expect'

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin)
chai.config.truncateThreshold = 500

const tests = []

export const { expect } = chai
export const test = (name, run) => tests.push({ name, run })
export const inject = (name) => ORIGINS[name]

/** Resolves to `{ name, failure }` for each test. */
export const runTests = async () => {
  const results = []
  for (const { name, run } of tests) {
    let timer
    const deadline = new Promise((_, reject) => {
      timer = setTimeout(reject, 60_000, new Error('No result in a minute'))
    })
    try {
      await Promise.race([run(), deadline])
      results.push({ name })
    } catch (error) {
      results.push({ name, failure: `${error?.name}: ${error?.message}` })
    }
    clearTimeout(timer)
  }
  return results
}
