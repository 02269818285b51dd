// Managers that lose bytes in ways that none is known to today. Their function is a mock.
import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import { paginate } from 'fetchlet/helpers'
import { cache, dedupe, toFetch } from 'fetchlet/middleware'
import { createGmFetch } from 'fetchlet/userscript'
import { expect, test, vi } from 'vitest'
import { collect, rejection, sleep } from '../support/portable.js'

const URL = 'https://api.test/a'
const WAY_OUT = "createGmFetch({ responseType: 'arraybuffer' })"
const GZIP = 'content-encoding: gzip'

/** A manager that reports each `[loaded, text]` in turn, and then a load unless it is endless. */
const withText = (responseHeaders, reports, isEndless) =>
  createGmFetch({
    async request({ onprogress, onload }) {
      const head = { status: 200, responseHeaders }
      for (const [loaded, responseText] of reports) {
        await sleep(0)
        onprogress({ ...head, loaded, responseText })
      }
      if (!isEndless) onload({ ...head, responseText: reports.at(-1)[1] })
    },
  })

/** A manager that says it has `loaded` bytes. `feed` fills its stream, and calls `load`. */
const withStream = (responseHeaders, loaded, feed) => {
  const request = ({ onprogress, onload }) => {
    let controller
    const response = new ReadableStream({
      start(given) {
        controller = given
      },
    })
    const report = { status: 200, responseHeaders, response, loaded }
    onprogress(report)
    feed({
      give: (text) => controller.enqueue(new TextEncoder().encode(text)),
      close: () => controller.close(),
      load: () => onload(report),
    })
  }
  return createGmFetch({ request: Object.assign(request, { RESPONSE_TYPE_STREAM: 'stream' }) })
}

const read = async (fetch) => (await fetch(URL, { method: 'POST' })).text()

test.each([
  [
    'starts again',
    'a: 1',
    [
      [3, 'abc'],
      [6, 'def'],
    ],
    true,
  ],
  [
    'starts again under compression',
    GZIP,
    [
      [3, 'abc'],
      [6, 'def'],
    ],
    true,
  ],
  [
    'shrinks',
    'a: 1',
    [
      [3, 'abc'],
      [4, 'a'],
    ],
    true,
  ],
  [
    'starts again with the same words',
    'a: 1',
    [
      [8, 'a'.repeat(8)],
      [17, 'a'.repeat(9)],
    ],
  ],
  [
    'stops short of the count',
    'a: 1',
    [
      [3, 'abc'],
      [4, 'abc'],
    ],
  ],
  ['stops short of the length', 'content-length: 4', [[undefined, 'ab']]],
  [
    'stops short of a count of unpacked bytes',
    `${GZIP}\ncontent-length: 5`,
    [
      [3, 'abc'],
      [9, 'abc'],
    ],
  ],
  ['never comes', 'a: 1', [[9, '']]],
])('a text that %s fails, and names the way out', async (_, ...manager) => {
  await expect(read(withText(...manager))).rejects.toThrow(WAY_OUT)
})

test.each([
  ['packed bytes, more than it has', `${GZIP}\ncontent-length: 23`, 23],
  ['packed bytes, of no stated length', GZIP, 23],
  ['unpacked bytes', `${GZIP}\ncontent-length: 23`, 3],
  [
    'a chunked body, whose length counts for nothing',
    'transfer-encoding: chunked\ncontent-length: 9',
    3,
  ],
])('a text passes where the manager counts %s', async (_, headers, loaded) => {
  expect(await read(withText(headers, [[loaded, 'abc']]))).toBe('abc')
})

test('whichever pieces a manager drops, a text arrives whole or fails', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.stringMatching(/^[ab]{7,12}$/), fc.boolean()), {
        minLength: 1,
        maxLength: 4,
      }),
      async (pieces) => {
        let [whole, text] = ['', '']
        const reports = pieces.map(([piece, isKept]) => {
          whole += piece
          text = isKept ? text + piece : piece
          return [whole.length, text]
        })
        const outcome = await read(withText('a: 1', reports)).catch(({ name }) => name)
        expect(outcome).toBe(text === whole ? whole : 'RangeError')
      },
    ),
  ))

test.each([
  ['closes before the load', ({ give, close, load }) => [give('abc'), close(), load()]],
  ['never closes', ({ give, load }) => [give('a'), give('bc'), load()]],
  ['fills after the load', async ({ give, load }) => [load(), await sleep(5), give('abc')]],
])('a stream that %s arrives whole', async (_, feed) => {
  expect(await read(withStream('a: 1', 3, feed))).toBe('abc')
  expect(await read(withStream(`${GZIP}\ncontent-length: 23`, 3, feed))).toBe('abc')
})

