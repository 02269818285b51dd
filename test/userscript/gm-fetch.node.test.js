// No manager runs in Node, so these mock its function. The browser tests use real content scripts.
import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import { cache, maxBytes, timeout, uploadProgress } from 'fetchlet/middleware'
import { createGmFetch, gmFetch } from 'fetchlet/userscript'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { home, rejection } from '../support/portable.js'

const URL = 'https://api.test/a'
afterEach(() => vi.unstubAllGlobals())

const manager = (behave) => {
  const send = vi.fn(behave)
  vi.stubGlobal('GM_xmlhttpRequest', send)
  return send
}
const answering = (fields) => manager(({ onload }) => onload({ status: 200, ...fields }))
const sentFor = async (...args) => {
  const send = answering()
  await gmFetch(...args)
  return send.mock.calls[0][0]
}

test('with no manager, it names the @grant line', async () => {
  vi.stubGlobal('GM', {})
  await expect(gmFetch(URL)).rejects.toThrow('// @grant GM_xmlhttpRequest')
})

test('the global script finds either function as a scope variable, and has every export', async () => {
  const script = readFileSync('dist/fetchlet.min.js', 'utf8')
  const send = ({ onload }) => onload({ status: 201 })
  const entries = await Promise.all(
    ['', '/middleware', '/helpers', '/userscript'].map((entry) => import(`fetchlet${entry}`)),
  )
  for (const [name, value] of Object.entries({
    GM_xmlhttpRequest: send,
    GM: { xmlHttpRequest: send },
  })) {
    const fetchlet = new Function(name, `${script}\nreturn fetchlet`)(value)
    expect((await fetchlet.gmFetch(URL)).status).toBe(201)
    expect(Object.keys(fetchlet).sort()).toEqual(entries.flatMap(Object.keys).sort())
  }
})

test('a request keeps to the common ground', async () => {
  vi.stubGlobal('document', { baseURI: URL })
  const headers = { cookie: 'a=1', referer: URL, 'user-agent': 'me' }
  const sent = await sentFor('b', {
    headers,
    credentials: 'omit',
  })
  const details = Object.fromEntries(Object.entries(sent).filter(([name]) => !/^on/.test(name)))
  expect(details).toEqual({
    url: 'https://api.test/b',
    method: 'GET',
    headers,
    anonymous: true,
    overrideMimeType: 'text/plain; charset=x-user-defined',
  })
})

test.each([
  ['a string', 'a', 'text/plain;charset=UTF-8'],
  ['bytes', new Uint8Array([97]), 'application/octet-stream'],
  ['a Blob', new Blob(['a'], { type: 'image/png' }), 'image/png'],
  ['a stream', new Blob(['a']).stream(), 'application/octet-stream'],
])('%s goes as a string or a Blob, with an explicit type', async (_, body, type) => {
  const { data, headers, method } = await sentFor(URL, { method: 'put', body })
  expect([method, await (data.text?.() ?? data), headers]).toEqual([
    'PUT',
    'a',
    { 'content-type': type },
  ])
})

test('it takes a Request too', async () => {
  const { data, method, redirect } = await sentFor(
    new Request(URL, { method: 'POST', body: 'a', redirect: 'manual' }),
  )
  expect([method, await data.text(), redirect]).toEqual(['POST', 'a', 'manual'])
})

test("an option beats a Request's own, unless it is undefined", async () => {
  const request = new Request(URL, { method: 'POST', body: 'a', headers: { a: '1' } })
  const { data, method, headers } = await sentFor(request, {
    method: undefined,
    body: undefined,
    headers: { b: '2' },
  })
  expect([method, await data.text(), headers.a, headers.b]).toEqual(['POST', 'a', undefined, '2'])
})

test.each([
  ['a URL', (url) => url],
  ['a Request', (url) => new Request(url)],
])('with %s, a loop sends its url, headers and body as they were at each call', async (_, wrap) => {
  const send = answering()
  const url = new globalThis.URL(URL)
  const init = { method: 'POST', headers: {}, body: new URLSearchParams() }
  const calls = [1, 2, 3].map((n) => {
    url.search = n
    init.headers.n = n
    init.body.set('n', n)
    return gmFetch(wrap(url), init)
  })
  await Promise.all(calls)
  const sent = send.mock.calls.map(
    async ([{ url, headers, data }]) => `${url} ${headers.n} ${await data.text()}`,
  )
  expect((await Promise.all(sent)).sort()).toEqual([1, 2, 3].map((n) => `${URL}?${n} ${n} n=${n}`))
})

