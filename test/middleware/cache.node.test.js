import { fetcher } from 'fetchlet'
import { bearer, cache, dedupe } from 'fetchlet/middleware'
import { afterEach, expect, test, vi } from 'vitest'
import { home, rejection, reply, sleep } from '../support/portable.js'
import { hangUp, sendJson, serve, until } from '../support/serve.js'

afterEach(() => vi.useRealTimers())

/** A client of a server that answers with its count of requests, so a hit repeats a number. */
const counter = async (options, headers) => {
  const server = await serve((_, response, count) => sendJson(response, count, 200, headers))
  return fetcher(`${server.url}/`, { use: [cache(options)] })
}
const getAll = async (api, ...paths) => {
  const results = []
  for (const path of paths) results.push(await api.get(path))
  return results
}

/** Like a remote store: async, and keeping text. */
const remoteStore = (texts = new Map()) => ({
  get: (url) => sleep(1).then(() => JSON.parse(texts.get(url) ?? 'null')),
  set: (url, entries) => sleep(1).then(() => texts.set(url, JSON.stringify(entries))),
  delete: (url) => sleep(1).then(() => texts.delete(url)),
})

test('entries last for ttl, a minute by default', async () => {
  vi.useFakeTimers({ toFake: ['Date'] })
  const [short, usual] = [await counter({ ttl: 1000 }), await counter()]
  const results = []
  for (const ms of [0, 999, 1, 59_000]) {
    vi.advanceTimersByTime(ms)
    results.push(`${await short.get()} ${await usual.get()}`)
  }
  expect(results).toEqual(['1 1', '1 1', '2 1', '3 2'])
})

test('the key is the url and the request headers', async () => {
  const api = await counter({ store: remoteStore() })
  const as = (authorization) => api.get({ headers: { authorization } })
  const first = await Promise.all([as('a'), as('b')])
  expect([[...first].sort(), await as('a'), await as('b')]).toEqual([[1, 2], ...first])
  expect(await getAll(api, '?a', '?b', '?a')).toEqual([3, 4, 3])
})

test.each([
  ['inside bearer', (auth, store) => [auth, store]],
  ['outside bearer', (auth, store) => [store, auth]],
  ['outside dedupe and bearer', (auth, store) => [store, dedupe(), auth]],
])("%s, one user never gets another's data", async (_, stack) => {
  const server = await serve(({ headers }, response) => sendJson(response, headers.authorization))
  let user
  const api = fetcher(server.url, {
    use: stack(
      bearer(() => user),
      cache(),
    ),
  })
  for (user of ['ada', 'bob']) {
    expect(await Promise.all([api.get(), api.get()])).toEqual(Array(2).fill(`Bearer ${user}`))
  }
  const sent = server.requests.length
  user = 'ada'
  expect([await api.get(), server.requests.length]).toEqual(['Bearer ada', sent])
})

test('the least recently used goes first', async () => {
  const store = new Map()
  const api = await counter({ max: 2, store })
  expect(await getAll(api, 'a', 'b', 'a', 'c', 'a', 'b')).toEqual([1, 2, 1, 3, 1, 4])
  expect(store.size).toBe(2)
})

test('errors, cut bodies, HEAD and bodies over 4 MB are not stored', async () => {
  const store = new Map()
  const api = fetcher(home, { use: [cache({ store })] })
  await rejection(api.get(reply({ status: 404, body: 'a' })))
  await rejection(api.get(reply({ body: 'a', end: 'cut' })))
  await api.head('/')
  const big = await serve((_, response) => response.end(Buffer.alloc(4_000_001)))
  expect((await api.get(big.url, { parse: 'blob' })).size).toBe(4_000_001)
  expect(store.size).toBe(0)
})

test('no-store and no-cache are honoured, from the server and from the caller', async () => {
  for (const directive of ['private, No-Store', 'no-cache']) {
    expect(await getAll(await counter({}, { 'cache-control': directive }), '', '')).toEqual([1, 2])
  }
  const api = await counter()
  const skip = [{ cache: 'no-store' }, { headers: { 'cache-control': 'no-store' } }]
  expect(await getAll(api, '', ...skip, skip[1], '', { cache: 'reload' }, '')).toEqual([
    1, 2, 3, 4, 1, 5, 5,
  ])
})

test('a stale entry is revalidated with its ETag, and a 304 renews it', async () => {
  vi.useFakeTimers({ toFake: ['Date'] })
  let etag = '"1"'
  const server = await serve(({ headers }, response, count) =>
    headers['if-none-match'] === etag
      ? response.writeHead(304).end()
      : sendJson(response, count, 200, { etag }),
  )
  const api = fetcher(server.url, { use: [cache()] })
  await api.get()
  vi.advanceTimersByTime(60_000)
  expect([await getAll(api, '', ''), server.requests.length]).toEqual([[1, 1], 2])
  etag = '"2"'
  vi.advanceTimersByTime(60_000)
  expect(await getAll(api, '', '')).toEqual([3, 3])
})

test("a write drops its url's entries, also those an earlier instance stored", async () => {
  const store = remoteStore()
  const api = await counter({ store })
  const other = { headers: { x: '1' } }
  expect(await getAll(api, '', other, 'b')).toEqual([1, 2, 3])
  const { url } = await api.get({ parse: false })
  expect(await fetcher(url, { use: [cache({ store })] }).put([1])).toBe(4)
  expect(await getAll(api, '', other, 'b')).toEqual([5, 6, 3])
})

