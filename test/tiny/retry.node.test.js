import { getEventListeners } from 'node:events'
import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { PAIRS } from '../support/pairs.js'
import { run } from '../support/shell.js'

afterEach(() => vi.useRealTimers())

const step = fc.oneof(
  fc.constantFrom('drop', 'hang', 'bug'),
  fc.record({
    status: fc.constantFrom(200, 404, 408, 409, 429, 500, 501, 503),
    after: fc.constantFrom(undefined, '2', '60', '61', 'soon', '-1', new Date(2e12).toUTCString()),
    redirected: fc.boolean(),
  }),
)
const options = fc.record(
  {
    limit: fc.nat(4),
    methods: fc.subarray(['get', 'POST', 'put']),
    statuses: fc.subarray([404, 409, 503]),
  },
  { requiredKeys: [] },
)

/** When each attempt was made, and how the call ended, on a fake clock. */
const play = async ({ retry, timeout, using }, steps, given, method, isDeadline, abortAt) => {
  const start = Date.now()
  const attempts = []
  const fetch = async (_, { signal }) => {
    signal.throwIfAborted()
    const each = steps[Math.min(attempts.push(Date.now() - start), steps.length) - 1]
    if (each === 'drop') throw new TypeError('dropped')
    if (each === 'bug') throw new RangeError('a bug')
    if (each === 'hang')
      return new Promise((_, reject) =>
        signal.addEventListener('abort', () => reject(signal.reason)),
      )
    const headers = each.after ? { 'retry-after': each.after } : {}
    const response = Response.json(1, { status: each.status, headers })
    return Object.defineProperty(response, 'redirected', { value: each.redirected })
  }
  const layers = [retry({ ...given, delay: (attempt) => attempt * 100 }), timeout(5050)]
  const controller = new AbortController()
  setTimeout(() => controller.abort(new TypeError('left')), abortAt)
  const api = using(isDeadline ? layers.reverse() : layers, fetch)
  const outcome = api[method]('/a', ...(method === 'get' ? [] : [[1]]), {
    signal: controller.signal,
  }).catch((error) => error.status ?? `${error}`)
  await vi.runAllTimersAsync()
  return [attempts, await outcome]
}

test('both pairs make the same attempts at the same times, with the same outcome', () => {
  vi.useFakeTimers({ now: 1e12, toFake: ['setTimeout', 'clearTimeout', 'Date'] })
  return fc.assert(
    fc.asyncProperty(
      fc.array(step, { minLength: 1, maxLength: 5 }),
      options,
      fc.constantFrom('get', 'put', 'post'),
      fc.boolean(),
      fc.constantFrom(25, 175, 3025, 1e6),
      async (...input) => {
        const first = await play(PAIRS[0], ...input)
        for (const pair of PAIRS.slice(1)) expect(await play(pair, ...input)).toEqual(first)
      },
    ),
  )
})

test.each(PAIRS)(
  '$name, calls share one listener on a signal, and leave none',
  async ({ retry, timeout, using }) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    const { signal } = new AbortController()
    const listeners = []
    const fetch = async () =>
      Response.json(1, {
        status: listeners.push(getEventListeners(signal, 'abort').length) > 20 ? 200 : 503,
      })
    const api = using([retry(), timeout(5000)], fetch)
    const calls = Promise.all(Array.from({ length: 20 }, () => api.get({ signal })))
    await vi.advanceTimersByTimeAsync(1000)
    await calls
    await vi.runAllTimersAsync()
    expect([Math.max(...listeners), getEventListeners(signal, 'abort')]).toEqual([1, []])
  },
)

test("tiny's timeout keeps a process alive while the call waits, and not after it", async () => {
  const script = `import { chain, fetcher, timeout } from 'fetchlet/tiny'
    const get = (ms, fetch) => fetcher({ fetch: chain([timeout(ms)], fetch) }).get('http://app')
    const hang = (_, { signal }) => new Promise((_, reject) => (signal.onabort = reject))
    console.log(await get(1e9, async () => Response.json(7)), (await get(20, hang).catch((e) => e)).name)`
  expect(
    await run('node', ['--input-type=module', '-e', script], {
      env: { ...process.env, FORCE_COLOR: '0' },
    }),
  ).toBe('7 TimeoutError\n')
})
