// A body is what it was at the call, under each layer that sends it later or again.
import { fetcher } from 'fetchlet'
import { bearer, retry, throttle, toFetch } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { home, reply } from '../support/portable.js'

const withField = (form) => [form, (n) => form.set('n', n)]
const withByte = (bytes, body = bytes) => [
  body,
  // Byte by byte, because Firefox's content scripts may not hand their own array to the page's `set`.
  (n) => {
    for (const [index, letter] of [...`n=${n}`].entries()) bytes[index] = letter.charCodeAt()
  },
]

const BODIES = {
  URLSearchParams: () => withField(new URLSearchParams()),
  FormData: () => withField(new FormData()),
  'a part of a buffer': () => withByte(new Uint8Array(new ArrayBuffer(9), 2, 3)),
  'encoded text': () => withByte(new TextEncoder().encode('n=0')),
  'an ArrayBuffer': (buffer = new ArrayBuffer(3)) => withByte(new Uint8Array(buffer), buffer),
  'a DataView': (buffer = new ArrayBuffer(3)) =>
    withByte(new Uint8Array(buffer), new DataView(buffer)),
}
const LAYERS = {
  throttle: () => [throttle({ concurrency: 1 }), 'echo'],
  bearer: () => [bearer(async () => 'a'), 'echo'],
  "bearer's replay": () => [bearer('old', { refresh: () => 'new' }), { status: 401 }, 'echo'],
  retry: () => [retry({ delay: () => 0 }), { status: 503 }, 'echo'],
}

for (const [kind, makeBody] of Object.entries(BODIES)) {
  for (const [name, makeLayer] of Object.entries(LAYERS)) {
    test(`${kind} that is reused is sent as it was, under ${name}`, async () => {
      for (const toOptions of [(use) => ({ use }), (use) => ({ fetch: toFetch({ use }) })]) {
        const [[body, set], [layer, ...steps]] = [makeBody(), makeLayer()]
        const api = fetcher(home, toOptions([layer]))
        const calls = [1, 2, 3].map((n) => {
          set(n)
          return api.put(reply(...steps), body)
        })
        const sent = (await Promise.all(calls)).map(
          (echo) => /(?:^n=|"n"\s+)(\d)/.exec(echo.body)?.[1],
        )
        expect(sent).toEqual(['1', '2', '3'])
      }
    })
  }
}
