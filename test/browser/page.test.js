import { once } from 'node:events'
import { serve } from '@hono/node-server'
import { afterAll, describe, expect, inject, onTestFinished, test } from 'vitest'
import { AutoRouter, cors, json } from '../../dist/router.js'
import { bundleSuite, report } from '../runtimes/suite.js'
import { reply } from '../support/portable.js'
import { launch } from './launch.js'

const suite = await bundleSuite()

describe.each(['Chromium', 'Firefox'])('a page in %s', async (name) => {
  const browser = await launch(name)
  afterAll(() => browser.close())
  const page = await browser.newPage()
  const open = (origin) => page.goto(`${inject(origin)}/pages/a/b`)

  await open('home')
  await page.addScriptTag({ content: suite })
  report(name, await page.evaluate('runSuite()'))

  test('the global script defines fetchlet and nothing else', async () => {
    await open('home')
    const globals = () => page.evaluate('Object.keys(window)')
    const before = await globals()
    await page.addScriptTag({ path: 'dist/fetchlet.min.js' })
    expect((await globals()).filter((name) => !before.includes(name))).toEqual(['fetchlet'])
    expect((await page.evaluate("fetchlet.fetcher('/api').get('users')")).url).toBe('/api/users')
  })

  test('no-cors resolves, and a manual redirect is an error that names it', async () => {
    await open('home')
    await page.addScriptTag({ path: 'snippet.min.js' })
    const outcomes = await page.evaluate(
      (foreign, moved) =>
        Promise.all([
          fetcher(foreign).post('/', 'a', { mode: 'no-cors' }).then(String),
          fetcher().get(moved, { redirect: 'manual' }).catch(String),
        ]),
      inject('foreign'),
      reply({ status: 302, headers: { location: '/' } }),
    )
    expect(outcomes).toEqual(['undefined', 'Error: opaqueredirect'])
  })

  test("the router's cors lets one origin in, and keeps another out", async () => {
    let calls = 0
    const { preflight, corsify } = cors({
      origin: inject('home'),
      credentials: true,
      exposeHeaders: 'x-calls',
    })
    const app = AutoRouter({ before: [preflight], finally: [corsify] })
      .get('/', () => 'open')
      .put('/', ({ headers }) =>
        json(headers.get('authorization'), { headers: { 'x-calls': ++calls } }),
      )
    const server = serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' })
    onTestFinished(() => server.close())
    await once(server, 'listening')

    const callFrom = async (origin) => {
      await open(origin)
      await page.addScriptTag({ path: 'snippet.min.js' })
      return page.evaluate((base) => {
        const api = fetcher(base, { credentials: 'include' })
        const put = api
          .put([1], { headers: { authorization: 'a' }, parse: false })
          .then(async (response) => [await response.json(), response.headers.get('x-calls')])
        return Promise.all(
          [api.get(), put, api.get('/none')].map((call) =>
            call.catch((error) => error.status ?? error.name),
          ),
        )
      }, `http://127.0.0.1:${server.address().port}`)
    }
    expect(await callFrom('home')).toEqual(['open', ['a', '1'], 404])
    expect([await callFrom('foreign'), calls]).toEqual([['TypeError', 'TypeError', 'TypeError'], 1])
  })
})
