// What every middleware promises, alone and in any order.
import { getEventListeners } from 'node:events'
import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import * as all from 'fetchlet/middleware'
import { describe, expect, test } from 'vitest'
import { api, home, rejection, reply, sleep } from '../support/portable.js'
import { run } from '../support/shell.js'

const never = () => new Promise(() => {})
const MAKERS = {
  basic: () => all.basic('a', 'b'),
  bearer: () => all.bearer('a', { refresh: () => 'b' }),
  cache: () => all.cache(),
  charset: () => all.charset('gbk'),
  dedupe: () => all.dedupe(),
  logger: () => all.logger(() => {}),
  progress: () => all.progress(() => {}),
  retry: () => all.retry({ delay: () => 0 }),
  throttle: () => all.throttle({ concurrency: 2 }),
  timeout: () => all.timeout(20_000),
}

const expectAbort = async (path, use) => {
  const controller = new AbortController()
  const error = rejection(api.get(path, { use, signal: controller.signal }))
  await sleep(60)
  const reason = new Error('mine')
  controller.abort(reason)
  expect(await error).toBe(reason)
}

test('every middleware is listed here', () => {
  expect([...Object.keys(MAKERS), 'webStore']).toEqual(Object.keys(all).sort())
})

describe.each(Object.entries(MAKERS))('%s', (_, make) => {
  test("rejects with the abort's reason: before, during the wait, and during the body", async () => {
    expect(await rejection(api.get({ use: [make()], signal: AbortSignal.abort('early') }))).toBe(
      'early',
    )
    await expectAbort(reply('hang'), [make()])
    await expectAbort(reply({ body: 'a', end: 'stall' }), [make()])
  })

  test('leaves no listener on a shared signal', async () => {
    const { signal } = new AbortController()
    // Node's own fetch keeps its listener until a garbage collection, so it gets no signal.
    const fetch = (url, init) => globalThis.fetch(url, { ...init, signal: null })
    const client = fetcher(home, { use: [make()], signal, fetch, array: true })
    const steps = ['echo', 'drop', { status: 503, body: 'a' }, { status: 401 }]
    await Promise.all(steps.map((step) => client.get(reply(step))))
    await sleep(0)
    expect(getEventListeners(signal, 'abort')).toEqual([])
  })

  test('keeps status, headers and url, also for 204 and 999', async () => {
    const path = reply({ status: 201, headers: { x: '1' }, body: 'a' })
    const response = await api.get(path, { use: [make()], parse: false })
    expect(response).toMatchObject({ status: 201, statusText: 'Created', url: home + path })
    expect([response.headers.get('x'), await response.text()]).toEqual(['1', 'a'])
    expect(await api.get(reply({ status: 204 }), { use: [make()] })).toBeUndefined()
    const error = await rejection(api.get(reply({ status: 999, body: 'a' }), { use: [make()] }))
    expect([error.status, error.body]).toEqual([999, 'a'])
  })
})

test.each([
  ["retry's delay", () => all.retry({ delay: () => 50_000 })],
  ['a token', () => all.bearer(never)],
  ['a refresh', () => all.bearer('a', { refresh: never }), 401],
  ['a store', () => all.cache({ store: { get: never, set: never, delete: never } })],
])('an abort ends the wait for %s', (_, make, status = 503) =>
  expectAbort(reply({ status }), [make()]),
)

test('they work in any order', () => {
  const names = Object.keys(MAKERS).filter((name) => name !== 'basic')
  const orders = fc.shuffledSubarray(names, { minLength: names.length })
  return fc.assert(
    fc.asyncProperty(orders, async (order) => {
      const client = fetcher(home, { use: order.map((name) => MAKERS[name]()) })
      const path = reply({ status: 503 }, { status: 401 }, { hex: 'd6d0' })
      const response = await client.get(path, { parse: false })
      expect([response.url, await response.text()]).toEqual([home + path, '中'])
      expect(await Promise.all([1, 2, 3].map(() => client.get(path)))).toEqual(['中', '中', '中'])
    }),
    { numRuns: 100 },
  )
})

test('no timer keeps a process alive, after a success or an abort', async () => {
  const script = `
    import { fetcher } from 'fetchlet'
    import { retry, throttle, timeout } from 'fetchlet/middleware'
    const use = [throttle({ perSecond: 0.001 }), retry({ delay: () => 60_000 }), timeout(600_000)]
    const api = fetcher('${home}', { use, array: true, signal: AbortSignal.timeout(1000) })
    const results = await Promise.all([api.get('${reply({ status: 503 })}'), api.get()])
    console.log(results.map(([error]) => error.name).join())`
  const output = await run('node', ['--input-type=module', '-e', script], { timeout: 20_000 })
  expect(output).toBe('TimeoutError,TimeoutError\n')
})
