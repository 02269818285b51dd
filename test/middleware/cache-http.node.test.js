// The cache against RFC 9111. The date is mocked, for the cache and for the server alike.
import { once } from 'node:events'
import express from 'express'
import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import { cache, webStore } from 'fetchlet/middleware'
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { sendJson, serve } from '../support/serve.js'
import { fakeStorage } from '../support/storage.js'

const NOW = Date.UTC(2030, 0, 1)
const at = (seconds) => new Date(NOW + seconds * 1000).toUTCString()
beforeEach(() => vi.useFakeTimers({ toFake: ['Date'], now: NOW }))
afterEach(() => vi.useRealTimers())

/** The seconds for which a response is served from the cache, up to 200. */
const lifetimeOf = async (ttl, headers, status = 200, options = {}) => {
  vi.setSystemTime(NOW)
  let calls = 0
  const fetch = () => new Response(`${++calls}`, { status, headers: { date: at(0), ...headers } })
  const api = fetcher('https://api.test', { use: [cache({ ttl })], fetch, array: true })
  await api.get()
  for (let seconds = 0; seconds < 200; seconds += 10) {
    vi.setSystemTime(NOW + seconds * 1000)
    await api.get(options)
    if (calls > 1) return seconds
  }
  return 200
}

const told = (value) => ({ 'cache-control': value })

test.each([
  [{}, 200, [60, 0, 100]],
  [told('max-age=0'), 200, [0, 0, 100]],
  [told('max-age=20'), 200, [20, 20, 100]],
  [told('private, MAX-AGE=150, s-maxage=10'), 200, [60, 150, 100]],
  [told('max-age=soon'), 200, [0, 0, 100]],
  [told('max-age=150, no-cache'), 200, [0, 0, 0]],
  [{ ...told('max-age=50'), age: '30' }, 200, [20, 20, 100]],
  [{ ...told('max-age=50'), date: at(-31) }, 200, [20, 20, 100]],
  [{ ...told('max-age=150'), vary: 'accept, *' }, 200, [0, 0, 0]],
  [{ expires: at(30) }, 200, [30, 30, 100]],
  [{ expires: '0' }, 200, [0, 0, 100]],
  [{ 'last-modified': at(-300) }, 200, [60, 30, 100]],
  [{}, 202, [0, 0, 0]],
  [told('max-age=20'), 202, [20, 20, 100]],
  [told('max-age=20'), 404, [0, 20, 0]],
])(
  "%j on a %i lasts %j s by default, under 'server', and under a ttl of 100 s",
  async (headers, status, expected) => {
    const lifetimes = []
    for (const ttl of [undefined, 'server', 100_000])
      lifetimes.push(await lifetimeOf(ttl, headers, status))
    expect(lifetimes).toEqual(expected)
  },
)

test.each([
  [told('max-age=30'), 30],
  [told('min-fresh=100'), 50],
  [told('no-cache'), 0],
  [{ pragma: 'no-cache' }, 0],
])('a request with %j takes an entry for %i of its 150 s', async (headers, seconds) => {
  expect(await lifetimeOf('server', told('max-age=150'), 200, { headers })).toBe(seconds)
})

test('no quoted text passes for a directive', () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({ unit: fc.constantFrom('no-store', 'max-age=0', ...', "\\=') }),
      async (text) => {
        const quoted = `x=${JSON.stringify(text)}`
        expect(await lifetimeOf('server', told(`${quoted}, max-age=10, ${quoted}`))).toBe(10)
      },
    ),
  ))

test("a 304's headers are taken over, and a hit tells its age", async () => {
  const server = await serve(({ headers }, response, count) => {
    const head = {
      date: new Date().toUTCString(),
      'last-modified': at(-9),
      'x-count': count,
      ...told(`max-age=${count * 10}`),
    }
    if (headers['if-modified-since'])
      response.writeHead(304, { ...head, 'content-length': 0 }).end()
    else response.writeHead(200, { ...head, 'content-length': 4 }).end('body')
  })
  const api = fetcher(server.url, { use: [cache()], parse: false })
  const seen = []
  for (const seconds of [0, 10, 25]) {
    vi.setSystemTime(NOW + seconds * 1000)
    const response = await api.get()
    seen.push([
      await response.text(),
      ...['x-count', 'content-length', 'age'].map((name) => response.headers.get(name)),
    ])
  }
  expect(seen).toEqual([
    ['body', '1', '4', null],
    ['body', '2', '4', null],
    ['body', '2', '4', '15'],
  ])
})