test('a Request that is given as the options beats the first one', async () => {
  const { method } = await sentFor(new Request(URL), new Request(URL, { method: 'DELETE' }))
  expect(method).toBe('DELETE')
})

test("a same-origin request goes by the page's fetch, as options and as a Request", async () => {
  const send = answering()
  // It does not call itself for that.
  vi.stubGlobal('fetch', gmFetch)
  const init = { method: 'POST', body: 'a', mode: 'same-origin' }
  for (const args of [[home, init], [new Request(home, init)]])
    expect((await (await gmFetch(...args)).json()).body).toBe('a')
  expect(send).not.toHaveBeenCalled()
})

const [WHOLE, ORIGIN] = ['https://from.test/a?b', 'https://from.test/']
test.each([
  ['', WHOLE, WHOLE, WHOLE],
  ['unsafe-url', WHOLE, WHOLE, WHOLE],
  ['no-referrer', undefined, undefined, undefined],
  ['no-referrer-when-downgrade', WHOLE, WHOLE, undefined],
  ['same-origin', WHOLE, undefined, undefined],
  ['origin', ORIGIN, ORIGIN, ORIGIN],
  ['strict-origin', ORIGIN, ORIGIN, undefined],
  ['origin-when-cross-origin', WHOLE, ORIGIN, ORIGIN],
  ['strict-origin-when-cross-origin', WHOLE, ORIGIN, undefined],
])('the referrer policy %j holds at home, away and over http', async (referrerPolicy, ...shown) => {
  const init = { referrer: `${WHOLE}#c`, referrerPolicy }
  for (const toArguments of [(url) => [url, init], (url) => [new Request(url, init)]]) {
    const sent = []
    for (const url of [ORIGIN, URL, 'http://api.test/'])
      sent.push((await sentFor(...toArguments(url))).headers.referer)
    expect(sent).toEqual(shown)
  }
})

test('the response has the final url, and skips header lines that are no headers', async () => {
  const responseHeaders = 'A: 1:2\r\nno colon\n: no name\nbad name: 1\nb: 日\na: 3\n'
  answering({
    status: 999,
    statusText: 'Odd 日',
    responseHeaders,
    finalUrl: `${URL}/b`,
    response: new Uint8Array([97]).buffer,
  })
  const response = await gmFetch(URL)
  expect(response).toMatchObject({ status: 999, ok: false, statusText: 'Odd ', url: `${URL}/b` })
  expect([[...response.headers], await response.text()]).toEqual([[['a', '1:2, 3']], 'a'])
})

test('good header lines survive among any junk', () => {
  const junk = fc.string({ unit: fc.constantFrom(...': \r\n\0x日') })
  return fc.assert(
    fc.asyncProperty(junk, fc.constantFrom('\n', '\r\n'), junk, async (before, end, after) => {
      answering({ responseHeaders: `${before}${end}Good: a: b${end}${after}` })
      expect((await gmFetch(URL)).headers.get('good')).toBe('a: b')
    }),
  )
})

test.each([204, 205, 304])('%i has no body', async (status) => {
  answering({ status, response: new ArrayBuffer(0) })
  expect((await gmFetch(URL)).body).toBe(null)
})

test.each([
  ['onerror', ({ onerror }) => onerror('why')],
  ['ontimeout', ({ ontimeout }) => ontimeout('why')],
  ['status 0', ({ onload }) => onload({ status: 0 })],
  ['a rejected promise', () => Promise.reject('why')],
])('%s is a network error', async (_, behave) => {
  manager(behave)
  expect(await rejection(fetcher(URL, { fetch: gmFetch }).get())).toMatchObject({
    name: 'TypeError',
    cause: expect.anything(),
  })
})

test('an abort rejects with its reason, with or without a handle', async () => {
  const abort = vi.fn()
  for (const handle of [{ abort }, undefined]) {
    const send = manager(() => handle)
    expect(await rejection(gmFetch(URL, { signal: AbortSignal.abort('early') }))).toBe('early')
    expect((await rejection(gmFetch(URL, { signal: AbortSignal.timeout(50) }))).name).toBe(
      'TimeoutError',
    )
    expect(send).toHaveBeenCalledOnce()
  }
  expect(abort).toHaveBeenCalledOnce()
})

