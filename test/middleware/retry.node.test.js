import { getEventListeners } from 'node:events'
import { fetcher } from 'fetchlet'
import { progress, retry, timeout, uploadProgress } from 'fetchlet/middleware'
import { afterEach, expect, test, vi } from 'vitest'
import { api, home, rejection, reply, timeOutAttempt } from '../support/portable.js'
import { hangUp, sendJson, serve } from '../support/serve.js'

const quick = (options) => ({ use: [retry({ delay: () => 0, ...options })] })
const readWhole = async (url, init, next) => new Response(await (await next(url, init)).blob())
afterEach(() => {
  vi.restoreAllMocks()
  vi.useRealTimers()
  vi.unstubAllEnvs()
})

/** Records each wait of `retry` and skips it. The server is real; only the waiting is mocked. */
const recordWaits = () => {
  const waits = []
  const real = setTimeout
  vi.spyOn(globalThis, 'setTimeout').mockImplementation((callback, ms, ...args) => {
    const isOurs = new Error().stack.includes('dist/middleware.js')
    if (isOurs) waits.push(ms)
    return real(callback, isOurs ? 0 : ms, ...args)
  })
  return waits
}

test.each([408, 429, 500, 502, 503, 504])('%i is repeated', async (status) => {
  expect((await api.get(reply({ status }, 'echo'), quick())).attempt).toBe(2)
})

test.each([400, 401, 404, 501])('%i is not', async (status) => {
  expect((await rejection(api.get(reply({ status }, 'echo'), quick()))).status).toBe(status)
})

test('only idempotent methods are repeated, unless methods says otherwise', async () => {
  const attemptsOf = async (method, options) => {
    let attempts = 0
    const fetch = () => Promise.reject(new TypeError(`attempt ${++attempts}`))
    await rejection(fetcher({ fetch, ...quick(options) })[method]())
    return attempts
  }
  for (const method of ['get', 'head', 'put', 'delete', 'options', 'trace', 'query']) {
    expect(await attemptsOf(method)).toBe(3)
  }
  expect([await attemptsOf('post'), await attemptsOf('patch')]).toEqual([1, 1])
  for (const name of ['post', 'POST'])
    expect(await attemptsOf('post', { methods: [name], limit: 4 })).toBe(5)
  expect(await attemptsOf('get', { limit: 0 })).toBe(1)
})

test('a dropped connection, an inner timeout and a chosen status are repeated, with the body', async () => {
  const use = [retry({ limit: 3, statuses: [409], delay: () => 0 }), timeOutAttempt(timeout, 2)]
  const echo = await api.put(reply('drop', { status: 409 }, 'echo'), [1], { use })
  expect(echo).toMatchObject({ attempt: 3, body: '[1]' })
})

test("the caller gets the last attempt's real outcome", async () => {
  const error = await rejection(
    api.get(reply('drop', { status: 500 }, { status: 503, body: 'last' }), quick()),
  )
  expect([error.status, error.body]).toEqual([503, 'last'])
  expect((await rejection(api.get(reply({ status: 500 }, 'drop'), quick()))).message).toBe(
    'fetch failed',
  )
})

test("an error that is not the network's is not repeated", async () => {
  const broken = vi.fn(() => Promise.reject(new RangeError('a bug')))
  await expect(api.get({ use: [retry(), broken] })).rejects.toThrow('a bug')
  expect(broken).toHaveBeenCalledOnce()
})

test('a stream body is never sent twice', async () => {
  const error = await rejection(
    api.put(reply({ status: 503 }, 'echo'), new Blob(['a']).stream(), quick()),
  )
  expect(error.status).toBe(503)
})

test('the default delay doubles from 300 ms, with jitter, up to maxDelay', async () => {
  const waits = recordWaits()
  await rejection(api.get(reply({ status: 500 }), { use: [retry({ limit: 5, maxDelay: 2400 })] }))
  expect(waits.slice(0, 4).map((ms, index) => ms / 2 ** index)).toEqual(
    Array(4).fill(expect.toSatisfy((ms) => ms >= 150 && ms <= 300)),
  )
  expect([waits[1] === waits[0] * 2, waits[4]]).toEqual([false, 2400])
})

const inSeconds = (seconds) => new Date(Date.now() + seconds * 1000).toUTCString()

test.each([
  ['seconds', () => '7', (ms) => ms === 7000],
  ['zero', () => '0', (ms) => ms === 0],
  ['maxDelay exactly', () => '60', (ms) => ms === 60_000],
  ...[
    'Sun, 06 Nov 1994 08:49:37 GMT',
    'Sunday, 06-Nov-94 08:49:37 GMT',
    'Sun Nov  6 08:49:37 1994',
  ].map((date) => [date, () => date, (ms) => ms === 30_000]),
  ['a decimal', () => '1.25', (ms) => ms === 1250],
  ['a past date', () => inSeconds(-30), (ms) => ms === 0],
  ...['soon', '-1', '1.5.1', '', 'at 99:99'].map((junk) => [
    `"${junk}"`,
    () => junk,
    (ms) => ms === 11,
  ]),
])('Retry-After: %s', async (_, value, isRight) => {
  vi.stubEnv('TZ', 'Asia/Tokyo')
  vi.useFakeTimers({ toFake: ['Date'], now: Date.UTC(1994, 10, 6, 8, 49, 7) })
  const waits = recordWaits()
  const path = reply({ status: 429, headers: { 'retry-after': value() } }, 'echo')
  expect((await api.get(path, quick({ delay: (attempt) => 10 + attempt }))).attempt).toBe(2)
  expect(waits).toEqual([expect.toSatisfy(isRight)])
})

