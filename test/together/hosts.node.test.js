// What the add-ons ask of a host, and what they leave behind in it.
import { getEventListeners } from 'node:events'
import { fetcher } from 'fetchlet'
import * as all from 'fetchlet/middleware'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { stopClock } from '../support/clock.js'
import { api, home, rejection, reply, replyJson } from '../support/portable.js'
import { runScript } from '../support/shell.js'

afterEach(() => vi.restoreAllMocks())

const MAKERS = {
  cache: () => all.cache(),
  charset: () => all.charset(),
  dedupe: () => all.dedupe(),
  maxBytes: () => all.maxBytes(1e6),
  progress: () => all.progress(() => {}),
  retry: () => all.retry(),
  throttle: () => all.throttle(),
  timeout: () => all.timeout(600_000),
  idle: () => all.timeout(600_000, { idle: true }),
  uploadProgress: () => all.uploadProgress(() => {}),
}

describe.each(Object.entries(MAKERS))('%s', (_, make) => {
  test("writes on nothing of the host's, and needs none of AbortSignal's newer members", async () => {
    for (const name of ['any', 'timeout']) vi.spyOn(AbortSignal, name).mockReturnValue(undefined)
    const made = []
    const keysOf = (objects) => objects.map((each) => Object.getOwnPropertyNames(each))
    const fetch = async (url, init) => {
      const response = await globalThis.fetch(url, init)
      const parts = [response, response.body, response.headers]
      made.push([parts, keysOf(parts)])
      return response
    }
    const client = fetcher(home, { use: [make()], fetch, signal: new AbortController().signal })
    expect(await client.get(replyJson(1))).toBe(1)
    expect(await (await client.put(replyJson(2), 'a', { parse: false })).json()).toBe(2)
    for (const [parts, before] of made) expect(keysOf(parts)).toEqual(before)
  })

  test('20 calls on one signal share one listener, and leave none', async () => {
    const { signal } = new AbortController()
    const counts = []
    const fetch = async () => {
      counts.push(getEventListeners(signal, 'abort').length)
      return Response.json(1)
    }
    const client = fetcher(home, { use: [make()], fetch, signal })
    await Promise.all(Array.from({ length: 20 }, (_, n) => client.put(`${n}`, 'a')))
    expect(Math.max(...counts)).toBeLessThanOrEqual(1)
    expect(getEventListeners(signal, 'abort')).toEqual([])
  })
})

test.each([
  ['a result', (client) => client.get()],
  ['an HTTP error', (client) => rejection(client.get(replyJson(1, 404)))],
  ['a network error', (client) => rejection(client.get(reply('drop')))],
  ['a stream that is read', async (client) => (await client.get({ parse: false })).text()],
  ['a cancel', async (client) => (await client.get({ parse: false })).body.cancel()],
  ['no body', (client) => client.head({ parse: false })],
  ['another reader', (client) => client.get({ use: [all.progress(() => {}), all.timeout(9)] })],
])('after %s, no timer of timeout is left', async (_, finish) => {
  const { limits, running } = stopClock()
  await finish(fetcher(home, { use: [all.timeout(5000)] }))
  expect([limits()[0], running()]).toEqual([5000, []])
})

test('attempts that were dropped leave no timer', async () => {
  const { running } = stopClock()
  const repeat = async (url, init, next) => {
    for (const _ of [503, 202]) (await next(url, init)).body.cancel()
    return next(url, init)
  }
  const path = reply({ status: 503, body: 'a' }, { status: 202, body: 'b' }, 'echo')
  const { attempt } = await api.get(path, { use: [repeat, all.timeout(5000)] })
  expect([attempt, running()]).toEqual([3, []])
})

test.each([
  ['never answers', 'new Promise(() => {})'],
  ['never ends its body', 'new Response(new ReadableStream())'],
])(
  "when a mock %s, the timeout's error names the request, the limit and the caller",
  async (_, mock) => {
    const output = await runScript(`
    const use = [bearer('t'), cache(), dedupe(), retry({ limit: 0 }), throttle(), timeout(20)]
    for (const list of [use, use.slice(-1), [timeout(1e6), retry({ limit: 0 }), timeout(20)]]) {
      const api = fetcher('https://me:pw@api.test', { use: list, fetch: () => ${mock} })
      async function loadUser() { await api.put('/users?key=hush') }
      await loadUser().catch((error) => console.log(error.stack))
    }`)
    const stack =
      'TimeoutError: PUT https://api.test/users timed out after 20 ms\n( +at .*\n)*? +at async loadUser'
    expect(output.match(RegExp(stack, 'g'))).toHaveLength(3)
  },
)

test("a caller's AbortSignal.timeout outlives garbage collections", async () => {
  const output = await runScript(`
    const collector = setInterval(gc, 5)
    const api = fetcher({ use: [dedupe(), timeout(1e6)], fetch: () => new Promise(() => {}), array: true })
    console.log((await api.get({ signal: AbortSignal.timeout(200) }))[0].name)
    clearInterval(collector)`)
  expect(output).toBe('TimeoutError\n')
})

test("retry knows Bun 1.3's error for a refused connection", async () => {
  const fetch = vi.fn(() =>
    Promise.reject(new Error('Unable to connect. Is the computer able to access the url?')),
  )
  await rejection(api.get({ fetch, use: [all.retry({ delay: () => 0 })] }))
  expect(fetch).toHaveBeenCalledTimes(3)
})

test("on the short path, a middleware of the user's can still clone and stream a cached body", async () => {
  const seen = []
  const peek = async (url, init, next) => {
    const response = await next(url, init)
    seen.push(await response.clone().json())
    return new Response(response.body, response)
  }
  const [client, path] = [fetcher(home, { use: [peek, all.cache()] }), replyJson('é')]
  expect([await client.get(path), await client.get(path), seen]).toEqual(['é', 'é', ['é', 'é']])
})

test("what cache gives a middleware of the user's has a body that the platform can read", async () => {
  const seen = []
  // Like `Cache.put`, this goes by the response's inner state.
  const peek = async (url, init, next) => {
    const response = await next(url, init)
    seen.push(await Response.prototype.text.call(Response.prototype.clone.call(response)))
    return response
  }
  const [client, path] = [fetcher(home, { use: [peek, all.cache()] }), replyJson(1)]
  expect([await client.get(path), await client.get(path), seen]).toEqual([1, 1, ['1', '1']])
})

test.each(['timeout', 'progress'])('through %s, a body still has a BYOB reader', async (name) => {
  const response = await api.get(reply({ body: 'abc' }), { use: [MAKERS[name]()], parse: false })
  const reader = response.body.getReader({ mode: 'byob' })
  const read = async () => [...(await reader.read(new Uint8Array(2))).value]
  expect([await read(), await read(), await read()]).toEqual([[97, 98], [99], []])
})

test('unread responses under an idle timeout let go of a long-lived signal', async () => {
  const output = await runScript(`
    import { getEventListeners } from 'node:events'
    const { signal } = new AbortController()
    const api = fetcher({ use: [timeout(1e6, { idle: true })], signal, parse: false, fetch: () => Response.json(1) })
    const drop = async () => { await api.get() }
    for (let n = 0; n < 1000; n++) await drop()
    const count = () => getEventListeners(signal, 'abort').length
    const before = count()
    for (let round = 0; round < 1000 && count(); round++) { gc(); await new Promise(setImmediate) }
    console.log([before, count()].join())`)
  expect(output).toBe('1,0\n')
})
