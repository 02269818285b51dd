import { randomBytes } from 'node:crypto'
import { fetcher } from 'fetchlet'
import { cache, dedupe, retry, timeout } from 'fetchlet/middleware'
import { createGmFetch } from 'fetchlet/userscript'
import { expect, onTestFinished, test, vi } from 'vitest'
import { stopClock, stopDate } from '../support/clock.js'
import { collect, home, rejection, reply, sleep } from '../support/portable.js'
import { hangUp, sendJson, serve, until } from '../support/serve.js'

/** A server whose responses the test writes by hand. */
const manual = async () => {
  const responses = []
  const server = await serve((_, response) => responses.push(response))
  const first = () => until(() => responses[0])
  return { ...server, first, api: fetcher(server.url, { use: [dedupe()] }) }
}

test('identical calls in flight share a request, and each gets its own data', async () => {
  const server = await serve((_, response, count) => sendJson(response, { count }))
  const api = fetcher(server.url, { use: [dedupe()] })
  const results = await Promise.all(Array.from({ length: 500 }, () => api.get()))
  expect([results, new Set(results).size]).toEqual([Array(500).fill({ count: 1 }), 500])
  await Promise.all([api.head(), api.head()])
  expect(await api.get()).toEqual({ count: 3 })
})

test('other urls, headers and methods are not shared', async () => {
  const server = await serve((_, response) => response.end())
  const api = fetcher(server.url, { use: [dedupe()] })
  const calls = [
    api.get(),
    api.get('a'),
    api.get({ headers: { x: '1' } }),
    api.head(),
    api.post(),
    api.post(),
  ]
  await Promise.all(calls)
  expect(server.requests).toHaveLength(calls.length)
})

test('a failure reaches all the callers, and is not kept', async () => {
  const api = fetcher(home + reply('drop', { status: 500, body: 'a' }, 'echo'), { use: [dedupe()] })
  const both = () => Promise.all([api.get(), api.get()].map(rejection))
  expect((await both()).map(({ name }) => name)).toEqual(['TypeError', 'TypeError'])
  expect((await both()).map(({ body }) => body)).toEqual(['a', 'a'])
  expect((await api.get()).attempt).toBe(3)
})

test.each(['before the headers', 'during the body'])(
  "the first caller's abort %s leaves the other alone",
  async (when) => {
    const { api, first, requests } = await manual()
    const controller = new AbortController()
    const leaving = rejection(api.get({ signal: controller.signal }))
    const staying = api.get({ parse: false })
    const response = await first()
    if (when === 'during the body') {
      response.flushHeaders()
      await staying
    }
    controller.abort('gone')
    expect(await leaving).toBe('gone')
    response.end('whole')
    expect([await (await staying).text(), requests.length]).toEqual(['whole', 1])
  },
)

test.each([false, true])(
  'when all have gone, the request ends (headers sent: %s)',
  async (isStarted) => {
    const { expire } = stopClock()
    const { url, first, requests } = await manual()
    const api = fetcher(url, { use: [timeout(300), dedupe()] })
    const errors = Promise.all([api.get(), api.get()].map(rejection))
    const response = await first()
    if (isStarted)
      await new Promise((resolve) => response.write('a', () => setTimeout(resolve, 50)))
    expire()
    expect((await errors).map(({ name }) => name)).toEqual(['TimeoutError', 'TimeoutError'])
    await hangUp(requests[0])
  },
)

test('a read after a write joins no earlier request, so a cache outside keeps nothing stale', async () => {
  const { url, first, requests } = await manual()
  const fetch = (url, init) => (requests.length ? new Response('new') : globalThis.fetch(url, init))
  const api = fetcher(url, { use: [cache(), dedupe()], fetch })
  const early = api.get()
  const held = await first()
  await api.put([1])
  const late = api.get()
  held.end('old')
  expect([await early, await late, await api.get()]).toEqual(['old', 'new', 'new'])
})

