import { readFileSync } from 'node:fs'
import { expect, inject, test, vi } from 'vitest'
import { boot } from './device.js'
import { expectCases, NEED_A_PAGE, runIn } from './host.js'

await runIn('react-native', 'metro build index.js --platform ios --minify true --out app.built.js')
const bundle = readFileSync('test/frameworks/react-native/app.built.js', 'utf8')
const LIMITS = ['charset', 'webStore', ...NEED_A_PAGE]

test("the cases, with React Native's own signals", async () => {
  expectCases(await boot(bundle).runAll(inject('away')), LIMITS)
})

test('the cases, with the signals of abort-controller', async () => {
  const app = boot(bundle)
  app.bringBackPolyfill()
  expectCases(await app.runAll(inject('away')), LIMITS)
})

test('a file on the device is one part of a form', async () => {
  const { fetcher, form } = boot(bundle)
  const photos = [{ uri: 'file:///a.png', name: 'a.png', type: 'image/png' }]
  const { body } = await fetcher(inject('away')).post('/', form({ photos }))
  expect(body).toMatch(
    /name="photos\[]"; filename="a.png".*image\/png.*the file at file:\/\/\/a.png/s,
  )
})

test('Metro gives the warnings to fetchlet/dev alone', async () => {
  const warn = vi.fn()
  await boot(bundle, warn).fetcher(inject('away')).delete(undefined)
  expect(warn).not.toHaveBeenCalled()
  await boot(bundle, warn).devFetcher(inject('away')).delete(undefined)
  expect(warn).toHaveBeenCalledOnce()
})
