import { fetcher } from 'fetchlet'
import { expect, test } from 'vitest'
import { api, home, JSON_TYPE } from '../support/portable.js'

const CLIENT_TYPE = 'application/x-client'
const typed = fetcher(home, { headers: { 'content-type': CLIENT_TYPE } })
const bytes = new Uint8Array([104, 105])
const impostor = { type: 'a/b', size: 1, pipe: 1, getReader: 1, byteLength: 1, append: 1, href: '' }

class Money {
  cents = 5
  get [Symbol.toStringTag]() {
    return 'Money'
  }
}

// Each is sent by a client with a content type of its own, to show which type wins.
for (const [name, payload, body, type] of [
  ['an object', { a: 'é' }, '{"a":"é"}', JSON_TYPE],
  ['an array', [1], '[1]', JSON_TYPE],
  ['a class instance', new Money(), '{"cents":5}', JSON_TYPE],
  ['a date', new Date(0), '"1970-01-01T00:00:00.000Z"', JSON_TYPE],
  ['zero', 0, '0', JSON_TYPE],
  ['false', false, 'false', JSON_TYPE],
  ['an object with no prototype', Object.create(null), '{}', JSON_TYPE],
  ["data with platform objects' fields", impostor, JSON.stringify(impostor), JSON_TYPE],
  ['undefined', undefined, '', undefined],
  ['null', null, '', undefined],
  ['a string', 'hi', 'hi', CLIENT_TYPE],
  ['an empty string', '', '', CLIENT_TYPE],
  ['URLSearchParams', new URLSearchParams('a=1'), 'a=1', expect.stringMatching(/urlencoded/)],
  ['a typed Blob', new Blob(['hi'], { type: 'image/png' }), 'hi', 'image/png'],
  ['a File', new File(['hi'], 'a.png', { type: 'image/png' }), 'hi', 'image/png'],
  ['an untyped Blob', new Blob(['hi']), 'hi', CLIENT_TYPE],
  ['a typed array', bytes, 'hi', CLIENT_TYPE],
  ['an ArrayBuffer', bytes.buffer, 'hi', CLIENT_TYPE],
  ['a DataView', new DataView(bytes.buffer, 1), 'i', CLIENT_TYPE],
]) {
  test(`payload: ${name}`, async () => {
    const echo = await typed.post('/', payload)
    expect([echo.body, echo.headers['content-type']]).toEqual([body, type])
  })
}

test('payload: FormData', async () => {
  const form = new FormData()
  form.set('file', new Blob(['hi']), 'a.txt')
  const { headers, body } = await typed.post('/', form)
  const [, boundary] = headers['content-type'].split('multipart/form-data; boundary=')
  expect(body).toContain(`--${boundary}`)
  expect(body).toMatch(/filename="a.txt".*\r\n\r\nhi\r\n/s)
})

test('payload: a web stream', async () => {
  expect((await api.post('/', new Blob(['hi']).stream())).body).toBe('hi')
})

test("the call's content type beats what the payload implies", async () => {
  const headers = { 'Content-Type': 'application/merge-patch+json' }
  const echo = await typed.patch('/', { a: 1 }, { headers })
  expect([echo.body, echo.headers['content-type']]).toEqual(['{"a":1}', headers['Content-Type']])
})

test('encode: false hands the payload to fetch untouched', async () => {
  const payload = { a: 1 }
  const fetch = async (_, { body, headers }) => Response.json([body === payload, [...headers]])
  expect(await api.post('/', payload, { encode: false, fetch })).toEqual([true, []])
})

test('a body option is sent when there is no payload', async () => {
  const echo = await typed.post('/', undefined, { body: 'raw' })
  expect([echo.body, echo.headers['content-type']]).toEqual(['raw', CLIENT_TYPE])
})

test('a line-delimited type on the client is no JSON type', async () => {
  const client = fetcher(home, { headers: { 'content-type': 'application/x-ndjson' } })
  expect((await client.post('/', {})).headers['content-type']).toBe('application/json')
})

test("the client's own JSON type is kept for JSON, and for that alone", async () => {
  const type = 'application/vnd.api+json; ext=bulk'
  const client = fetcher(home, { headers: { 'Content-Type': type } })
  const typeOf = async (...args) => (await client.post('/', ...args)).headers['content-type']
  expect([await typeOf({}), await typeOf(), await typeOf(new URLSearchParams('a=1'))]).toEqual([
    type,
    undefined,
    expect.stringMatching(/urlencoded/),
  ])
})
