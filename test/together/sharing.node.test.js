// Two calls share an answer only when the same request would leave the machine, by the same
// transport, under the same checks.
import { AsyncLocalStorage } from 'node:async_hooks'
import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import {
  basic,
  bearer,
  cache,
  charset,
  dedupe,
  logger,
  progress,
  retry,
  shareable,
  throttle,
  timeout,
} from 'fetchlet/middleware'
import { describe, expect, test } from 'vitest'
import { sendJson, serve } from '../support/serve.js'

/** Answers with all that tells one request from another, in a charset that `charset` changes. */
const mirror = () =>
  serve(({ url, headers }, response) =>
    response
      .writeHead(200, { 'content-type': 'text/plain' })
      .end(
        Buffer.from(
          ['\xe9', url, headers.authorization, headers.cookie, headers['x-key']].join(),
          'latin1',
        ),
      ),
  )

const withCookie = (cookie) => (url, init) =>
  fetch(url, { ...init, headers: [...init.headers, ['cookie', cookie]] })
const users = new AsyncLocalStorage()
const wrap = (middleware) => (url, init, next) => middleware(url, init, next)
const compose =
  (...list) =>
  (url, init, next) =>
    list.reduceRight((inner, _, at) => (url, init) => list[at](url, init, inner), next)(url, init)

const ownKey = (url, init, next) => {
  const headers = new Headers(init.headers)
  if (users.getStore()) headers.set('x-key', users.getStore())
  return next(url, { ...init, headers })
}

/** Each takes `sharer`, which leaves a cache or a dedupe out of the model. */
const MAKERS = {
  cache: (sharer) => sharer(cache()),
  dedupe: (sharer) => sharer(dedupe()),
  wrappedCache: (sharer) => wrap(sharer(cache())),
  preset: (sharer) => compose(sharer(dedupe()), sharer(cache()), ownKey),
  bearer: () => bearer(async () => users.getStore()),
  basic: () => basic('a', 'b'),
  ownKey: () => ownKey,
  keyInUrl: () => (url, init, next) => next(`${url}-${users.getStore()}`, init),
  bareInit:
    () =>
    (url, { method, headers }, next) =>
      next(url, { method, headers }),
  ownFetch: () => (url, init, next) =>
    next(url, { ...init, fetch: withCookie(`${users.getStore()}`) }),
  latin: () => charset('windows-1252'),
  cyrillic: () => charset('windows-1251'),
  retry: () => retry(),
  throttle: () => throttle({ perSecond: 1e6 }),
  timeout: () => timeout(600_000),
  progress: () => progress(() => {}),
}

test('each call gets what it would get with no cache and no dedupe', async () => {
  const server = await mirror()
  const name = fc.oneof(fc.constantFrom('cache', 'dedupe'), fc.constantFrom(...Object.keys(MAKERS)))
  const call = fc.record({
    user: fc.constantFrom(undefined, 'ada', 'bob'),
    path: fc.constantFrom('a', 'a', 'b'),
    use: fc.option(fc.array(name, { maxLength: 2 }), { freq: 2 }),
    visitor: fc.constantFrom(undefined, undefined, 'x', 'y'),
  })
  const transports = { x: withCookie('x'), y: withCookie('y') }

  /** A name stands for one instance, wherever and however often it is used. */
  const play = async (names, waves, sharer) => {
    const made = Object.fromEntries(
      Object.entries(MAKERS).map(([name, make]) => [name, make(sharer)]),
    )
    const api = fetcher(server.url, { use: names.map((name) => made[name]) })
    const send = ({ user, path, use, visitor }) =>
      users.run(user, api.get, path, {
        ...(use && { use: use.map((name) => made[name]) }),
        fetch: transports[visitor],
      })
    const before = server.requests.length
    const results = []
    for (const wave of waves) results.push(await Promise.all(wave.map(send)))
    return [results, server.requests.length - before]
  }

  let saved = 0
  await fc.assert(
    fc.asyncProperty(
      fc.array(name, { maxLength: 5 }),
      fc.array(fc.array(call, { minLength: 2, maxLength: 6 }), { minLength: 1, maxLength: 3 }),
      async (names, waves) => {
        const [expected, unshared] = await play(
          names,
          waves,
          () => (url, init, next) => next(url, init),
        )
        const [results, sent] = await play(names, waves, (middleware) => middleware)
        expect(results).toEqual(expected)
        saved += unshared - sent
      },
    ),
    { numRuns: 400 },
  )
  // The model would also hold if nothing were ever shared.
  expect(saved).toBeGreaterThan(100)
})

