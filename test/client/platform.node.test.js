import { Readable } from 'node:stream'
import { inspect } from 'node:util'
import { runInNewContext } from 'node:vm'
import * as entry from 'fetchlet'
import { afterEach, expect, test, vi } from 'vitest'
import { api, dryRun, home, rejection, reply } from '../support/portable.js'

const { fetcher } = entry
afterEach(() => vi.unstubAllGlobals())

test('the entry exports fetcher alone', () => expect(Object.keys(entry)).toEqual(['fetcher']))

test('Node streams and Buffers go as they are', async () => {
  for (const payload of [Readable.from([Buffer.from('hi')]), Buffer.from('hi')]) {
    expect((await api.post('/', payload)).body).toBe('hi')
  }
})

test('values from another realm are told apart', async () => {
  const [bytes, record] = runInNewContext('[new Uint8Array([104, 105]), { a: [1, 2] }]')
  expect(await api.post('/', bytes, { query: record })).toMatchObject({
    body: 'hi',
    url: '/?a=1&a=2',
  })
  expect((await api.post('/', record)).body).toBe('{"a":[1,2]}')
})

test('neither a client nor its errors print request headers', async () => {
  const client = fetcher(home, { headers: { authorization: 'hush' } })
  const error = await rejection(client.get(reply({ status: 403 })))
  expect(inspect([client, error], { depth: 6 })).not.toContain('hush')
})

test('the global fetch is looked up at each call', async () => {
  const { get } = api
  vi.stubGlobal('fetch', async () => Response.json([7]))
  expect(await get()).toEqual([7])
})

test('off a page, a relative url reaches fetch as it is', async () => {
  const client = fetcher('/api', { fetch: dryRun, headers: { x: '1' } })
  expect(await client.get('a')).toEqual({ url: '/api/a', headers: { x: '1' } })
  expect((await client.get('https://app.test/api')).headers).toEqual({})
})

// Node has no page, so these stub `document`. The browser tests repeat the main cases on real ones.
test.each([
  [undefined, '/api/users', 'https://app.test/api/users'],
  [undefined, 'users', 'https://app.test/shop/users'],
  [undefined, '?p=2', 'https://app.test/shop/cart?p=2'],
  ['/api', 'users', 'https://app.test/api/users'],
  ['/api', 'https://app.test/next', 'https://app.test/next'],
  ['/', '//x.test', 'https://app.test/x.test'],
  ['/', '\\x.test', 'https://app.test/x.test'],
  ['/', '\n/x.test', 'https://app.test/x.test'],
])('on a page, %s + %j resolves, with the defaults', async (base, path, url) => {
  vi.stubGlobal('document', { baseURI: 'https://app.test/shop/cart?tab=1#top' })
  const headers = { x: '1' }
  expect(await fetcher(base, { fetch: dryRun, headers }).get(path)).toEqual({ url, headers })
})

test('a runtime that has no Blob and no FormData still sends JSON', async () => {
  for (const name of ['Blob', 'FormData']) vi.stubGlobal(name, undefined)
  const fetch = (_, { body }) => ({ ok: true, headers: new Headers(), text: () => body })
  expect(await api.post({ a: 1 }, { fetch })).toEqual({ a: 1 })
})

test('data: and blob: urls are read', async () => {
  const blob = URL.createObjectURL(new Blob(['[1]']))
  expect([await api.get('data:text/plain,hi'), await api.get(blob)]).toEqual(['hi', [1]])
})

test("another request's content-length gives way to the payload's, and a stream keeps its own", async () => {
  const send = (payload, length) =>
    api.post('/', payload, { headers: { 'content-length': length } })
  for (const length of [1, 500]) expect((await send({ a: 'é' }, length)).body).toBe('{"a":"é"}')
  const { headers } = await send(Readable.from([Buffer.from('hi')]), 2)
  expect(headers['content-length']).toBe('2')
})

test('a host whose headers refuse `get` is read all the same', async () => {
  const fetch = async (...args) => {
    const response = await globalThis.fetch(...args)
    response.headers.get = () => expect.unreachable()
    return response
  }
  const step = { type: 'application/json', body: '1' }
  expect(await api.get(reply(step), { fetch })).toBe(1)
  expect((await rejection(api.get(reply({ ...step, status: 400 }), { fetch }))).body).toBe(1)
})
