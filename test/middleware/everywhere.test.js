// Each add-on's main job, in every runtime. The tests beside this one go deeper, in Node.
import { fetcher } from 'fetchlet'
import { isHttpError, ndjson, paginate, path, sse, validate, withData } from 'fetchlet/helpers'
import {
  basic,
  bearer,
  cache,
  charset,
  dedupe,
  logger,
  progress,
  retry,
  throttle,
  timeout,
  webStore,
} from 'fetchlet/middleware'
import { expect, inject, test } from 'vitest'
import {
  api,
  collect,
  home,
  inTurn,
  JSON_TYPE,
  rejection,
  reply,
  replyJson,
  timeOutAttempt,
} from '../support/portable.js'
import { fakeStorage } from '../support/storage.js'

const using = (...use) => fetcher(home, { use })

test('retry repeats a status, an inner timeout and a dropped connection', async () => {
  const busy = { status: 429, headers: { 'retry-after': new Date(0).toUTCString() } }
  const steps = inTurn(busy, 'drop', 'echo')
  const client = using(retry({ limit: 3, delay: () => 0 }), timeOutAttempt(timeout, 2), steps)
  expect([(await client.get()).method, steps.played]).toEqual(['GET', [busy, 'drop', 'echo']])
})

for (const [name, url] of [
  ['a refused connection', inject('closed')],
  ['a dropped connection', home + reply('drop')],
]) {
  test(`retry knows this runtime's error for ${name}`, async () => {
    const lines = []
    await rejection(
      using(
        retry({ delay: () => 0 }),
        logger((line) => lines.push(line)),
      ).get(url),
    )
    expect(lines).toHaveLength(3)
  })
}

test('timeout covers a stalled body', async () => {
  const path = reply({ type: JSON_TYPE, body: '[', end: 'stall' })
  // On a slow machine the time runs out before the headers, with the same error.
  expect((await rejection(using(timeout(300)).get(path))).name).toBe('TimeoutError')
})

test('timeout ends a stream with its own error, also under another middleware', async () => {
  const path = () => reply({ type: 'text/event-stream', body: 'data: a\n\n', end: 'stall' })
  for (const outer of [[], [progress(() => {})]]) {
    const response = using(...outer, timeout(300)).get(path(), { parse: false })
    expect((await rejection(response.then(sse).then(collect))).name).toBe('TimeoutError')
  }
})

for (const [name, middleware] of Object.entries({
  cache,
  charset,
  dedupe,
  progress: () => progress(() => {}),
})) {
  test(`through ${name}, a body ends with the abort's reason`, async () => {
    const controller = new AbortController()
    const path = reply({ type: 'text/plain', body: 'a', end: 'stall' })
    const response = await using(middleware()).get(path, {
      parse: false,
      signal: controller.signal,
    })
    const text = rejection(response.text())
    controller.abort(new RangeError('mine'))
    expect(`${await text}`).toBe('RangeError: mine')
  })

  test(`through ${name}, a response and its clone keep where they came from`, async () => {
    const response = await using(middleware()).get(
      reply({ status: 302, headers: { location: '/b' } }),
      { parse: false },
    )
    const clone = response.clone()
    expect([response.redirected, clone.url, (await clone.json()).url]).toEqual([
      true,
      `${home}/b`,
      '/b',
    ])
  })
}

test('charset reads a <meta>, and names fallback for bytes that it cannot read', async () => {
  const page = reply({ type: 'text/html', hex: '3c6d65746120636861727365743d67626b3ed6d0' })
  expect(await using(charset()).get(page)).toBe('<meta charset=gbk>中')
  const error = await rejection(using(charset()).get(reply({ type: 'text/plain', hex: '61e9' })))
  expect(error.message).toContain('fallback')
})

test('bearer does not replay a write that was redirected', async () => {
  const moved = { status: 303, headers: { location: reply({ status: 401 }) } }
  const client = using(bearer('old', { refresh: () => 'new' }))
  expect((await rejection(client.post(reply(moved, 'echo'), [1]))).status).toBe(401)
})

test('bearer refreshes, and basic encodes', async () => {
  const echo = await using(bearer('old', { refresh: () => 'new' })).put(
    reply({ status: 401 }, 'echo'),
    [1],
  )
  expect([echo.headers.authorization, echo.body]).toEqual(['Bearer new', '[1]'])
  expect((await using(basic('é', 'b')).get()).headers.authorization).toBe('Basic w6k6Yg==')
})

