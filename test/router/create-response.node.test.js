import * as router from 'fetchlet/router'
import { expect, test } from 'vitest'

const { createResponse, json } = router

test.each([
  ['json', 'application/json; charset=utf-8', null, 'null'],
  ['text', 'text/plain; charset=utf-8', 0, '0'],
  ['html', 'text/html; charset=utf-8', '<p>é', '<p>é'],
  ['jpeg', 'image/jpeg', new Uint8Array([97]), 'a'],
  ['png', 'image/png', new Blob(['a']), 'a'],
  ['webp', 'image/webp', 'a', 'a'],
])('%s makes %s, and passes a Response or undefined through', async (name, type, value, body) => {
  const format = { ...router }[name]
  const response = format(value, { status: 201, headers: { x: '1' } })
  expect([response.status, Object.fromEntries(response.headers)]).toEqual([
    201,
    { 'content-type': type, x: '1' },
  ])
  expect(format(response)).toBe(response)
  expect([await response.text(), format(undefined)]).toEqual([body, undefined])
})

test('createResponse transforms the body', async () => {
  expect(await createResponse('text/csv', (row) => row.join())([1, 2]).text()).toBe('1,2')
})

test('a request in second place is not an init', () => {
  const response = json(1, new Request('http://app', { headers: { cookie: 'hush' } }))
  expect([...response.headers.keys()]).toEqual(['content-type'])
})

test("the caller's content type counts, in any form of headers", () => {
  const pairs = [['Content-Type', 'application/problem+json']]
  for (const headers of [pairs, Object.fromEntries(pairs), new Headers(pairs)]) {
    expect(json({}, { headers }).headers.get('content-type')).toBe('application/problem+json')
  }
})