test.each([
  [404, 3],
  [503, 1],
])('after a reload got a %i, the next call gets answer %i', async (status, expected) => {
  const server = await serve((_, response, count) =>
    sendJson(response, count, count === 2 ? status : 200),
  )
  const api = fetcher(server.url, { use: [cache()], array: true })
  await api.get()
  await api.get({ cache: 'reload' })
  expect((await api.get())[1]).toBe(expected)
})

test('Express answers a revalidation with a 304', async () => {
  const statuses = []
  const server = express()
    .get('/', (_, response) => statuses.push(response.json([1]).statusCode))
    .listen(0, '127.0.0.1')
  onTestFinished(() => server.close())
  await once(server, 'listening')
  const api = fetcher(`http://127.0.0.1:${server.address().port}`, { use: [cache({ ttl: 0 })] })
  expect([await api.get(), await api.get(), statuses]).toEqual([[1], [1], [200, 304]])
})

const same = (made) => () => made
const plainStore = (items = new Map()) => ({
  get: (url) => items.get(url),
  set: (url, entries) => items.set(url, entries),
  delete: (url) => items.delete(url),
})

test.each([
  ['one cache', () => same(cache())],
  [
    'caches that share a Map',
    (store = new Map()) =>
      () =>
        cache({ store }),
  ],
  [
    'caches that share Web Storage',
    (storage = fakeStorage()) =>
      () =>
        cache({ store: webStore(storage) }),
  ],
  [
    'a later cache on any store',
    (store = plainStore(), later = cache({ store })) =>
      (isLater) =>
        isLater ? later : cache({ store }),
  ],
])("in %s, a write drops its path's every query, and what Location names", async (_, prepare) => {
  const server = await serve(({ method }, response, count) =>
    sendJson(response, count, 200, method === 'POST' && { location: '/things/1' }),
  )
  const cacheFor = prepare()
  const api = (isLater) => fetcher(server.url, { use: [cacheFor(isLater)] })
  const paths = ['/things?page=1', '/things/1', '/things/2']
  for (const path of paths) await api().get(path)
  vi.advanceTimersByTime(1)
  await api(true).post('/things?notify=1')
  const after = []
  for (const path of paths) after.push(await api(true).get(path))
  expect(after).toEqual([5, 6, 3])
})

test.each([
  ['asctime', 'Tue Jan  1 00:00:30 2030', 30],
  ['RFC 850', 'Tuesday, 01-Jan-30 00:00:30 GMT', 30],
  ['RFC 850, in the last century', 'Thursday, 01-Jan-70 00:00:30 GMT', 0],
  ['no form of HTTP', '2031', 0],
])('an Expires in %s', async (_, expires, seconds) => {
  expect(await lifetimeOf('server', { expires })).toBe(seconds)
})

test('of two max-age directives, in any letter case, the first counts', async () => {
  expect(await lifetimeOf('server', told('max-age=20, MAX-AGE=100'))).toBe(20)
})

test.each([
  [{ 'last-modified': at(-1) }, {}, [undefined, at(-1), 'max-age=0']],
  [{ etag: '"1"' }, told('max-age=5'), ['"1"', undefined, 'max-age=5']],
  [{ etag: '"1"' }, { 'if-none-match': '"mine"' }, ['"mine"', undefined, 'no-cache']],
])('an entry with %j, asked for with %j, is checked by %j', async (stored, headers, expected) => {
  const server = await serve((_, response) => sendJson(response, 1, 200, stored))
  const api = fetcher(server.url, { use: [cache({ ttl: 0 })], headers })
  await api.get()
  await api.get()
  const names = ['if-none-match', 'if-modified-since', 'cache-control']
  expect(names.map((name) => server.requests[1].headers[name])).toEqual(expected)
})