test('an answer that a write overtook is not stored', async () => {
  let release
  const server = await serve((_, response, count) => {
    if (count === 1) release = () => sendJson(response, 'old')
    else sendJson(response, 'new')
  })
  const api = fetcher(server.url, { use: [cache()] })
  const slow = api.get()
  await until(() => release)
  await api.put([1])
  release()
  expect([await slow, await api.get()]).toEqual(['old', 'new'])
})

test.each([
  ['memory', undefined],
  ['a remote store', remoteStore()],
])('each hit from %s is a fresh response, binary intact', async (_, store) => {
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, n) => n))
  const server = await serve((_, response) =>
    response.writeHead(203, 'Fine', { x: '1', 'set-cookie': 'id=secret' }).end(bytes),
  )
  const api = fetcher(`${server.url}/a`, { use: [cache({ store })], parse: false })
  const responses = []
  for (const _ of [1, 2, 3]) {
    const response = await api.get()
    responses.push(response)
    expect(response).toMatchObject({ status: 203, statusText: 'Fine', url: `${server.url}/a` })
    expect([response.headers.get('x'), Buffer.from(await response.arrayBuffer())]).toEqual([
      '1',
      bytes,
    ])
  }
  expect(responses.map(({ headers }) => headers.has('set-cookie'))).toEqual([true, false, false])
  expect(server.requests).toHaveLength(1)
})

const fail = () => {
  throw new Error('broken')
}
test.each([
  ['throws', { get: fail, set: fail, delete: fail }],
  ['rejects', { get: async () => fail(), set: async () => fail(), delete: async () => fail() }],
  ['is full', { get() {}, set: fail, delete() {} }],
  ['holds junk', { get: () => 'junk', set() {}, delete() {} }],
  ['cannot hash', Object.assign(new Map(), { hash: fail })],
])('a store that %s is a miss', async (_, store) => {
  const api = await counter({ store })
  expect([await api.get(), await api.get(), await api.post()]).toEqual([1, 2, 3])
})

test.each(['text/event-stream', 'application/json'])(
  'an endless %s passes through',
  async (type) => {
    const server = await serve((_, response) =>
      response.writeHead(200, { 'content-type': type }).write('a'),
    )
    const response = await fetcher(server.url, { use: [cache()] }).get({ parse: false })
    const reader = response.body.getReader()
    expect([...(await reader.read()).value]).toEqual([97])
    await reader.cancel()
    await hangUp(server.requests[0])
  },
)

test('bodies are bounded in bytes, and take little more room in a store', async () => {
  const store = new Map()
  const server = await serve((_, response) => response.end(Buffer.alloc(3000, 'a')))
  await getAll(fetcher(server.url, { use: [cache({ store, maxBytes: 7000 })] }), 'a', 'b', 'c')
  await until(() => store.size === 2)
  expect([...store.keys()].map((url) => url.at(-1))).toEqual(['b', 'c'])
  expect(JSON.stringify(store.get(`${server.url}/c`)).length).toBeLessThan(4600)
})

test('a body that is cancelled half read is not stored', async () => {
  const api = fetcher(home + reply({ body: 'a', end: 'stall' }, { body: 'ab' }), { use: [cache()] })
  await (await api.get({ parse: false })).body.cancel()
  await sleep(10)
  expect(await api.get()).toBe('ab')
})

test.each([
  ['go when another is written', {}, 1],
  ['stay if the server can be asked about them, up to 50', { etag: '"1"' }, 51],
])("a url's stale entries %s", async (_, headers, kept) => {
  vi.useFakeTimers({ toFake: ['Date'] })
  const store = new Map()
  const api = await counter({ store }, headers)
  for (let user = 1; user <= 60; user++) {
    vi.advanceTimersByTime(60_000)
    await api.get({ headers: { authorization: `user ${user}` } })
  }
  const requests = [...store.values()].flatMap(Object.keys)
  expect([requests.length, requests.at(-1)]).toEqual([kept, expect.stringContaining('user 60')])
})

test.each(['no-cache', 'max-age=0'])(
  'under %s, two users of one url both revalidate',
  async (told) => {
    const server = await serve(({ headers }, response) => {
      const etag = `"${headers.authorization}"`
      const status = headers['if-none-match'] === etag ? 304 : 200
      sendJson(response, etag, status, { etag, 'cache-control': told })
    })
    const api = fetcher(server.url, { use: [cache()] })
    for (const authorization of 'ababab')
      expect(await api.get({ headers: { authorization } })).toBe(`"${authorization}"`)
    expect(
      server.requests.map(({ headers }) => headers['if-none-match']?.[1] ?? '-').join(''),
    ).toBe('--abab')
  },
)

test("a write drops its path's other queries from a store that is no Map", async () => {
  const texts = new Map()
  const api = await counter({ store: remoteStore(texts) })
  await getAll(api, 'a?page=1', 'b?page=1')
  await api.post('a')
  await until(() => texts.size === 1)
  expect([...texts.keys()][0]).toMatch(/b\?page=1$/)
})

test("a write's Location drops nothing on another origin", async () => {
  const other = await serve((_, response, count) => sendJson(response, count))
  const api = await counter({}, { location: `${other.url}/a` })
  await api.get(`${other.url}/a`)
  await api.post('a')
  expect(await api.get(`${other.url}/a`)).toBe(1)
})
