import { createReadStream } from 'node:fs'
import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import { form, params } from 'fetchlet/helpers'
import { AutoRouter, withContent } from 'fetchlet/router'
import { JSDOM } from 'jsdom'
import qs from 'qs'
import { expect, test } from 'vitest'

const text = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'&=+#?%[], .'),
    fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
  ),
})
// Parsers read a key of digits as an index.
const key = fc.stringMatching(/^[a-z][\w &=%.é-]{0,4}$/)
const { record } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    text,
    fc.array(tie('value'), { minLength: 1, maxLength: 3 }),
    tie('record'),
  ),
  record: fc.dictionary(key, tie('value'), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
}))

test('qs reads back what went in, and form has the same fields', () =>
  fc.assert(
    fc.property(record, (data) => {
      expect(qs.parse(`${params(data)}`, { depth: 20 })).toEqual(data)
      expect([...form(data)]).toEqual([...params(data)])
    }),
    { numRuns: 1000 },
  ))

test.each([
  ['a Node stream', () => createReadStream('package.json').destroy(), "can't be sent"],
  ['a web stream', () => new Blob([]).stream(), "can't be sent"],
  ['a response', () => new Response(), "can't be sent"],
  ['an element', () => new JSDOM().window.document.createElement('input'), "can't be sent"],
  ["another platform's file", () => new new JSDOM().window.File([], 'a'), "FormData can't send"],
  ["a device's file", () => ({ uri: 'file:///a', name: 'a', type: 'a/b' }), "FormData can't send"],
])('form refuses %s', (_, make, message) => {
  for (const file of [make(), [make()]]) expect(() => form({ file })).toThrow(message)
})

test('form never reads bytes as text, and data that looks like a file stays data', () => {
  const bytes = Object.assign(Buffer.from('ab'), { toString: () => expect.unreachable() })
  for (const arrays of ['brackets', 'comma'])
    expect(
      [...form({ a: bytes, b: [bytes] }, { arrays }).values()].map(({ size }) => size),
    ).toEqual([2, 2])
  expect(`${params({ file: { uri: 'file:a' } })}`).toBe('file%5Buri%5D=file%3Aa')
  const link = { uri: 'https://a.test', type: 'text/html' }
  expect([...form({ link }).keys()]).toEqual(['link[uri]', 'link[type]'])
})

test('the router reads back what went in', () => {
  const asItIs = { '~standard': { validate: (value) => ({ value }) } }
  const app = AutoRouter().post('/', withContent(asItIs), ({ content }) => content)
  const api = fetcher('http://app', { fetch: app.fetch })
  return fc.assert(
    fc.asyncProperty(record, fc.constantFrom(form, params), async (data, make) => {
      expect(await api.post(make(data))).toEqual(data)
    }),
  )
})