test.each([
  ['Greasemonkey', { cookie: '' }],
  ['Violentmonkey', {}],
])("under %s, credentials: 'omit' sends the headers %j", async (scriptHandler, headers) => {
  vi.stubGlobal('GM', { info: { scriptHandler } })
  expect((await sentFor(URL, { credentials: 'omit' })).headers).toEqual(headers)
  expect((await sentFor(URL)).headers).toEqual({})
})

test('the nearest time limit reaches the manager', async () => {
  vi.useFakeTimers({ toFake: ['Date'] })
  onTestFinished(() => vi.useRealTimers())
  const send = answering()
  await fetcher(URL, { fetch: gmFetch, use: [timeout(600_000), timeout(900_000)] }).get()
  expect(send.mock.calls[0][0].timeout).toBe(600_100)
})

test("a redirect that the manager followed shows, and is an error under redirect: 'error'", async () => {
  answering({ finalUrl: `${URL}#VMxhr1` })
  expect(await gmFetch(`${URL}#top`, { redirect: 'error' })).toMatchObject({
    url: URL,
    redirected: false,
  })
  answering({ finalUrl: `${URL}/b#VMxhr1` })
  expect(await gmFetch(URL)).toMatchObject({ url: `${URL}/b`, redirected: true })
  await expect(gmFetch(URL, { redirect: 'error' })).rejects.toThrow('is a redirect')
})

test("uploadProgress reports the manager's own events", async () => {
  manager(({ upload, onload }) => {
    for (const loaded of [40_000, 100_000]) upload.onprogress({ loaded, total: 100_000 })
    onload({ status: 204 })
  })
  const reports = []
  await fetcher(URL, {
    fetch: gmFetch,
    use: [uploadProgress(({ loaded }) => reports.push(loaded))],
  }).put(new Uint8Array(100_000))
  expect(reports).toEqual([0, 40_000, 100_000])
})

test('createGmFetch takes a function and options, which keep its cached answers apart', async () => {
  const request = vi.fn(({ onload, cookiePartition }) =>
    onload({
      status: 200,
      response: new TextEncoder().encode(cookiePartition.topLevelSite).buffer,
    }),
  )
  const use = [cache()]
  const get = (topLevelSite) =>
    fetcher(URL, {
      use,
      fetch: createGmFetch({ request, cookiePartition: { topLevelSite } }),
    }).get()
  expect([await get('a'), await get('b'), await get('a'), request.mock.calls.length]).toEqual([
    'a',
    'b',
    'a',
    2,
  ])
  expect(() => createGmFetch({ request: undefined })).toThrow('@grant')
})

test('a manager that gives no partial text is named in a warning, and yields at the end', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const send = manager(({ onprogress }) =>
    onprogress({ status: 200, responseHeaders: 'a: 1', loaded: 99 }),
  )
  const text = (await gmFetch(URL)).text()
  await vi.waitUntil(() => warn.mock.calls.length, 120_000)
  send.mock.calls[0][0].onload({ status: 200, responseText: 'a'.repeat(99) })
  expect([await text, warn.mock.calls[0][0]]).toEqual([
    'a'.repeat(99),
    expect.stringContaining('before its end'),
  ])
})

test('a write whose text has lost bytes is not sent again, and says what to do', async () => {
  const send = manager(({ onprogress }) =>
    onprogress({ status: 200, responseHeaders: 'a: 1', responseText: 'abcdef', loaded: 14 }),
  )
  await expect((await gmFetch(URL, { method: 'POST' })).text()).rejects.toThrow("'arraybuffer'")
  expect(send).toHaveBeenCalledOnce()
})

test('an HTTP error that maxBytes cuts short stays that error, and its request ends', async () => {
  const abort = vi.fn()
  manager(({ onprogress }) => onprogress({ status: 500, loaded: 99 }) ?? { abort })
  const error = await rejection(fetcher(URL, { fetch: gmFetch, use: [maxBytes(9)] }).get())
  expect([error.status, abort.mock.calls.length]).toEqual([500, 1])
})
