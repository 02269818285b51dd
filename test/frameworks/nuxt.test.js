import { readFileSync } from 'node:fs'
import { expect, inject, onTestFinished, test } from 'vitest'
import { launch } from '../browser/launch.js'
import { expectCases, NEED_A_PAGE, outputOf, runIn, serveApp } from './host.js'

await runIn('nuxt', 'nuxt build')
const url = await serveApp('nuxt', 'node .output/server/index.mjs')

test.each(['server/utils/client.js', 'app/composables/useUser.js'])('the docs print %s', (file) => {
  expect(readFileSync('docs/frameworks.md', 'utf8')).toContain(
    readFileSync(`test/frameworks/nuxt/${file}`, 'utf8'),
  )
})

test('the cases, on the server', async () => {
  expectCases(await (await fetch(`${url}/cases`)).json(), NEED_A_PAGE)
})

test("the wrapper keeps the call's headers and the visitor's cookie; event.fetch alone loses the call's", async () => {
  const response = await fetch(`${url}/headers`, { headers: { cookie: 'a=1' } })
  const own = { authorization: 'mine', type: 'application/json' }
  const { wrapped, native, bare } = await response.json()
  expect([wrapped, native, bare.authorization]).toEqual([{ ...own, cookie: 'a=1' }, own, undefined])
})

test('a 404 in useAsyncData stays a 404 through createError alone', async () => {
  expect(await outputOf(`${url}/?id=1`)).toEqual({ name: 'Zoë' })
  const statusOf = async (query) => (await fetch(`${url}/?${query}`)).status
  expect([await statusOf('id=2'), await statusOf('id=2&bare=1')]).toEqual([404, 500])
})

test('it hydrates with no second request, and runs the cases in the browser', async () => {
  const browser = await launch('Chromium')
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const paths = []
  page.on('request', (request) => paths.push(new URL(request.url()).pathname))
  await page.goto(`${url}/?id=1&api=${inject('away')}`)
  await page.waitForSelector('[data-results]', { timeout: 300_000 })
  expectCases(JSON.parse(await page.evaluate('document.body.dataset.results')))
  expect(paths.filter((path) => path.startsWith('/api'))).toEqual([])
})
