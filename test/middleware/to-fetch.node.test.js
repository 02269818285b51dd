import { bearer, cache, retry, timeout, toFetch } from 'fetchlet/middleware'
import { fetcher as tiny } from 'fetchlet/tiny'
import { afterEach, expect, test, vi } from 'vitest'
import { away, home, reply } from '../support/portable.js'

afterEach(() => vi.unstubAllGlobals())
const quick = () => retry({ delay: () => 0 })

test('tiny gets retries, and a token that stays on its base', async () => {
  const api = tiny(home, { fetch: toFetch({ use: [bearer('t'), quick(), timeout(600_000)] }) })
  expect(await api.put(reply({ status: 503 }, 'echo'), [1])).toMatchObject({
    attempt: 2,
    headers: { authorization: 'Bearer t' },
  })
  expect((await api.get(away)).headers.authorization).toBeUndefined()
})

test('as the global fetch it does not call itself, also from a cache that has sunk', async () => {
  vi.stubGlobal('fetch', toFetch({ use: [cache(), bearer('t')] }))
  const url = home + reply('echo')
  const attempt = async () => (await (await fetch(url)).json()).attempt
  expect([await attempt(), await attempt()]).toEqual([1, 1])
})

test('it passes unknown options on, and changes no argument', async () => {
  const fetch = vi.fn(async () => new Response())
  const init = Object.freeze({ dispatcher: {}, headers: new Headers() })
  await toFetch({
    use: [(url, init, next) => !init.headers.set('a', '1') && next(url, init)],
    fetch,
  })(home, init)
  expect(fetch.mock.calls[0][1].dispatcher).toBe(init.dispatcher)
  expect([...init.headers]).toEqual([])
})

test("a Request's stream is sent as it comes, and once", async () => {
  const body = new ReadableStream({ start: (controller) => controller.enqueue(new Uint8Array(1)) })
  const fetch = vi.fn(async (_, { body }) =>
    Response.json([...(await body.getReader().read()).value], { status: 503 }),
  )
  const request = new Request(home, { method: 'PUT', body, duplex: 'half' })
  expect(await (await toFetch({ use: [quick()], fetch })(request)).json()).toEqual([0])
  expect(fetch).toHaveBeenCalledOnce()
})

test.each([
  [undefined],
  [[quick()]],
  [{ use: quick() }],
  [{ use: [false] }],
  [{ use: [], fetch: 'fetch' }],
  [{ use: [], headers: { a: '1' } }],
  [{ use: [], timeout: 5000 }],
])('the options %j are refused', (options) => {
  expect(() => toFetch(options)).toThrow('toFetch: expected')
})

test("a Request's defaults are not taken for the caller's choice, and its choices are kept", async () => {
  const fetch = vi.fn(async () => new Response())
  await toFetch({ use: [], fetch })(new Request(home, { redirect: 'manual' }))
  const { mode, redirect } = fetch.mock.calls[0][1]
  expect([mode, redirect]).toEqual([undefined, 'manual'])
})

test("an init's getters and inherited options count, and those of a subclass of Request", async () => {
  const fetch = vi.fn(async () => new Response())
  const send = toFetch({ use: [], fetch })
  const { signal } = new AbortController()
  class Options {
    get method() {
      return 'PUT'
    }
  }
  class Incoming extends Request {
    get signal() {
      return signal
    }
  }
  await send(home, new Options())
  await send(home, Object.create({ dispatcher: 1 }))
  await send(new Incoming(home))
  const [first, second, third] = fetch.mock.calls.map(([, init]) => init)
  expect([first.method, second.dispatcher, third.signal === signal]).toEqual(['PUT', 1, true])
})

test.each([
  ['https://api.test:443/v1', 'https://api.test/a', 'Bearer t'],
  ['https://bücher.test', 'https://xn--bcher-kva.test/a', 'Bearer t'],
  ['https://api.test', 'http://api.test/a', null],
  ['https://api.test', 'https://api.test:8443/a', null],
  ['https://api.test', 'https://api.test@other.test/a', null],
  ['https://api.test', 'https:api.test/a', null],
  ['app://one', 'app://two/a', null],
])('with the base %s, %s gets %s', async (base, url, expected) => {
  const fetch = async (_, { headers }) => Response.json(headers.get('authorization'))
  expect(await (await toFetch({ base, use: [bearer('t')], fetch })(url)).json()).toBe(expected)
})