test("one call's timeout touches that call alone", async () => {
  const { expire } = stopClock()
  const responses = []
  const server = await serve((_, response) => responses.push(response))
  const api = fetcher(server.url, { use: [dedupe()] })
  const [hasty, patient] = [rejection(api.get({ use: [timeout(30)] })), api.get()]
  await until(() => responses.length === 2)
  expire()
  expect((await hasty).name).toBe('TimeoutError')
  for (const response of responses) response.end('late')
  expect(await patient).toBe('late')
})

test('a call that joined late gets the rest of its time', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: 0 })
  onTestFinished(() => vi.useRealTimers())
  const { expire, limits } = stopClock()
  const server = await serve((_, response, count) => count > 1 && response.end('in time'))
  const api = fetcher(server.url, { use: [dedupe(), timeout(200)] })
  const early = [api.get(), api.get()].map(rejection)
  await sleep(0)
  await until(() => server.requests.length)
  vi.setSystemTime(150)
  const late = api.get()
  expire()
  expect((await Promise.all(early)).map(({ name }) => name)).toEqual([
    'TimeoutError',
    'TimeoutError',
  ])
  expect([await late, limits()]).toEqual(['in time', [200, 200, 150]])
})

// The manager is a mock. It ends a request at the limit that it was given, as real ones do.
test("a call with no limit is sent again when a manager ends the request at the first caller's", async () => {
  stopDate()
  const { expire } = stopClock()
  const sent = []
  const fetch = createGmFetch({ request: (details) => void sent.push(details) })
  const shared = dedupe()
  const hasty = rejection(fetcher(home, { fetch, use: [timeout(100), shared] }).get())
  const patient = fetcher(home, { fetch, use: [shared] }).get()
  await until(() => sent[0])
  vi.setSystemTime(Date.now() + sent[0].timeout)
  expire(100)
  sent[0].ontimeout()
  expect((await hasty).name).toBe('TimeoutError')
  await Promise.race([until(() => sent[1]), patient])
  sent[1].onload({
    status: 200,
    responseHeaders: '',
    response: await new Blob(['late']).arrayBuffer(),
  })
  expect([await patient, sent[1].timeout]).toEqual(['late', undefined])
})

test.each([
  ['side by side share the request', (read, both) => Promise.all(both.map(read)), 1],
  ['in turn need a second', async (read, [a, b]) => [await read(a), await read(b)], 2],
])('readers of a large body %s', async (_, readBoth, requests) => {
  const bytes = randomBytes(9_000_000)
  const server = await serve((_, response) => response.end(bytes))
  const api = fetcher(server.url, { use: [dedupe()], parse: false })
  const isIntact = async (response) => bytes.equals(Buffer.from(await response.arrayBuffer()))
  expect(await readBoth(isIntact, await Promise.all([api.get(), api.get()]))).toEqual([true, true])
  expect(server.requests).toHaveLength(requests)
})

test.each([
  ['goes on where it was, if the ETag vouches for the body', { etag: '"1"' }, 'true'],
  ['otherwise gets an error', {}, expect.stringMatching(/^RangeError: dedupe: this reader fell/)],
])('a reader that falls far behind %s', async (_, headers, outcome) => {
  const bytes = randomBytes(9_000_000)
  const server = await serve((_, response) => response.writeHead(200, headers).end(bytes))
  const api = fetcher(server.url, { use: [dedupe()], parse: false })
  const [fast, slow] = await Promise.all([api.get(), api.get()])
  const reader = slow.body.getReader()
  const { value } = await reader.read()
  reader.releaseLock()
  await fast.arrayBuffer()
  const isIntact = collect(slow.body).then((rest) => bytes.equals(Buffer.concat([value, ...rest])))
  expect(await isIntact.then(String, String)).toEqual(outcome)
})

