// Runs in a content script, once for each manager. `foreign` sends no CORS headers.
import { fetcher } from 'fetchlet'
import { events, ndjson, sse, toDocument, toFile } from 'fetchlet/helpers'
import {
  cache,
  charset,
  dedupe,
  maxBytes,
  progress,
  retry,
  timeout,
  uploadProgress,
} from 'fetchlet/middleware'
import { gmFetch, gmStore } from 'fetchlet/userscript'
import { expect, inject, test } from 'vitest'
import { collect, inTurn, rejection, reply, sleep, timeOutAttempt } from '../../support/portable.js'

const foreign = inject('foreign')
const api = fetcher(foreign, { fetch: gmFetch })
const manager = GM.info.scriptHandler

test('JSON both ways', async () => {
  expect(await api.put('/a', { name: 'Zoë' }, { query: { b: 1 } })).toMatchObject({
    method: 'PUT',
    url: '/a?b=1',
    body: '{"name":"Zoë"}',
    headers: { 'content-type': 'application/json' },
  })
})

test('FormData both ways', async () => {
  const form = new FormData()
  form.set('file', new Blob([new Uint8Array([0, 255])]), 'a.bin')
  const { headers, hex } = await api.post('/', form)
  const back = await api.get(reply({ type: headers['content-type'], hex }), { parse: 'formData' })
  expect([...new Uint8Array(await back.get('file').arrayBuffer())]).toEqual([0, 255])
})

test('binary both ways', async () => {
  const { hex } = await api.post('/', new Uint8Array([0, 128, 255]))
  const blob = await api.get(reply({ type: 'image/png', hex }))
  expect([hex, ...new Uint8Array(await blob.arrayBuffer())]).toEqual(['0080ff', 0, 128, 255])
})

test('Cookie, Referer and User-Agent reach the manager', async () => {
  const { headers } = await api.get({
    headers: { cookie: 'a=1', referer: foreign, 'user-agent': 'me' },
  })
  // The stand-in can't set these for real, and sends them under other names.
  const sent = (name) => headers[`x-gm-${name}`] ?? headers[name]
  expect(['cookie', 'referer', 'user-agent'].map(sent)).toEqual(['a=1', foreign, 'me'])
})

test('a redirect, a 204 and an HTTP error', async () => {
  const moved = await api.get(reply({ status: 302, headers: { location: '/b' } }), { parse: false })
  expect([moved.url, moved.redirected]).toEqual([`${foreign}/b`, true])
  expect(await api.delete(reply({ status: 204 }))).toBeUndefined()
  expect(await rejection(api.get(reply({ status: 404, body: '{"a":1}' })))).toMatchObject({
    status: 404,
    a: 1,
  })
})

test('a network error, and retry with a timeout', async () => {
  expect((await rejection(api.get(reply('drop')))).name).toBe('TypeError')
  const steps = inTurn('drop', 'echo')
  const use = [retry({ delay: () => 0 }), timeOutAttempt(timeout, 1), steps]
  expect([(await api.put([1], { use })).body, steps.played]).toEqual(['[1]', ['drop', 'echo']])
})

test("credentials: 'omit' sends no cookies", async () => {
  const setCookie = (cookie) => api.get(reply({ headers: { 'set-cookie': cookie } }))
  await setCookie('visitor=1')
  const withCookies = async (credentials) => {
    const { headers } = await api.get({ credentials })
    return headers['x-gm-with-cookies'] ?? `${/visitor/.test(headers.cookie)}`
  }
  const outcomes = [await withCookies('omit'), await withCookies()]
  await setCookie('visitor=; max-age=0')
  expect(outcomes).toEqual(['false', 'true'])
})

test("cache: 'no-store' gets past the browser's cache", async () => {
  const kept = { body: 'old', type: 'text/plain', headers: { 'cache-control': 'max-age=600' } }
  const path = reply(kept, { body: 'new', type: 'text/plain' })
  expect([await api.get(path), await api.get(path, { cache: 'no-store' })]).toEqual(['old', 'new'])
})

test("redirect: 'error' rejects", async () => {
  const moved = reply({ status: 302, headers: { location: '/b' } })
  expect((await rejection(api.get(moved, { redirect: 'error' }))).name).toBe('TypeError')
})