test.each(['61', inSeconds(3600)])(
  'Retry-After above maxDelay returns that response',
  async (value) => {
    const path = reply({ status: 429, headers: { 'retry-after': value }, body: 'later' }, 'echo')
    expect((await rejection(api.get(path, quick()))).body).toBe('later')
  },
)

test('the body of a response it throws away is cancelled', async () => {
  const server = await serve((_, response, count) =>
    count === 1 ? response.writeHead(503).write('endless') : sendJson(response, count),
  )
  expect(await fetcher(server.url).get(quick())).toBe(2)
  await hangUp(server.requests[0])
})

test('a POST that was redirected is not repeated, even when POST is asked for', async () => {
  const moved = { status: 303, headers: { location: reply({ status: 503 }) } }
  const error = await rejection(api.post(reply(moved, 'echo'), [1], quick({ methods: ['post'] })))
  expect(error.status).toBe(503)
})

test.each([
  [429, { 'ratelimit-reset': '7' }, 7000],
  [429, { 'x-ratelimit-reset': '1.5' }, 1500],
  [429, { 'x-ratelimit-reset': '1900000009' }, 9000],
  [429, { 'x-ratelimit-reset': '1900000002500' }, 2500],
  [429, { 'x-ratelimit-reset': '1800000000' }, 0],
  [429, { 'x-ratelimit-reset': '7', 'retry-after': '2' }, 2000],
  [429, { 'x-ratelimit-reset': 'soon' }, 429],
  [429, { 'x-ratelimit-reset': '-1' }, 429],
  [503, { 'x-ratelimit-reset': '7' }, 503],
  [403, { 'x-ratelimit-reset': '1900000009', 'x-ratelimit-remaining': '0' }, 9000],
  [403, { 'x-ratelimit-reset': '1900000009', 'x-ratelimit-remaining': '1' }, 403],
])('a %i with %j waits %i ms', async (status, headers, ms) => {
  vi.useFakeTimers({ toFake: ['Date'], now: 1_900_000_000_000 })
  const waits = recordWaits()
  await api.get(
    reply({ status, headers }, 'echo'),
    quick({ statuses: [status], delay: (_, response) => response.status }),
  )
  expect(waits).toEqual([ms])
})

test('a reset beyond maxDelay returns that response, and after a network error delay sees none', async () => {
  const late = reply({ status: 429, headers: { 'ratelimit-reset': '61' } }, 'echo')
  expect((await rejection(api.get(late, quick()))).status).toBe(429)
  const delay = vi.fn(() => 0)
  await api.get(reply('drop', 'echo'), quick({ delay }))
  expect(delay.mock.calls).toEqual([[1, undefined]])
})

test.each([
  ['uploadProgress', (report) => [uploadProgress(report)]],
  ['progress, whose body an outer layer reads', (report) => [readWhole, progress(report)]],
])('a TypeError from the callback of %s is not repeated', async (_, layersFor) => {
  const report = vi.fn(({ nothing }) => nothing.at)
  const error = await rejection(
    api.put('/', 'a', { use: [retry({ delay: () => 0 }), ...layersFor(report)] }),
  )
  expect([error.name, report.mock.calls.length]).toEqual(['TypeError', 1])
})

test('an abort during the wait leaves no listener on the signal', async () => {
  const controller = new AbortController()
  const delay = () => setTimeout(() => controller.abort()) && 50_000
  const fetch = async () => new Response(null, { status: 503 })
  await rejection(api.get({ fetch, signal: controller.signal, ...quick({ delay }) }))
  expect(getEventListeners(controller.signal, 'abort')).toEqual([])
})

const attemptsOf = async (url, options) => {
  let attempts = 0
  const count = (url, init, next) => ++attempts && next(url, init)
  await rejection(fetcher().get(url, { ...options, use: [retry({ delay: () => 0 }), count] }))
  return attempts
}

test.each([
  ['/users'],
  [home.replace('//', '//ada:secret@')],
  ['localhost:3000/users'],
  ['http://'],
  [home, { body: 'a' }],
  [home, { redirect: 'never' }],
])('a request that can never be sent is tried once: %s %j', async (url, options) => {
  expect(await attemptsOf(url, options)).toBe(1)
})

test('a network error is repeated under a fetch that takes a relative url', async () => {
  const relative = (url, init) => fetch(home + url, init)
  expect(await attemptsOf(reply('drop'), { fetch: relative })).toBe(3)
})
