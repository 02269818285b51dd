import { getEventListeners } from 'node:events'
import { fetcher } from 'fetchlet'
import { throttle } from 'fetchlet/middleware'
import { afterEach, expect, test, vi } from 'vitest'
import { rejection } from '../support/portable.js'
import { serve } from '../support/serve.js'

afterEach(() => vi.useRealTimers())
const range = (length) => Array.from({ length }, (_, n) => n)

test('no more than concurrency are under way, and a failure frees its place', async () => {
  let active = 0
  let most = 0
  const count = (url, init, next) => {
    most = Math.max(most, ++active)
    return next(url, init).finally(() => active--)
  }
  const server = await serve(({ socket }, response, count) =>
    count % 2 ? socket.destroy() : response.end(),
  )
  const api = fetcher(server.url, { use: [throttle({ concurrency: 3 }), count], array: true })
  const results = await Promise.all(range(12).map(() => api.get()))
  expect([most, results.filter(([error]) => error).length]).toEqual([3, 6])
})

test('first in, first out, and an aborted call leaves the queue', async () => {
  const server = await serve((_, response) => response.end())
  const api = fetcher(server.url, { use: [throttle({ concurrency: 1 })] })
  const controller = new AbortController()
  const calls = range(5).map((n) => api.get(`${n}`, n === 2 ? { signal: controller.signal } : {}))
  controller.abort('gone')
  expect(await rejection(calls[2])).toBe('gone')
  await Promise.allSettled(calls)
  expect(server.requests.map(({ url }) => url)).toEqual(['/0', '/1', '/3', '/4'])
})

// The clock is mocked, and so fetch is too.
test.each([
  [2, [0, 0, 1000, 1000, 2000]],
  [0.5, [0, 2000, 4000, 6000, 8000]],
])('perSecond: %d', async (perSecond, expected) => {
  vi.useFakeTimers()
  const fetch = async () => Response.json(performance.now())
  const api = fetcher({ fetch, use: [throttle({ perSecond })] })
  const calls = Promise.all(range(5).map(() => api.get()))
  await vi.runAllTimersAsync()
  expect(await calls).toEqual(expected)
})

test('100,000 calls queue behind one listener on their signal, and all go in order', async () => {
  const middleware = throttle({ concurrency: 1 })
  const { signal } = new AbortController()
  const order = []
  const calls = range(100_000).map((n) => middleware('', { signal }, async () => order.push(n)))
  expect(getEventListeners(signal, 'abort')).toHaveLength(1)
  await Promise.all(calls)
  expect([order.every((n, index) => n === index), order.length]).toEqual([true, 100_000])
  expect(getEventListeners(signal, 'abort')).toEqual([])
})

test('limits that would stall every call are refused', () => {
  for (const options of [{ concurrency: 0 }, { perSecond: 0 }, { perSecond: NaN }]) {
    expect(() => throttle(options)).toThrow(RangeError)
  }
})

test('an aborted call rejects at once, though the queue stands still', async () => {
  const server = await serve(() => {})
  const api = fetcher(server.url, { use: [throttle({ concurrency: 1 })], array: true })
  const controller = new AbortController()
  const [, queued] = [api.get(), api.get({ signal: controller.signal })]
  controller.abort('gone')
  expect(await queued).toEqual(['gone', undefined])
})
