import { expect, inject, onTestFinished, test } from 'vitest'
import { launch } from '../browser/launch.js'
import { expectCases, NEED_A_PAGE, outputOf, runIn, serveApp } from './host.js'

await runIn('sveltekit', 'vite build')
const url = await serveApp('sveltekit', 'node build')
const ITEMS = ['one', 'two', 'three', 'four', 'five', 'six'].map((name) => ({ name, owner: 'Zoë' }))

test('a universal load renders on the server, and an error keeps its body', async () => {
  expect(await outputOf(url)).toEqual(ITEMS)
  expect(await outputOf(`${url}/?gone`)).toEqual({ name: 'gone', owner: 'Zoë' })
})

test('it hydrates with no second request', async () => {
  const browser = await launch('Chromium')
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const paths = []
  page.on('request', (request) => paths.push(new URL(request.url()).pathname))
  await page.goto(url)
  await page.waitForSelector('[data-hydrated]', { timeout: 300_000 })
  expect(JSON.parse(await page.evaluate('document.body.dataset.hydrated'))).toEqual(ITEMS)
  expect([paths[0], ...paths.filter((path) => path.startsWith('/api'))]).toEqual(['/'])
})

test("the cases with load's fetch", async () => {
  expectCases(await outputOf(`${url}/cases?api=${inject('away')}`), NEED_A_PAGE)
})