test('calls that time out do not use up the connections to their host', async () => {
  const hang = () => rejection(api.get(reply('hang'), { use: [timeout(200)] }))
  const errors = await Promise.all(Array.from({ length: 8 }, hang))
  expect(new Set(errors.map(({ name }) => name))).toEqual(new Set(['TimeoutError']))
  expect((await api.get('/a')).url).toBe('/a')
})

test('its responses pass through the middleware that reads bodies', async () => {
  const use = [timeout(600_000), dedupe(), charset(), progress(() => {})]
  expect(await api.get(reply({ type: 'text/plain; charset=gbk', hex: 'd6d0' }), { use })).toBe('中')
})

test("uploadProgress reports the manager's events", async () => {
  const reports = []
  await api.put('/', 'abcd', { use: [uploadProgress(({ loaded }) => reports.push(loaded))] })
  // Real managers send four bytes in one piece.
  expect(reports).toEqual(GM.info.reportsHalfUploads ? [0, 2, 4] : [0, 4])
})

/** A body that stays open until `finish` adds its last byte. */
const held = (step) => {
  const key = `${Math.random()}`
  return [reply({ ...step, end: 'stall', key }), () => api.get('/finish', { query: { key } })]
}

test('events and ndjson yield before the body ends', async () => {
  const [path, finish] = held({ type: 'text/event-stream', body: 'data: é日\n\n' })
  const stream = events(api, path)
  expect((await stream.next()).value.data).toBe('é日')
  await Promise.all([stream.return(), finish()])

  // Not `text/plain`, whose start Chromium's XMLHttpRequest holds back to guess its type.
  const [lines, end] = held({ type: 'text/csv', body: '"é"\n2' })
  const values = ndjson(await api.post(lines, {}, { parse: false }))
  expect((await values.next()).value).toBe('é')
  await end()
  expect([(await values.next()).value, (await values.next()).done]).toEqual([2, true])
})

for (const parse of ['text', false]) {
  test(`under parse: ${parse}, progress is live and maxBytes stops early`, async () => {
    const reports = []
    const [path, finish] = held({ type: 'text/csv', body: 'abc' })
    const read = async (path, use) => {
      const result = await api.get(path, { parse, use })
      return parse ? result : result.text()
    }
    const report = progress((each) => reports.push(each) === 1 && finish())
    expect([await read(path, [report]), reports]).toEqual([
      'abc\n',
      [3, 4].map((loaded) => ({ loaded, total: 4 })),
    ])

    const [large, end] = held({ type: 'text/csv', body: 'abc' })
    expect((await rejection(read(large, [maxBytes(2)]))).name).toBe('RangeError')
    await end()
  })
}

for (const [name, hex, headers, body = hex] of [
  ['every kind of byte', '000d0a7f80c3a9ff'],
  ['a UTF-8 mark before ASCII', 'efbbbf612c62'],
  ['a UTF-8 mark before more', 'efbbbfc3a9'],
  ['a UTF-8 mark before junk', 'efbbbf61ff62'],
  ['a UTF-16 mark', 'fffe61002c00620063006400'],
  ['a mark alone', 'efbbbf'],
  [
    'a mark under gzip',
    '1f8b08000000000002037bbf7b7fa24e1200f0a54ea706000000',
    { 'content-encoding': 'gzip' },
    'efbbbf612c62',
  ],
  ['nothing', ''],
]) {
  test(`a stream loses none of ${name}`, async () => {
    const file = await toFile(
      await api.get(reply({ type: 'text/csv', hex, headers }), { parse: false }),
    )
    const bytes = [...new Uint8Array(await file.arrayBuffer())]
    expect(bytes.map((byte) => byte.toString(16).padStart(2, 0)).join('')).toBe(body)
  })
}

test('a stream that is cut rejects', async () => {
  const text = api
    .get(reply({ body: 'a', end: 'cut' }), { parse: false })
    .then((response) => response.text())
  expect((await rejection(text)).name).toBe('TypeError')
})

