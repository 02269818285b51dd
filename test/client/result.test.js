import { expect, test } from 'vitest'
import { api, JSON_TYPE, rejection, reply, replyJson } from '../support/portable.js'

for (const [type, body, expected] of [
  [JSON_TYPE, '{"a":"é"}', { a: 'é' }],
  ['Application/JSON ; charset=UTF-8', '1', 1],
  ['application/vnd.api+json', 'false', false],
  ['text/json', 'null', null],
  ['application/x-amz-json-1.1', '1', 1],
  ['application/x-json', '1', 1],
  ['application/json, application/json', '1', 1],
  ['application/json; charset=utf-8, application/json; charset=utf-8', '1', 1],
  ['image/png, application/json', '1', 1],
  ['application/json, text/plain', '1', '1'],
  ['application/json; profile="a, text/plain"', '1', 1],
  ['application/json, */*', '1', 1],
  ['application/json,', '1', 1],
  ['image/png,application/json', '1', 1],
  ['text/html; charset="utf-8", application/json', '1', 1],
  [JSON_TYPE, '""', ''],
  [JSON_TYPE, '\ufeff[1]', [1]],
  [JSON_TYPE, '', undefined],
  ['text/plain', '', undefined],
  ['text/plain', ' \n{"a":1}', { a: 1 }],
  ['TEXT/HTML', '[1]', [1]],
  ['text/plain', '[info] ready', '[info] ready'],
  ['text/plain', '12345678901234567890', '12345678901234567890'],
  ['text/plain', 'null', 'null'],
  ['text/plain; was=application/json', '"a"', '"a"'],
  ['application/xml', '<a/>', '<a/>'],
  ['image/svg+xml', '<svg/>', '<svg/>'],
  [undefined, 'hi', 'hi'],
  [undefined, '{"a":1}', { a: 1 }],
]) {
  test(`${JSON.stringify(body)} served as ${type}`, async () => {
    expect(await api.get(reply({ type, body }))).toEqual(expected)
  })
}

for (const type of [
  'image/png',
  'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  'application/vnd.oasis.opendocument.text',
  'application/x-ndjson',
  'application/json-seq',
  'application/jsonl',
  'application/x-json-stream',
  'png',
  'multipart/related; type=application/json',
]) {
  test(`${type} gives a Blob, intact`, async () => {
    const blob = await api.get(reply({ type, hex: '7bff00' }))
    expect([...new Uint8Array(await blob.arrayBuffer())]).toEqual([0x7b, 255, 0])
  })
}

test('204 and HEAD give undefined', async () => {
  expect(await api.delete(reply({ status: 204 }))).toBeUndefined()
  expect(await api.head('/')).toBeUndefined()
})

test('broken JSON rejects', async () => {
  const error = await rejection(api.get(reply({ type: JSON_TYPE, body: '{"a"' })))
  expect(error.name).toBe('SyntaxError')
})

test('a cut body rejects, whatever its type', async () => {
  for (const type of [JSON_TYPE, 'text/plain', 'image/png']) {
    const error = await rejection(api.get(reply({ type, body: '1', end: 'cut' })))
    expect(error.name).toMatch(/Error$/)
  }
})

test("parse: 'json' ignores the type, and empty is still undefined", async () => {
  const read = (body) => api.get(reply({ type: 'image/png', body }), { parse: 'json' })
  expect([await read('12'), await read('')]).toEqual([12, undefined])
  expect((await rejection(read('nope'))).name).toBe('SyntaxError')
})

test('parse names a reader, or asks for the response', async () => {
  const read = (parse) => api.get(replyJson([1]), { parse })
  expect(await read('text')).toBe('[1]')
  expect((await read('blob')).size).toBe(3)
  expect((await read('arrayBuffer')).byteLength).toBe(3)
  expect(await (await read(false)).json()).toEqual([1])
  const form = reply({ type: 'application/x-www-form-urlencoded', body: 'a=1' })
  expect((await api.get(form, { parse: 'formData' })).get('a')).toBe('1')
  expect(await api.get(reply({}), { parse: 'text' })).toBe('')
})

test('after handlers run in order, awaited, and only a nullish return keeps the value', async () => {
  const after = [async (n) => n + 1, () => {}, () => null, (n) => n - 2, (...args) => args]
  expect(await api.get(replyJson(1), { after })).toEqual([0])
})

test('after handlers do not run on errors', async () => {
  const seen = []
  await rejection(api.get(replyJson(1, 500), { after: [(data) => seen.push(data)] }))
  expect(seen).toEqual([])
})

// Only a browser makes these. Its own tests repeat them on real responses.
const hidden = (type) => () =>
  Object.defineProperties(new Response(), {
    type: { value: type },
    status: { value: 0 },
    statusText: { value: '' },
    ok: { value: false },
  })

test('an opaque response resolves, and a hidden redirect is an error that names it', async () => {
  expect(await api.get({ fetch: hidden('opaque') })).toBeUndefined()
  const error = await rejection(api.get({ fetch: hidden('opaqueredirect') }))
  expect([error.message, error.status]).toEqual(['opaqueredirect', 0])
})