test("an answer that sets a cookie is one visitor's alone", async () => {
  const server = await serve((_, response, count) =>
    sendJson(response, count, 200, { 'set-cookie': `session=${count}` }),
  )
  const api = fetcher(server.url, { use: [dedupe()], parse: false })
  const visit = async () => {
    const response = await api.get()
    return `${response.headers.get('set-cookie')} ${await response.json()}`
  }
  expect(await Promise.all([visit(), visit()])).toEqual(['session=1 1', 'session=2 2'])
})

test.each([
  [
    'cancels its body',
    (url, init, next) =>
      next(url, init).then((response) => response.body.cancel().then(() => response)),
  ],
  ['is dropped by its retry', retry({ statuses: [200], limit: 1, delay: () => 0 })],
])('when one caller %s, another with a signal gets the whole body', async (_, dropping) => {
  const shared = dedupe()
  const path = reply({ body: '[1]' })
  const get = (use, options) =>
    fetcher(home, { use: [...use, shared], array: true }).get(path, options)
  const [, other] = await Promise.all([
    get([dropping]),
    get([], { signal: new AbortController().signal }),
  ])
  expect(other).toEqual([undefined, [1]])
})

test.each([
  ['another ETag', 200, { etag: '"1"' }, { etag: '"2"' }],
  [
    'another date',
    200,
    { etag: '"1"' },
    { etag: '"1"', 'last-modified': new Date(0).toUTCString() },
  ],
  ['another status', 203, { etag: '"1"' }, { etag: '"1"' }],
  ['only a weak ETag', 200, { etag: 'W/"1"' }, { etag: 'W/"1"' }],
])(
  'a reader that falls far behind does not go on in a body with %s',
  async (_, status, first, second) => {
    const bytes = Buffer.alloc(5_000_000)
    const server = await serve((_, response, count) =>
      (count > 1 ? response.writeHead(status, second) : response.writeHead(200, first)).end(bytes),
    )
    const api = fetcher(server.url, { use: [dedupe()], parse: false })
    const [fast, slow] = await Promise.all([api.get(), api.get()])
    const reader = slow.body.getReader()
    await reader.read()
    reader.releaseLock()
    await fast.arrayBuffer()
    expect((await rejection(collect(slow.body))).name).toBe('RangeError')
  },
)

test('a call that joined late times out when the rest of its time has passed too', async () => {
  stopDate()
  const { expire, running } = stopClock()
  const server = await serve(() => {})
  const api = fetcher(server.url, { use: [dedupe(), timeout(200)] })
  const early = rejection(api.get())
  await sleep(0)
  vi.setSystemTime(Date.now() + 150)
  await until(() => server.requests.length)
  const late = rejection(api.get())
  expire(200)
  await until(() => server.requests.length > 1)
  expire(running().find((ms) => ms !== 200))
  expect([(await early).name, (await late).name]).toEqual(['TimeoutError', 'TimeoutError'])
})

test.each([
  ['may join a request that one caller has cancelled', new DOMException('', 'AbortError'), 1],
  ['joins no request that has outlasted a time limit', new DOMException('', 'TimeoutError'), 2],
])('a new call %s', async (_, reason, requests) => {
  const server = await serve((_, response) => response.end('done'))
  const api = fetcher(server.url, { use: [dedupe()] })
  const controller = new AbortController()
  const calls = [api.get(), rejection(api.get({ signal: controller.signal }))]
  controller.abort(reason)
  expect(await Promise.all([...calls, api.get()])).toEqual(['done', reason, 'done'])
  expect(server.requests).toHaveLength(requests)
})

test("a network error within the first caller's time is not tried again for a more patient one", async () => {
  stopDate()
  stopClock()
  const server = await serve(({ socket }) => socket.destroy())
  const shared = dedupe()
  const within = (ms) => rejection(fetcher(server.url, { use: [timeout(ms), shared] }).get())
  await Promise.all([within(1000), within(2000)])
  expect(server.requests).toHaveLength(1)
})
