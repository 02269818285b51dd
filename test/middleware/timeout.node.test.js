import { fetcher } from 'fetchlet'
import { events } from 'fetchlet/helpers'
import { cache, charset, dedupe, retry, timeout, uploadProgress } from 'fetchlet/middleware'
import { createGmFetch } from 'fetchlet/userscript'
import { describe, expect, test } from 'vitest'
import { stopClock } from '../support/clock.js'
import { api, collect, home, onHeaders, rejection, reply, sleep } from '../support/portable.js'
import { hangUp, serve, until } from '../support/serve.js'
import { run } from '../support/shell.js'

test.each([
  ['no answer', 'hang'],
  ['a stalled body', { body: 'a', end: 'stall' }],
])('%s gives a TimeoutError', async (_, step) => {
  expect((await rejection(api.get(reply(step), { use: [timeout(100)] }))).name).toBe('TimeoutError')
})

test('a stalled error body ends too, as the HTTP error', async () => {
  const { expire } = stopClock()
  const path = reply({ status: 500, body: 'a', end: 'stall' })
  expect((await rejection(api.get(path, { use: [onHeaders(expire), timeout(1)] }))).status).toBe(
    500,
  )
})

test.each([
  [[timeout(Infinity)], [], []],
  [[timeout(2 ** 31)], [], []],
  [[timeout(0.5)], [], [1]],
  [[timeout(10)], [timeout(500)], [500, 500]],
  [[timeout(10)], [timeout(Infinity)], []],
  [[timeout(500)], [timeout(10)], [500, 10]],
  [[timeout(500), retry(), timeout(10)], undefined, [500, 10]],
  [[timeout(10), retry(), timeout(500)], undefined, [10, 500]],
])('limits of a client and of a call, case %#', async (ofClient, use, expected) => {
  const { limits } = stopClock()
  await fetcher(home, { use: ofClient }).get(use && { use })
  expect(limits()).toEqual(expected)
})

test('it ends a fetch that ignores the signal, and takes one that answers without a promise', async () => {
  const use = [timeout(20)]
  expect((await rejection(api.get({ use, fetch: () => new Promise(() => {}) }))).name).toBe(
    'TimeoutError',
  )
  expect(await api.get({ use, fetch: () => new Response('sync') })).toBe('sync')
})

test('outside retry it is a deadline', async () => {
  const use = [timeout(100), retry({ delay: () => 50_000 })]
  expect((await rejection(api.get(reply({ status: 503 }, 'echo'), { use }))).name).toBe(
    'TimeoutError',
  )
})

test('it fires after garbage collections', async () => {
  const script = `
    import { fetcher } from 'fetchlet'
    import { timeout } from 'fetchlet/middleware'
    const collector = setInterval(gc, 10)
    const { signal } = new AbortController()
    const api = fetcher('${home}', { use: [timeout(400)], signal, array: true })
    const [error] = await api.get('${reply({ body: 'a', end: 'stall' })}')
    clearInterval(collector)
    console.log(error.name)`
  const output = await run('node', ['--expose-gc', '--input-type=module', '-e', script])
  expect(output).toBe('TimeoutError\n')
})

