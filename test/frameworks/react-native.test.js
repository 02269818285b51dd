import { readFileSync } from 'node:fs'
import { expect, inject, test, vi } from 'vitest'
import { boot } from './device.js'
import { expectCases, runIn } from './host.js'

await runIn('react-native', 'metro build index.js --platform ios --minify true --out app.built.js')
const bundle = readFileSync('test/frameworks/react-native/app.built.js', 'utf8')
const LIMITS = ['charset', 'webStore']

test("the cases, with React Native's own signals", async () => {
  expectCases(await boot(bundle).runAll(inject('away')), LIMITS)
})

test('the cases, with the signals of abort-controller', async () => {
  const app = boot(bundle)
  app.bringBackPolyfill()
  expectCases(await app.runAll(inject('away')), LIMITS)
})

test('Metro leaves the warnings out', async () => {
  const warn = vi.fn()
  await boot(bundle, warn).fetcher(inject('away')).delete(undefined)
  expect(warn).not.toHaveBeenCalled()
})