describe.each([
  ['cache', cache, async (a, b) => [await a(), await b()]],
  ['dedupe', dedupe, (a, b) => Promise.all([a(), b()])],
])('%s', (_, make, both) => {
  const dispatcher = () => new (class {})()

  test.each([
    ['their own tokens', () => ({ use: [bearer('a')] }), () => ({ use: [bearer('b')] }), 2],
    ['the same token', () => ({ use: [bearer('a')] }), () => ({ use: [bearer('a')] }), 1],
    ['their own fetch', () => ({ fetch: withCookie('a') }), () => ({ fetch: withCookie('b') }), 2],
    ['a fetch of one name', () => ({ fetch: shareable(withCookie('a'), 'a') }), undefined, 1],
    ['their own agents', () => ({ agent: dispatcher() }), undefined, 2],
    ['equal options', () => ({ next: { tags: ['a'] } }), undefined, 1],
    ['a referrer or none', () => ({ referrer: '' }), () => ({}), 2],
  ])('calls with %s', async (_, first, second = first, requests) => {
    const server = await mirror()
    const api = fetcher(server.url, { use: [make()] })
    await both(
      () => api.get(first()),
      () => api.get(second()),
    )
    expect(server.requests).toHaveLength(requests)
  })

  test.each([
    ['stands above what is shareable', (count) => shareable(count), 1],
    ['sinks below what is not', (count) => count, 2],
  ])('it %s', async (_, mark, runs) => {
    const server = await mirror()
    const lines = []
    const api = fetcher(server.url, {
      use: [make(), mark(wrap(logger((line) => lines.push(line))))],
    })
    await both(api.get, api.get)
    expect([lines.length, server.requests.length]).toEqual([runs, 1])
  })

  test('it works without a client', async () => {
    const server = await mirror()
    const middleware = make()
    const send = () =>
      middleware(server.url, { method: 'GET', headers: new Headers() }, fetch).then((response) =>
        response.text(),
      )
    await both(send, send)
    expect(server.requests).toHaveLength(1)
  })
})

test("signing in ends the anonymous answer, and an integrity check is the call's own", async () => {
  const { url } = await serve(({ headers }, response) =>
    sendJson(response, headers.authorization ?? 'nobody'),
  )
  let token
  const api = fetcher(url, { use: [cache(), bearer(() => token)] })
  expect(await api.get()).toBe('nobody')
  token = 'ada'
  expect(await api.get()).toBe('Bearer ada')
  await expect(api.get({ integrity: 'sha256-AAAA' })).rejects.toThrow('fetch failed')
})

describe.each(Object.entries({ cache, dedupe }))('%s', (_, share) => {
  const cycle = {}
  cycle.self = cycle
  class Agent {}

  test.each([
    ['equal data', { cf: { tags: ['a'] } }, { cf: { tags: ['a'] } }, 1],
    ['an undefined option and none', { cf: undefined }, {}, 1],
    ['one cycle', { cf: cycle }, { cf: cycle }, 1],
    ['other values', { cf: { tags: ['a'] } }, { cf: { tags: ['b'] } }, 2],
    ['other names', { cf: { a: 1 } }, { cf: { b: 1 } }, 2],
    ['a number and its text', { cf: 1 }, { cf: '1' }, 2],
    ['two instances that look alike', { cf: new Agent() }, { cf: new Agent() }, 2],
  ])('goes by all the options of fetch: %s', async (_, first, second, requests) => {
    const server = await mirror()
    const api = fetcher(server.url, { use: [share()] })
    await (share === cache
      ? api.get(first).then(() => api.get(second))
      : Promise.all([api.get(first), api.get(second)]))
    expect(server.requests).toHaveLength(requests)
  })

  // The global fetch refuses a body with GET, but another may take it.
  test('shares no GET that has a body', async () => {
    const api = fetcher({ use: [share()], fetch: async (_, { body }) => new Response(body) })
    const get = (body) => api.get('/', { body })
    expect([await get('a'), ...(await Promise.all(['b', 'c'].map(get)))]).toEqual(['a', 'b', 'c'])
  })
})