test("another site's page, in its charset and with its links", async () => {
  const page = reply({ type: 'text/html; charset=gbk', hex: '3c6120687265663d2f623ed6d0' })
  const { textContent, href } = (await toDocument(await api.get(page, { parse: false }))).links[0]
  expect([textContent, href]).toEqual(['中', `${foreign}/b`])
})

test('the referrer is sent', async () => {
  const { headers } = await api.get({ referrer: 'https://me:pw@from.test/a#b' })
  expect(headers['x-gm-referer'] ?? headers.referer).toBe('https://from.test/a')
})

test('gmStore outlives its cache, and a stale entry is revalidated across origins', async () => {
  const path = reply({ type: 'text/plain', body: 'a', headers: { etag: '"1"' } }, 'echo')
  const get = (ttl) => api.get(path, { use: [cache({ ttl, store: gmStore() })] })
  expect(await get(0)).toBe('a')
  const echo = await get(600_000)
  expect([echo.headers['if-none-match'], await get()]).toEqual(['"1"', echo])
})

const DIGITS = [...'01234567']

for (const isGzipped of [false, true]) {
  const how = isGzipped ? 'compressed' : 'plain'

  test(`a slow ${how} body arrives whole, through the client and through gmFetch alone`, async () => {
    const slow = () => reply({ type: 'text/plain', pieces: DIGITS, times: 2500, isGzipped })
    const texts = await Promise.all([
      api.get(slow(), { parse: 'text' }),
      api.get(slow(), { parse: false }).then((response) => response.text()),
      gmFetch(foreign + slow(), { method: 'POST' }).then((response) => response.text()),
    ])
    const whole = DIGITS.map((digit) => digit.repeat(2500)).join('')
    expect(texts.map((text) => text === whole || text.length)).toEqual([true, true, true])
  })

  test(`every event of an endless ${how} stream arrives`, async () => {
    const pieces = DIGITS.map((digit) => `data: ${digit}\n\n`)
    const key = `${Math.random()}`
    const path = reply({ type: 'text/event-stream', pieces, isGzipped, end: 'stall', key })
    const seen = []
    for await (const { data } of sse(await api.get(path, { parse: false })))
      if (seen.push(data) && data === '7') break
    await api.get('/finish', { query: { key } })
    expect(seen).toEqual(DIGITS)
  })

  test(`a ${how} stream of events ends when the server ends it`, async () => {
    const path = reply({
      type: 'text/event-stream',
      pieces: ['data: a\n\n', 'data: a\n\n'],
      isGzipped,
    })
    expect(await collect(sse(await api.get(path, { parse: false })))).toMatchObject([
      { data: 'a' },
      { data: 'a' },
    ])
  })
}

// Greasemonkey has no way to abort.
if (manager !== 'Greasemonkey') {
  for (const parse of ['text', false]) {
    test(`under parse: ${parse}, an abort just after the call closes the connection`, async () => {
      const key = `${Math.random()}`
      const call = api.get(reply({ type: 'text/plain', pieces: [], end: 'stall', key }), {
        parse,
        signal: AbortSignal.timeout(1),
      })
      expect((await rejection(call.then((response) => response.text()))).name).toBe('TimeoutError')
      // A request that is sent in spite of the abort needs a moment to show.
      await sleep(300)
      while (await api.get('/is-open', { query: { key } })) await sleep(50)
    })
  }
}

test('gmStore keeps a first answer, and one that replaces another', async () => {
  const path = reply('echo')
  const use = [cache({ ttl: 600_000, store: gmStore() })]
  const attemptOf = async (mode) => {
    const { attempt } = await api.get(path, { use, cache: mode })
    // Violentmonkey's echo of a deletion comes in this time.
    await sleep(200)
    return attempt
  }
  const attempts = []
  for (const mode of [undefined, undefined, 'reload', undefined])
    attempts.push(await attemptOf(mode))
  expect(attempts).toEqual([1, 1, 2, 2])
})

test('a large text arrives whole, though the manager may show it late', async () => {
  const path = reply({ type: 'text/csv', pieces: ['a', 'b', 'c'], times: 60_000 })
  expect((await (await api.post(path, {}, { parse: false })).text()).length).toBe(180_000)
})
