// What every middleware promises, alone and in any order.
import { getEventListeners } from 'node:events'
import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import * as all from 'fetchlet/middleware'
import { describe, expect, test } from 'vitest'
import { api, home, rejection, reply, sleep } from '../support/portable.js'
import { hangUp, serve } from '../support/serve.js'
import { run } from '../support/shell.js'
import { fakeStorage } from '../support/storage.js'

const never = () => new Promise(() => {})
const MAKERS = {
  basic: () => all.basic('a', 'b'),
  bearer: () => all.bearer('a', { refresh: () => 'b' }),
  cache: () => all.cache(),
  charset: () => all.charset('gbk'),
  dedupe: () => all.dedupe(),
  logger: () => all.logger(() => {}),
  maxBytes: () => all.maxBytes(1e6),
  progress: () => all.progress(() => {}),
  retry: () => all.retry({ delay: () => 0 }),
  throttle: () => all.throttle({ concurrency: 2 }),
  timeout: () => all.timeout(600_000),
  uploadProgress: () => all.uploadProgress(() => {}),
  xsrf: () => all.xsrf(),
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
  expect([...Object.keys(MAKERS), 'shareable', 'toFetch', 'webStore'].sort()).toEqual(
    Object.keys(all).sort(),
  )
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

  test('keeps any reason phrase', async () => {
    const { url } = await serve(({ socket }) =>
      socket.end('HTTP/1.1 200 Succès ✓\r\ncontent-length: 1\r\nconnection: close\r\n\r\na'),
    )
    const { statusText } = await fetch(url)
    const client = fetcher(url, { use: [make()], parse: false })
    for (const _ of ['first', 'maybe from a cache']) {
      const response = await client.get()
      expect([response.statusText, await response.text()]).toEqual([statusText, 'a'])
    }
  })

  test.each([
    ['an abort', (_, controller) => controller.abort()],
    ['a cancel', (response) => response.body.cancel()],
  ])('%s closes the connection of a body that nobody reads', async (_, end) => {
    const server = await serve((_, response) =>
      response.writeHead(200, { 'content-type': 'text/html' }).flushHeaders(),
    )
    const controller = new AbortController()
    await end(
      await api.get(server.url, { use: [make()], parse: false, signal: controller.signal }),
      controller,
    )
    await hangUp(server.requests[0])
    expect(server.requests[0].socket.destroyed).toBe(true)
  })

  test('a cut is met while reading, and is not kept', async () => {
    const client = fetcher(home + reply({ body: 'a', end: 'cut' }, { body: 'ab' }), {
      use: [make()],
    })
    const response = await client.get({ parse: false })
    expect([(await rejection(response.text())).message, await client.get()]).toEqual([
      'terminated',
      'ab',
    ])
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
    const use = [throttle({ perSecond: 0.000001 }), retry({ delay: () => 1e6, maxDelay: 1e6 }), timeout(1e6)]
    const api = fetcher('${home}', { use, array: true, signal: AbortSignal.timeout(1000) })
    const results = await Promise.all([api.get('${reply({ status: 503 })}'), api.get()])
    console.log(results.map(([error]) => error.name).join())`
  const output = await run('node', ['--input-type=module', '-e', script])
  expect(output).toBe('TimeoutError,TimeoutError\n')
})

test.each([
  () => all.basic('a'),
  () => all.bearer(Promise.resolve('a')),
  () => all.bearer('a', () => 'b'),
  () => all.bearer('a', { refresh: 'b' }),
  () => all.cache(60_000),
  () => all.cache({ ttl: '1m' }),
  () => all.cache({ ttl: -1 }),
  () => all.cache({ ttl: '1000' }),
  () => all.cache({ max: -1 }),
  () => all.cache({ store: { get() {}, set() {} } }),
  () => all.cache({ store: { getItem() {} } }),
  () => all.dedupe('/a url, as in use: [dedupe]'),
  () => all.logger(console),
  () => all.progress(),
  () => all.retry(0),
  () => all.retry({ limit: Number.NaN }),
  () => all.retry({ methods: 'post' }),
  () => all.retry({ delay: 100 }),
  () => all.throttle(5),
  () => all.timeout(),
  () => all.timeout(-1),
  () => all.timeout({ ms: 1 }),
  () => all.webStore(),
  () => all.webStore(fakeStorage(), { max: -1 }),
  () => all.maxBytes('1mb'),
  () => all.uploadProgress(),
  () => all.xsrf('csrftoken'),
  () => all.xsrf({ origins: 'https://a.test' }),
  () => all.xsrf({ origins: ['*'] }),
  () => all.xsrf({ origins: ['https://a.test/path'] }),
  () => all.timeout(1, true),
  () => all.timeout(1, { idle: 1000 }),
  () => all.xsrf({ cookieName: 'a' }),
])('%s is refused as it is made, by name', (make) => {
  expect(make).toThrow(RegExp(`^${/\.(\w+)\)?\(/.exec(make)[1]}: `))
})

test.each(['cache', 'charset', 'dedupe', 'progress'])(
  'outside timeout, %s passes its error on',
  async (name) => {
    const use = [MAKERS[name](), all.timeout(200)]
    expect((await rejection(api.get(reply({ body: 'a', end: 'stall' }), { use }))).name).toBe(
      'TimeoutError',
    )
  },
)
