import { createParser } from 'eventsource-parser'
import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import { ndjson, sse } from 'fetchlet/helpers'
import { describe, expect, test } from 'vitest'
import { api, collect, rejection, reply } from '../support/portable.js'
import { chunked, cut, hangUp, serve } from '../support/serve.js'
import { run } from '../support/shell.js'

const offsets = fc.array(fc.nat(), { maxLength: 30, size: 'max' })
const mark = fc.constantFrom('', '\ufeff')

describe('sse', () => {
  const message = (data, rest) => ({
    event: 'message',
    data,
    id: undefined,
    retry: undefined,
    ...rest,
  })

  test.each([
    ['data: a\ndata:  b\r\ndata\r\r', [message('a\n b\n')]],
    ['\ufeffdata:a: b\n\n', [message('a: b')]],
    [': hi\n\nevent: lost\n\ndata:\n\n', [message('')]],
    [
      'event: e\nid: 1\nretry: 5\ndata: a\n\nid: \0\nretry: 1x\ndata: b\n\n',
      [message('a', { event: 'e', id: '1', retry: 5 }), message('b', { id: '1', retry: 5 })],
    ],
    ['data: a\n\ndata: cut short\n', [message('a')]],
  ])('%j', async (body, events) => {
    expect(await collect(sse(await api.get(reply({ body }), { parse: false })))).toEqual(events)
  })

  test('it agrees with eventsource-parser on streams cut at random', () => {
    const name = fc.constantFrom('data', 'data', 'event', 'id', 'retry', '', 'Data', ' data')
    const value = fc.string({ unit: fc.constantFrom(...'a1 :é日😀\0'), maxLength: 4 })
    const field = fc
      .tuple(name, fc.constantFrom(':', ': ', ''), value)
      .map((parts) => parts.join(''))
    const line = fc.tuple(
      fc.oneof(field, field, fc.constant('')),
      fc.constantFrom('\n', '\r', '\r\n'),
    )
    const stream = fc
      .array(line, { maxLength: 30, size: 'max' })
      .map((lines) => lines.flat().join(''))
    return fc.assert(
      fc.asyncProperty(mark, stream, offsets, async (mark, text, offsets) => {
        const expected = []
        let retry
        const parser = createParser({
          onRetry: (value) => {
            retry = value
          },
          onEvent: ({ event = 'message', data, id }) => expected.push({ event, data, id, retry }),
        })
        // The peer holds a last CR back, in case an LF follows.
        parser.feed(text.replace(/\r$/, '\r\n'))
        const events = await collect(sse(chunked(cut(mark + text, offsets))))
        // The peer gives an event its own id alone. That an id lasts is in the table above.
        const ownId = (id, index) => (expected[index]?.id === undefined ? undefined : id)
        expect(events.map((event, index) => ({ ...event, id: ownId(event.id, index) }))).toEqual(
          expected,
        )
      }),
      { numRuns: 2000 },
    )
  })

  test.each([
    ['application/json', '{"error":"No quota"}'],
    ['text/event-stream', '{"error":"No quota"}\n'],
    ['text/html', 'Sign in'],
    [undefined, '<p>Sign in'],
  ])('%s with no events is an error that holds the body', async (type, body) => {
    const error = await rejection(
      collect(sse(await api.get(reply({ type, body }), { parse: false }))),
    )
    expect([error.message, error.body]).toEqual([expect.stringContaining('no event stream'), body])
  })

  test('events count under any type, and an event stream may be empty', async () => {
    const read = async (step) => collect(sse(await api.get(reply(step), { parse: false })))
    expect(await read({ type: 'application/json', body: 'data: a\n\n' })).toEqual([message('a')])
    expect(await read({ type: 'text/event-stream', body: ': ping\n\n' })).toEqual([])
  })

  test('an event of many lines is held to the limit too', async () => {
    const events = sse(chunked(['data:aaaa\n'.repeat(3)]), { limit: 10 })
    await expect(collect(events)).rejects.toThrow(
      'sse: an event is over the limit of 10 characters',
    )
  })
})

describe('ndjson', () => {
  test('any values come back, with blank lines, CRLF, a mark and any cuts', () => {
    const lines = fc.array(
      fc.tuple(fc.json({ stringUnit: 'grapheme' }), fc.constantFrom('\n', '\r\n', '\n \r\n\n')),
    )
    return fc.assert(
      fc.asyncProperty(
        mark,
        lines,
        fc.boolean(),
        offsets,
        async (mark, lines, isTrimmed, offsets) => {
          const text =
            mark +
            lines
              .flat()
              .slice(0, isTrimmed ? -1 : undefined)
              .join('')
          expect(await collect(ndjson(chunked(cut(text, offsets))))).toEqual(
            lines.map(([json]) => JSON.parse(json)),
          )
        },
      ),
    )
  })

  test("a bad line's error gives its number, after the good lines", async () => {
    const values = ndjson(chunked(['1\n\n{oops\n2\n']))
    expect((await values.next()).value).toBe(1)
    await expect(values.next()).rejects.toThrow(/^ndjson: line 3 is not JSON/)
  })
})

describe.each([
  ['sse', sse, 'data:1\r\r'],
  ['ndjson', ndjson, '1234567\n'],
])('%s', (_, read, item) => {
  const endless = async (text) => {
    const server = await serve((_, response) => response.write(text))
    return [await fetcher(server.url).get({ parse: false }), server.requests[0]]
  }

  test('yields an item at once, and break cancels the body', async () => {
    const [response, request] = await endless(item)
    for await (const _ of read(response)) break
    await hangUp(request)
    expect(request.socket.destroyed).toBe(true)
  })

  test('refuses an endless line at 16 MiB, and cancels the body', async () => {
    const [response, request] = await endless('a'.repeat(2 ** 24 + 1))
    await expect(collect(read(response))).rejects.toThrow('over the limit of 16777216 characters')
    await hangUp(request)
  })

  test('the limit is per line, and can be set', async () => {
    expect(await collect(read(chunked([item.repeat(9)]), { limit: 7 }))).toHaveLength(9)
    await expect(collect(read(chunked([item]), { limit: 5 }))).rejects.toThrow(RangeError)
  })

  test('a cut body rejects, no body is empty, and decoded data is refused', async () => {
    const response = await api.get(reply({ body: item, end: 'cut' }), { parse: false })
    expect((await rejection(collect(read(response)))).message).toBe('terminated')
    expect(await collect(read(new Response(null)))).toEqual([])
    await expect(collect(read(item))).rejects.toThrow('parse: false')
    await expect(collect(read(response))).rejects.toThrow('read already')
  })
})

test('sse refuses an endless event of short lines in a heap of 100 MB, and joins a long one', async () => {
  const script = `import { sse } from 'fetchlet/helpers'
    const chunk = new TextEncoder().encode('data: a\\n'.repeat(8000))
    const body = new ReadableStream({ pull: (controller) => controller.enqueue(chunk) })
    console.log(await sse(new Response(body)).next().catch((error) => error.name))`
  const flags = ['--max-old-space-size=100', '--input-type=module', '-e']
  expect(await run('node', [...flags, script])).toBe('RangeError\n')
  for (const length of [999, 1000, 2001]) {
    const [{ data }] = await collect(sse(new Response(`${'data: a\n'.repeat(length)}\n`)))
    expect(data).toBe(Array(length).fill('a').join('\n'))
  }
})
