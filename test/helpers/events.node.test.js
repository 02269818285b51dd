import { createHash } from 'node:crypto'
import { fetcher } from 'fetchlet'
import { events } from 'fetchlet/helpers'
import { bearer, cache, dedupe } from 'fetchlet/middleware'
import { afterEach, expect, test, vi } from 'vitest'
import { api, collect, home, rejection, reply } from '../support/portable.js'
import { hangUp, serve } from '../support/serve.js'

const HEAD = { 'content-type': 'text/event-stream' }
afterEach(() => vi.useRealTimers())

test('10,000 events come once each and in order, through 100 cuts at random bytes', async () => {
  const all = Array.from(
    { length: 10_000 },
    (_, id) => `id: ${id}\r\ndata: é${id}\r\ndata: 日\r\n\r\n`,
  )
  const server = await serve(({ headers }, response, count) => {
    const rest = Buffer.from(all.slice(Number(headers['last-event-id'] ?? -1) + 1).join(''))
    if (!rest.length) return response.writeHead(204).end()
    if (count > 100) return response.writeHead(200, HEAD).end(rest)
    const cut =
      createHash('sha256').update(`${process.env.SEED} ${count}`).digest().readUInt16BE() % 3000
    response.writeHead(200, HEAD).write(rest.subarray(0, cut), () => response.socket.end())
  })
  const client = fetcher(server.url, {
    use: [cache({ ttl: 1e6 }), dedupe(), bearer('t')],
    array: true,
  })
  const got = await collect(events(client, '/', { delay: 0 }))
  expect(got.map(({ data }) => data)).toEqual(all.map((_, id) => `é${id}\n日`))
  expect(server.requests.map(({ headers }) => headers.authorization)).toEqual(
    Array(102).fill('Bearer t'),
  )
})

test.each([
  ['break', () => true],
  ['an abort', (controller) => controller.abort('mine')],
])('%s closes the connection, and no other is made', async (name, stop) => {
  const server = await serve((_, response) =>
    response.writeHead(200, HEAD).write('data: a\n\ndata: b\n\n'),
  )
  const controller = new AbortController()
  const seen = []
  const loop = async () => {
    for await (const { data } of events(fetcher(server.url, { signal: controller.signal }), '/', {
      delay: 0,
    })) {
      seen.push(data)
      if (stop(controller)) break
    }
  }
  expect(await loop().catch(String)).toBe(name === 'break' ? undefined : 'mine')
  await hangUp(server.requests[0])
  expect([seen, server.requests.length]).toEqual([['a'], 1])
})

// The clock is mocked, and so fetch is too.
test("it waits for the server's time, backs off after failures, and obeys Retry-After", async () => {
  vi.useFakeTimers({ now: 0 })
  const answers = [
    new Response('retry: 200\n\n', { headers: HEAD }),
    ...Array.from({ length: 9 }, () => new Response('', { status: 503 })),
    new Response('', { status: 429, headers: { 'retry-after': '90' } }),
    new Response('data: a\n\n', { headers: HEAD }),
    new Response(null, { status: 204 }),
  ]
  const times = []
  const fetch = () => answers[times.push(Date.now()) - 1]
  const done = collect(events(fetcher({ fetch }), '/'))
  while (times.length < answers.length) await vi.advanceTimersToNextTimerAsync()
  await done
  const waits = times.slice(1).map((time, index) => time - times[index])
  expect(waits.slice(1, 7).map((ms, index) => ms / 2 ** index)).toEqual(
    Array(6).fill(expect.toSatisfy((ms) => ms >= 199 && ms <= 400)),
  )
  expect([waits[0], ...waits.slice(9)]).toEqual([200, 30_000, 90_000, 200])
})

test('a server that was never reached, and a slip in the call, end in their errors', async () => {
  const server = await serve(({ socket }) => socket.destroy())
  await expect(collect(events(fetcher(server.url), '/', { delay: 0 }))).rejects.toThrow(
    'fetch failed',
  )
  expect(server.requests).toHaveLength(6)
  await expect(
    collect(events(api, '/', { query: { a: {} }, maxFailures: Infinity })),
  ).rejects.toThrow('params()')
  await expect(collect(events(api, '/', { method: 'GET', payload: 1 }))).rejects.toThrow(
    'no payload',
  )
})

test("the payload is sent as a call's is, and a header of the client's can be removed", async () => {
  const client = fetcher(home, { headers: { a: '1', b: '1' } })
  const { body } = await rejection(
    collect(events(client, reply('echo'), { payload: [1], headers: { a: undefined } })),
  )
  const echo = JSON.parse(body)
  expect([echo.method, echo.body, echo.headers.a, echo.headers.b]).toEqual([
    'POST',
    '[1]',
    undefined,
    '1',
  ])
})

test('a url in the place of the client is refused', async () => {
  await expect(collect(events(home))).rejects.toThrow('expected a client')
})

test('connections that carry only pings are no failures', async () => {
  vi.useFakeTimers({ now: 0 })
  const answers = [
    ...Array.from({ length: 8 }, () => new Response(': ping\n\n', { headers: HEAD })),
    new Response('', { status: 503 }),
    new Response(null, { status: 204 }),
  ]
  const times = []
  const fetch = () => answers[times.push(Date.now()) - 1]
  const done = collect(events(fetcher({ fetch }), '/', { maxFailures: 2 }))
  while (times.length < answers.length) await vi.advanceTimersToNextTimerAsync()
  expect([await done, times[8]]).toEqual([[], 8000])
})

test('a token function that throws on a later connection ends the loop with its error', async () => {
  const sessions = [{ token: 'a' }]
  const client = fetcher(home, { use: [bearer(() => sessions.pop().token)] })
  const loop = collect(events(client, reply({ body: 'data: a\n\n' }), { delay: 0 }))
  await expect(loop).rejects.toThrow('token')
})

test('the url may be left out', async () => {
  const server = await serve(({ url }, response) => response.end(`data: ${url}\n\n`))
  const stream = events(fetcher(`${server.url}/a`), { query: { b: 1 }, reconnect: false })
  expect(await collect(stream)).toMatchObject([{ data: '/a?b=1' }])
})