test.each([
  ['the count', 'a: 1', 9, 'RangeError'],
  ['the count, under compression', GZIP, 9, 'RangeError'],
  ['the length', 'content-length: 9', 3, 'TypeError'],
])('a stream that ends short of %s fails, closed or not', async (_, headers, loaded, name) => {
  const errors = await Promise.all(
    [true, false].map((closes) =>
      rejection(
        read(
          withStream(headers, loaded, ({ give, close, load }) => [
            give('abc'),
            closes && close(),
            load(),
          ]),
        ),
      ),
    ),
  )
  expect(errors).toMatchObject(Array(2).fill({ name, message: expect.stringContaining(WAY_OUT) }))
})

test('a whole body that is short is a network error, unless the response has none', async () => {
  const request = ({ onload }) =>
    onload({ status: 200, responseHeaders: 'content-length: 9', response: new ArrayBuffer(3) })
  const api = fetcher(URL, { fetch: createGmFetch({ request }) })
  expect(`${await rejection(api.get())}`).toMatch(/^TypeError.* 3 of 9 bytes/)
  expect((await api.head({ parse: false })).status).toBe(200)
})

test('a manager that misses an abort is told again at its next report', async () => {
  const abort = vi.fn()
  const request = vi.fn(() => ({ abort }))
  await rejection(createGmFetch({ request })(URL, { signal: AbortSignal.timeout(20) }))
  request.mock.calls[0][0].onloadstart({ status: 0 })
  expect(abort).toHaveBeenCalledTimes(2)
})

test('however far a text lags its count, a sound body arrives', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.integer({ min: 100, max: 200 }), fc.nat(2)), {
        minLength: 1,
        maxLength: 5,
      }),
      async (steps) => {
        let [loaded, shown] = [0, 0]
        const reports = steps.map(([size, lag]) => {
          loaded += size * 8
          shown = Math.max(shown, loaded - lag * 256)
          return [loaded, 'a'.repeat(shown)]
        })
        const whole = 'a'.repeat(loaded)
        expect(
          await read(withText(`content-length: ${loaded}`, [...reports, [loaded, whole]])),
        ).toBe(whole)
      },
    ),
  ))

test.each([
  ['cut', 50, 'TypeError: gmFetch failed: the connection broke after 50 of 100 bytes'],
  ['whole', 100, 'abc'],
  ['counted unpacked', 3, 'abc'],
])('a gzipped body that is %s, by a count of %i in 100', async (_, loaded, expected) => {
  const request = ({ onprogress, onload, responseType }) => {
    const head = { status: 200, responseHeaders: `${GZIP}\ncontent-length: 100` }
    const body = responseType
      ? { response: new TextEncoder().encode('abc').buffer }
      : { responseText: 'abc' }
    onprogress({ ...head, ...body, loaded, total: 100 })
    onload({ ...head, ...body })
  }
  const fetch = createGmFetch({ request })
  const reads = [read(fetch), fetcher(URL, { fetch }).get({ parse: 'text' })]
  expect(await Promise.all(reads.map((each) => each.catch(String)))).toEqual([expected, expected])
})

/** Like ScriptCat: its stream ends after `half` as if all were well. Asked for bytes, it gives all. */
const cuttingStreams = (responseHeaders, half, whole) => {
  const request = vi.fn(({ onload, responseType }) => {
    const response = new Response(responseType === 'stream' ? half : whole)
    const report = { status: 200, responseHeaders }
    if (responseType === 'stream') onload({ ...report, response: response.body })
    else response.arrayBuffer().then((bytes) => onload({ ...report, response: bytes }))
  })
  return [
    createGmFetch({ request: Object.assign(request, { RESPONSE_TYPE_STREAM: 'stream' }) }),
    request,
  ]
}

test.each(['transfer-encoding: chunked', `${GZIP}\ncontent-length: 2`])(
  'a stream whose end cannot be checked is never stored: %j',
  async (headers) => {
    const [gm] = cuttingStreams(headers, 'ha', 'half')
    const api = fetcher(URL, { fetch: gm, use: [cache({ ttl: 1e9 }), dedupe()] })
    await (await api.get({ parse: false })).text()
    expect(await api.get()).toBe('half')

    const [inner, request] = cuttingStreams(headers, 'ha', 'half')
    const wrapped = fetcher(URL, {
      fetch: toFetch({ use: [], fetch: inner }),
      use: [cache({ ttl: 1e9 })],
    })
    for (const _ of [1, 2]) await wrapped.get()
    expect(request).toHaveBeenCalledTimes(2)
  },
)

test('a stream of a known length is stored', async () => {
  const [fetch, request] = cuttingStreams('content-length: 4', 'half')
  const api = fetcher(URL, { fetch, use: [cache()] })
  await (await api.get({ parse: false })).text()
  expect([await api.get(), request.mock.calls.length]).toEqual(['half', 1])
})

test('paginate asks a manager for each page whole', async () => {
  const [fetch] = cuttingStreams('transfer-encoding: chunked', 'ha', 'half')
  expect(await collect(paginate(fetcher(URL, { fetch })))).toEqual(['half'])
})
