import { readFileSync, rmSync } from 'node:fs'
import { expect, inject, onTestFinished, test } from 'vitest'
import { launch } from '../browser/launch.js'
import { expectCases, NEED_A_PAGE, outputOf, runIn, serveApp } from './host.js'

// Next writes its own, and checks the app's types by it.
rmSync('test/frameworks/next/tsconfig.json', { force: true })
await runIn('next', 'next build')
const url = await serveApp('next', 'next start --hostname 127.0.0.1')

test('a server component compiles without strict, and calls', async () => {
  expect(readFileSync('test/frameworks/next/tsconfig.json', 'utf8')).toContain('"strict": false')
  expect(await outputOf(url)).toEqual(['/full', '2', '/tiny'])
})

test('the cases in a server component', async () =>
  expectCases(await outputOf(`${url}/cases`), NEED_A_PAGE))

test('of the add-ons, timeout alone switches memoisation off for a call with no signal', async () => {
  expect(await outputOf(`${url}/memo`)).toEqual([1, 1, 1, 2])
})

test('the cases in a client component', async () => {
  const browser = await launch('Chromium')
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.goto(`${url}/client?api=${inject('away')}`)
  const output = await page.waitForSelector('output', { timeout: 300_000 })
  expectCases(JSON.parse(await output.evaluate((element) => element.textContent)))
})

test.each(['node', 'edge'])('the cases in a route handler on the %s runtime', async (runtime) => {
  expectCases(await (await fetch(`${url}/api/${runtime}`)).json(), NEED_A_PAGE)
})

test("a route handler passes its request's headers on with a longer payload", async () => {
  const response = await fetch(`${url}/api/node`, { method: 'POST', body: '{"a":1}' })
  expect((await response.json()).body).toBe('{"a":1,"from":"the route handler"}')
})

test('a router in a route handler reads cookies, and leaves redirect() and notFound() to Next.js', async () => {
  const get = (path) =>
    fetch(`${url}/api/router/${path}`, { headers: { cookie: 'a=1' }, redirect: 'manual' })
  const [cookie, moved, missing] = await Promise.all(['cookies/a', 'moved', 'missing'].map(get))
  expect([
    await cookie.json(),
    moved.status,
    moved.headers.get('location'),
    missing.status,
  ]).toEqual(['1', 307, '/client', 404])
})
