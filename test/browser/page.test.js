import { once } from 'node:events'
import { serve } from '@hono/node-server'
import { afterAll, describe, expect, inject, onTestFinished, test } from 'vitest'
import { AutoRouter, cors, json } from '../../dist/router.js'
import { bundleSuite, report } from '../runtimes/suite.js'
import { reply } from '../support/portable.js'
import { routesWithCors } from '../support/routes.js'
import { serve as serveOwn } from '../support/serve.js'
import { expectUpload, SIZE, serveSlowly, uploadPattern } from '../support/slow-upload.js'
import { readAcrossCollections } from './collections.js'
import { launch } from './launch.js'

const suite = await bundleSuite()

describe.each(['Chromium', 'Firefox', 'WebKitGTK'])('a page in %s', async (name) => {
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

  const load = async (url) => {
    await page.goto(url)
    await page.addScriptTag({ path: 'dist/fetchlet.min.js' })
  }

  test('50 MB reach a slow server intact, with reports on the way', async () => {
    const url = await serveSlowly()
    await load(url)
    expectUpload(await page.evaluate(uploadPattern, url, SIZE))
  })

  test.each(['progress', 'charset', 'dedupe', 'maxBytes'])(
    'through %s, a body that only its reader holds outlives a collection',
    async (middleware) => {
      let streaming
      const server = await serveOwn(({ url }, response) => {
        response.writeHead(200, { 'access-control-allow-origin': '*', 'content-type': 'text/csv' })
        if (url === '/finish') {
          streaming.end('b')
          return response.end()
        }
        streaming = response
        response.write('a'.repeat(2000))
      })
      await load(`${inject('home')}/pages/a`)
      expect(await page.evaluate(readAcrossCollections, server.url, middleware)).toBe(2001)
    },
  )

  test.each([
    ['Angular and Laravel', 'XSRF-TOKEN=a%3D', '', {}, { 'x-xsrf-token': 'a=' }],
    [
      'Laravel, whose <meta> is out of date',
      'XSRF-TOKEN=fresh',
      '<meta name=csrf-token content=old>',
      {},
      { 'x-xsrf-token': 'fresh' },
    ],
    [
      "Rails, beside another app's cookie",
      'XSRF-TOKEN=other',
      '<meta name=csrf-param content=authenticity_token><meta name=csrf-token content=d>',
      {},
      { 'x-xsrf-token': 'other', 'x-csrf-token': 'd' },
    ],
    ['Django', 'csrftoken=b', '', {}, { 'x-csrftoken': 'b' }],
    [
      'Django, with its cookie hidden',
      'csrftoken=b; HttpOnly',
      '<input name=csrfmiddlewaretoken value=c>',
      {},
      { 'x-csrftoken': 'c' },
    ],
    ['Tornado and Jupyter', '_xsrf=2|e', '', {}, { 'x-xsrftoken': '2|e' }],
    ['Rails', 'not-XSRF-TOKEN=x', '<meta name=csrf-token content=d>', {}, { 'x-csrf-token': 'd' }],
    [
      'a site of its own',
      'own=e',
      '<meta name=csrf-token content=d>',
      { cookie: 'own', header: 'x-own' },
      { 'x-own': 'e' },
    ],
  ])(
    'xsrf on a page of %s sends the token there, and nowhere else',
    async (_, cookie, html, options, expected) => {
      const other = await serveOwn(routesWithCors)
      const site = await serveOwn(({ url }, response) => {
        if (url === '/moved') return response.writeHead(307, { location: other.url }).end()
        // Cookies know no ports, so the last call takes this one away again.
        const headers = {
          'content-type': 'text/html',
          'set-cookie': url === '/end' ? `${cookie}; Max-Age=0` : cookie,
        }
        response.writeHead(200, headers).end(`<!doctype html><base href="${other.url}">${html}`)
      })
      await load(site.url)
      await page.evaluate(
        async (options, other) => {
          const api = fetchlet.fetcher(location.origin, {
            use: [fetchlet.xsrf(options)],
            array: true,
          })
          for (const url of ['/write', other, '/moved']) await api.post(url, {})
          await api.get('/end')
        },
        options,
        other.url,
      )
      const tokensOf = ({ headers }) =>
        Object.fromEntries(Object.entries(headers).filter(([name]) => name.startsWith('x-')))
      expect(tokensOf(site.requests.find(({ url }) => url === '/write'))).toEqual(expected)
      expect(other.requests.filter(({ method }) => method === 'POST').map(tokensOf)).toEqual([{}])
    },
  )

  test('what XMLHttpRequest has downloaded is no silence to an idle timeout', async () => {
    let held
    const site = await serveOwn(({ method, url }, response) => {
      if (method === 'POST') {
        held = response.writeHead(200, { 'content-type': 'application/json' })
        return held.write(' '.repeat(4096))
      }
      if (url === '/end') held.end('1')
      response.writeHead(200, { 'content-type': 'text/html' }).end()
    })
    await load(site.url)
    const result = await page.evaluate(() => {
      const { setTimeout: set } = window
      let starts = 0
      // The clock starts for the call, twice for the upload, and then for the download.
      window.setTimeout = (act, ms) => {
        if (ms === 600_000 && ++starts === 4) fetch('/end')
        return set(act, ms)
      }
      const use = [fetchlet.timeout(600_000, { idle: true }), fetchlet.uploadProgress(() => {})]
      return fetchlet.fetcher({ use }).post('/', 'a')
    })
    expect(result).toBe(1)
  })

  test('xsrf keeps Origin under no-referrer, reaches listed origins, and follows no redirect elsewhere', async () => {
    const other = await serveOwn(routesWithCors)
    const moving = (request, response) =>
      request.method === 'POST' && request.url === '/moved'
        ? response.writeHead(307, { location: other.url, 'access-control-allow-origin': '*' }).end()
        : routesWithCors(request, response)
    const listed = await serveOwn(moving)
    const site = await serveOwn((request, response) =>
      request.method === 'POST'
        ? moving(request, response)
        : response
            .writeHead(200, { 'content-type': 'text/html', 'referrer-policy': 'no-referrer' })
            .end('<meta name=csrf-token content=t>'),
    )
    await load(site.url)
    const outcomes = await page.evaluate(async (listed) => {
      const use = [fetchlet.xsrf({ origins: [listed] }), fetchlet.uploadProgress(() => {})]
      const post = (url) =>
        fetchlet
          .fetcher({ use })
          .post(url, 'a')
          .then(
            ({ headers }) => [headers.origin, headers['x-csrf-token']],
            ({ name }) => name,
          )
      return [
        await post('/'),
        await post('/moved'),
        (await post(listed))[1],
        await post(`${listed}/moved`),
      ]
    }, listed.url)
    expect([outcomes, other.requests]).toEqual([
      [[site.url, 't'], 'TypeError', 't', 'TypeError'],
      [],
    ])
  })

  test('the cache revalidates across origins, with no preflight', async () => {
    const server = await serveOwn(({ headers }, response) =>
      response
        .writeHead(headers['if-none-match'] ? 304 : 200, {
          'access-control-allow-origin': '*',
          'access-control-expose-headers': 'etag',
          'content-type': 'text/plain',
          etag: '"1"',
        })
        .end('body'),
    )
    await load(`${inject('home')}/pages/a`)
    const bodies = await page.evaluate(async (url) => {
      const api = fetchlet.fetcher(url, { use: [fetchlet.cache({ ttl: 0 })] })
      return [await api.get(), await api.get()]
    }, server.url)
    expect([bodies, server.requests.map(({ method }) => method)]).toEqual([
      ['body', 'body'],
      ['GET', 'GET'],
    ])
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
