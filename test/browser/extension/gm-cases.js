// Runs in a content script, once for each manager. `foreign` sends no CORS headers.
import { fetcher } from 'fetchlet'
import { events, ndjson, toDocument, toFile } from 'fetchlet/helpers'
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
import { inTurn, rejection, reply, timeOutAttempt } from '../../support/portable.js'

const foreign = inject('foreign')
const api = fetcher(foreign, { fetch: gmFetch })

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
  expect(headers).toMatchObject({
    'x-gm-cookie': 'a=1',
    'x-gm-referer': foreign,
    'x-gm-user-agent': 'me',
  })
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
  const withCookies = async (credentials) =>
    (await api.get({ credentials })).headers['x-gm-with-cookies']
  expect([await withCookies('omit'), await withCookies()]).toEqual(['false', 'true'])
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
  expect(reports).toEqual(GM.info.scriptHandler === 'Greasemonkey' ? [0, 4] : [0, 2, 4])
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

  const [lines, end] = held({ type: 'text/plain', body: '"é"\n2' })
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