for (const [name, makeStore] of Object.entries({
  memory: () => undefined,
  'Web Storage': () => webStore(globalThis.document ? localStorage : fakeStorage()),
})) {
  test(`cache in ${name} keeps binary intact, and a write drops it`, async () => {
    const client = using(cache({ store: makeStore() }))
    const url = reply({ type: 'image/png', hex: '00ff' }, 'echo')
    await client.get(url)
    const hit = await client.get(url, { parse: false })
    expect([hit.url, ...new Uint8Array(await hit.arrayBuffer())]).toEqual([home + url, 0, 255])
    await client.put(url)
    expect((await client.get(url)).attempt).toBe(3)
  })
}

test('cache revalidates', async () => {
  const client = using(cache({ ttl: 0 }))
  const url = reply({ type: 'text/plain', body: 'a', headers: { etag: '"1"' } }, { status: 304 })
  expect([await client.get(url), await client.get(url)]).toEqual(['a', 'a'])
})

test("dedupe shares a request, and survives a caller's abort", async () => {
  const client = using(dedupe())
  const url = reply('echo')
  const controller = new AbortController()
  const calls = [
    rejection(client.get(url, { signal: controller.signal })),
    client.get(url),
    client.get(url),
  ]
  controller.abort('gone')
  expect(await Promise.all(calls)).toMatchObject(['gone', { attempt: 1 }, { attempt: 1 }])
})

test('throttle keeps the order, and logger hides secrets', async () => {
  const lines = []
  const client = using(
    throttle({ concurrency: 1, perSecond: 100 }),
    logger((line) => lines.push(line)),
  )
  await Promise.all(['a', 'b'].map((url) => client.get(url, { query: { token: 's' } })))
  expect(lines.map((line) => line.replace(/ \d+ms$/, ''))).toEqual(
    ['a', 'b'].map((url) => `GET ${home}/${url}?token=*** 200`),
  )
})

test('progress reports, and passes errors and empty responses on', async () => {
  const reports = []
  const client = using(progress((each) => reports.push(each)))
  expect(await client.get(replyJson([1]))).toEqual([1])
  expect(reports).toEqual([{ loaded: 3, total: 3 }])
  expect(await client.get(reply({ status: 204 }))).toBeUndefined()
  expect(
    (await rejection(client.get(reply({ type: 'text/plain', body: 'a', end: 'cut' })))).name,
  ).toMatch(/Error$/)
})

for (const [type, hex, text] of [
  ['text/plain; charset=shift_jis', '93fa967b', '日本'],
  ['text/plain; charset=gbk', 'd6d0', '中'],
  ['text/plain; charset=windows-1252', '80', '€'],
  ['text/plain', 'fffee900', 'é'],
]) {
  test(`charset reads ${hex} as ${type}`, async () => {
    expect(await using(charset()).get(reply({ type, hex }))).toBe(text)
  })
}

test('sse yields from an endless stream, through all the middleware that reads bodies', async () => {
  const client = using(
    cache(),
    dedupe(),
    progress(() => {}),
    charset(),
  )
  const url = reply({ type: 'text/event-stream', body: 'data: é\r\n\r\n', end: 'stall' })
  const events = sse(await client.get(url, { parse: false }))
  expect((await events.next()).value.data).toBe('é')
  await events.return()
})

test('ndjson', async () => {
  expect(
    await collect(ndjson(await api.get(reply({ body: '1\r\n\n"é"' }), { parse: false }))),
  ).toEqual([1, 'é'])
})

test('paginate', async () => {
  const first = reply({
    type: JSON_TYPE,
    body: '1',
    headers: { link: `<${replyJson(2)}>; rel="next"` },
  })
  expect(await collect(paginate(api, first))).toEqual([1, 2])
})

test('path, withData, validate and isHttpError', async () => {
  const { status, data } = await withData(await api.get(path`/${'a/b'}`, { parse: false }))
  expect([status, data.url]).toEqual([200, '/a%2Fb'])
  const schema = { '~standard': { validate: (value) => ({ value: value + 1 }) } }
  expect(await api.get(replyJson(1)).then(validate(schema))).toBe(2)
  expect(isHttpError(await rejection(api.get(replyJson({}, 404))))).toBe(true)
})
