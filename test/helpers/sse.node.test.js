import { createParser } from 'eventsource-parser'
import fc from 'fast-check'
import { sse } from 'fetchlet/helpers'
import { describe, expect, test } from 'vitest'
import { testLineReader } from '../support/line-cases.js'
import { api, collect, rejection, reply } from '../support/portable.js'
import { chunked, cut } from '../support/serve.js'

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

testLineReader(sse, 'data:1\r\r')
