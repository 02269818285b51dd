// The cache among redirects, slow answers, slow stores and other readers of the body.
import { fetcher } from 'fetchlet'
import { bearer, cache, maxBytes, progress, timeout } from 'fetchlet/middleware'
import { expect, onTestFinished, test, vi } from 'vitest'
import { stopClock } from '../support/clock.js'
import { rejection } from '../support/portable.js'
import { hangUp, sendJson, serve, until } from '../support/serve.js'

const YEAR = { 'cache-control': 'max-age=31536000', etag: '"1"' }
const never = () => new Promise(() => {})

/** `/latest` leads to `state.target`, or is a resource of its own. All have the same ETag. */
const versions = async (ttl) => {
  const state = {}
  const { url } = await serve(({ url, headers }, response) => {
    if (url === '/latest' && state.target)
      response.writeHead(302, { location: state.target, 'cache-control': 'no-store' }).end()
    else if (headers['if-none-match']) response.writeHead(304).end()
    else sendJson(response, url, 200, YEAR)
  })
  const api = fetcher(url, { use: [cache({ ttl })] })
  return (target) => Object.assign(state, { target }) && api.get('/latest')
}

test.each([undefined, 'server', 0, 1e9])(
  'under a ttl of %s, a redirect is followed each time',
  async (ttl) => {
    const get = await versions(ttl)
    expect([await get('/v1'), await get('/v2')]).toEqual(['/v1', '/v2'])
  },
)

test("a url's ETag does not validate the target that it has come to lead to", async () => {
  const get = await versions(0)
  expect([await get(), await get('/v2')]).toEqual(['/latest', '/v2'])
})

test.each([
  ['a newer entry', {}, 'new'],
  ['a newer refusal to be stored', { 'cache-control': 'no-store' }, 'third'],
])('a slow older answer does not replace %s', async (_, headers, expected) => {
  let held
  const server = await serve((_, response, count) => {
    if (count === 1) held = response
    else sendJson(response, count === 2 ? 'new' : 'third', 200, headers)
  })
  const api = fetcher(server.url, { use: [cache()] })
  const slow = api.get()
  await until(() => held)
  await api.get()
  sendJson(held, 'old')
  expect([await slow, await api.get()]).toEqual(['old', expected])
})

test("cache: 'force-cache' takes a stale entry, and keeps what it fetches", async () => {
  const server = await serve((_, response, count) => sendJson(response, count))
  const api = fetcher(server.url, { use: [cache({ ttl: 0 })] })
  const forced = () => api.get({ cache: 'force-cache' })
  expect([await forced(), await forced(), await api.get()]).toEqual([1, 1, 2])
})

test("no url waits for another's store, and none waits for ever", async () => {
  const { expire, running } = stopClock()
  const items = new Map()
  const store = {
    get: (url) => (url === '/no-get' ? never() : items.get(url)),
    set: (url, entries) => (url === '/no-set' ? never() : items.set(url, entries)),
    delete: never,
  }
  let count = 0
  const api = fetcher({ use: [cache({ store })], fetch: async () => Response.json(++count) })
  const stuck = [api.get('/no-set'), api.get('/no-get'), api.post('/no-delete')]
  await until(() => count === 2)
  expect([await api.get('/a'), await api.get('/a')]).toEqual([3, 3])
  await until(() => !expire() && !running().length && count === 4)
  expect((await Promise.all(stuck)).sort()).toEqual([1, 2, 4])
})

test.each([
  ['outside', (use) => use],
  ['inside', (use) => use.reverse()],
])('a write that has its answer does not spend a timeout %s on the store', async (_, arrange) => {
  const { expire, running } = stopClock()
  const use = arrange([timeout(50), cache({ store: { get() {}, set() {}, delete: never } })])
  const call = fetcher({ use, fetch: async () => Response.json(1, { status: 201 }) }).post('/a')
  await until(() => running().length > 2)
  expire(Math.min(...running()))
  expect(await call).toBe(1)
})

test('a store that stalls is a miss before a short timeout runs out', async () => {
  const { expire, running } = stopClock()
  vi.useFakeTimers({ toFake: ['Date'] })
  onTestFinished(() => vi.useRealTimers())
  const use = [timeout(300), cache({ store: { get: never, set() {}, delete() {} } })]
  const headers = { 'cache-control': 'no-store' }
  const { url } = await serve((_, response) => response.writeHead(200, headers).end('a'))
  const call = fetcher(url, { use }).get()
  expect(running()).toEqual([300, 150])
  expire(150)
  expect(await call).toBe('a')
})

test("under [cache(), bearer()], a call's progress reports as the body comes", async () => {
  let held
  const server = await serve((_, response) => {
    held = response.writeHead(200, { 'content-type': 'text/plain' })
    held.write('a')
  })
  const api = fetcher(server.url, { use: [cache(), bearer('t')] })
  const use = [progress(({ loaded }) => loaded === 1 && held.end('b'))]
  expect([await api.get({ use }), await api.get(), server.requests.length]).toEqual(['ab', 'ab', 1])
})

test('[maxBytes(), cache()] stops at the limit', async () => {
  const server = await serve((_, response) => response.write('a'.repeat(2000)))
  const error = await rejection(fetcher(server.url, { use: [maxBytes(1500), cache()] }).get())
  expect(error.name).toBe('RangeError')
  await hangUp(server.requests[0])
})

test('a small answer under parse: false is kept, though nobody reads it', async () => {
  const server = await serve((_, response, count) => sendJson(response, count))
  const store = new Map()
  const api = fetcher(server.url, { use: [cache({ store })] })
  await api.get({ parse: false })
  await until(() => store.size)
  expect(await api.get()).toBe(1)
})