describe('idle', () => {
  const streaming = async (type = 'text/plain') => {
    const responses = []
    const server = await serve(
      (_, response) =>
        responses.push(response.writeHead(200, { 'content-type': type })) && response.write('a'),
    )
    return { ...server, responses }
  }
  const idle = timeout(100, { idle: true })

  test('each chunk that the reader awaits has the whole limit, and a slow reader none', async () => {
    const { expire, running } = stopClock()
    const { url, responses, requests } = await streaming()
    const api = fetcher(url, { use: [timeout(5000)] })
    const reader = (await api.get({ use: [idle], parse: false })).body.getReader()
    await reader.read()
    expect(running()).toEqual([])
    responses[0].write('b')
    expect([...(await reader.read()).value]).toEqual([98])

    const stalled = rejection(reader.read())
    await until(() => running().length)
    expire(100)
    expect((await stalled).name).toBe('TimeoutError')
    await hangUp(requests[0])
  })

  test.each([
    ['cache', cache],
    ['charset', charset],
  ])('the chunks that %s holds back are no silence', async (_, make) => {
    const { limits } = stopClock()
    const starts = () => limits().filter((ms) => ms === 7).length
    const { url, responses } = await streaming('text/html')
    const answer = fetcher(url, { use: [timeout(7, { idle: true }), make()] }).get({ parse: false })
    await until(() => starts() === 2)
    responses[0].write('b')
    await until(() => starts() === 3)
    responses[0].end()
    expect(await (await answer).text()).toBe('ab')
  })

  test('nor are they for any caller that shares the request', async () => {
    const { limits } = stopClock()
    const { url, responses } = await streaming('text/html')
    const client = fetcher(url, { use: [idle, dedupe(), charset()] })
    const answers = Promise.all([client.get(), client.get()])
    await until(() => limits().length === 4)
    responses[0].end()
    expect(await answers).toEqual(['a', 'a'])
  })

  test('nor those that charset still holds once the response is out', async () => {
    const { limits, expire } = stopClock()
    const starts = () => limits().filter((ms) => ms === 7).length
    const { url, responses } = await streaming('text/html')
    const use = [timeout(7, { idle: true }), charset()]
    const answer = fetcher(url, { use }).get({ parse: false })
    await until(() => starts() === 2)
    expire(100)
    const text = (await answer).text()
    await until(() => starts() === 3)
    responses[0].write('b')
    await until(() => starts() === 4)
    responses[0].end()
    expect(await text).toBe('ab')
  })

  test("nor is a userscript manager's progress, which leaves an overall limit running", async () => {
    const { limits, running, expire } = stopClock()
    const requests = []
    // No manager runs in Node.
    const fetch = createGmFetch({ request: (details) => void requests.push(details) })
    const use = [timeout(5000), idle, timeout(9000)]
    const error = rejection(api.get({ use, fetch }))
    await until(() => requests.length)
    for (const loaded of [1, 2]) {
      const before = limits().length
      requests[0].onprogress({ status: 200, loaded })
      await until(() => limits().length > before)
    }
    expect([limits(), running()]).toEqual([
      [5000, 100, 9000, 100, 100],
      [5000, 9000, 100],
    ])
    expire(100)
    expect((await error).message).toMatch(/timed out after 100 ms$/)
  })

  test('nor is an upload that uploadProgress sees moving', async () => {
    const { limits } = stopClock()
    const seen = []
    const use = [idle, uploadProgress(() => seen.push(limits().length))]
    await api.put(reply({ status: 204 }), new Uint8Array(100_000), { use })
    expect(seen).toEqual([2, 3, 4])
  })

  test.each(['hang', { body: 'a', end: 'stall' }])('%j is a silence too', async (step) => {
    expect((await rejection(api.get(reply(step), { use: [idle] }))).name).toBe('TimeoutError')
  })

  test('under events, a stall reconnects', async () => {
    const path = reply({ body: 'data: a\n\n', end: 'stall' }, { status: 204 })
    const stream = events(api, path, { use: [idle], delay: 0, maxFailures: Infinity })
    // On a slow machine the time runs out before the event too. The 204 is reached either way.
    expect((await collect(stream)).length).toBeLessThanOrEqual(1)
  })
})

test('it keeps a process alive while a body is awaited, but not for a response that is unread', async () => {
  const server = await serve((_, response) => response.write('the start'))
  const script = `
    import { fetcher } from 'fetchlet'
    import { timeout } from 'fetchlet/middleware'
    const hasTimer = () => process.getActiveResourcesInfo().includes('Timeout')
    const response = await fetcher('${server.url}').get({ parse: false, use: [timeout(1e6)] })
    const unread = hasTimer()
    response.text()
    await new Promise(setImmediate)
    console.log(unread, hasTimer())
    process.exit()`
  expect(await run('node', ['--input-type=module', '-e', script])).toBe('false true\n')
})

test('no timer is left after a wait that was aborted, or a store that answered in time', async () => {
  const { running } = stopClock()
  const controller = new AbortController()
  const waiting = api.get(reply({ status: 503 }), {
    signal: controller.signal,
    use: [retry({ delay: () => 5000 })],
  })
  await until(() => running().includes(5000))
  controller.abort()
  await rejection(waiting)
  await api.get({ use: [cache({ store: new Map() })] })
  await sleep(0)
  expect(running()).toEqual([])
})
