import { fetcher } from 'fetchlet'
import * as router from 'fetchlet/router'
import { afterEach, expect, test, vi } from 'vitest'
import { api, replyJson } from '../support/portable.js'

const { AutoRouter, createResponse, error, json, Router, StatusError, status } = router
const read = async (response) => [response.status, await response.json()]
afterEach(() => vi.restoreAllMocks())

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

test('status has no body', () => {
  const response = status(302, { headers: { location: '/a' } })
  expect([response.status, response.body, response.headers.get('location')]).toEqual([
    302,
    null,
    '/a',
  ])
})

test.each([
  [[], 500, { error: 'Internal Server Error' }],
  [[429], 429, { error: 'Too Many Requests' }],
  [[499], 499, { error: 'Unknown Error' }],
  [[404, 'No such todo'], 404, { error: 'No such todo' }],
  [
    [405, { url: '/', method: 'PUT', headers: { get: 1 } }],
    405,
    { error: 'Method Not Allowed', url: '/', method: 'PUT', headers: { get: 1 } },
  ],
])('error and StatusError with %j', async (args, status, fields) => {
  expect(await read(error(...args))).toEqual([status, { status, ...fields }])
  const thrown = new StatusError(...args)
  expect(thrown).toBeInstanceOf(Error)
  expect(thrown).toMatchObject({ name: 'StatusError', status, message: fields.error, ...fields })
  expect(await read(error(thrown))).toEqual([status, { status, ...fields }])
})

test.each([
  ['an error', async () => new Error('hush')],
  ['a string', async () => 'hush'],
  ['a number', async () => 404],
  [
    "an upstream's failure",
    () => api.get(replyJson({ name: 'StatusError', error: 'hush' }, 403)).catch((error) => error),
  ],
])('throwing %s is logged, and reveals nothing', async (_, make) => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  const thrown = await make()
  for (const app of [AutoRouter(), Router({ catch: error })]) {
    const [failure] = await fetcher('http://app', {
      fetch: app.get('/', () => Promise.reject(thrown)).fetch,
    }).get({ array: true })
    expect([failure.status, failure.body]).toEqual([
      500,
      { status: 500, error: 'Internal Server Error' },
    ])
  }
  expect(log.mock.calls).toEqual([[thrown], [thrown]])
})

test("the caller's content type counts, in any form of headers", () => {
  const pairs = [['Content-Type', 'application/problem+json']]
  for (const headers of [pairs, Object.fromEntries(pairs), new Headers(pairs)]) {
    expect(json({}, { headers }).headers.get('content-type')).toBe('application/problem+json')
  }
})
