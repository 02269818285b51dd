import { fetcher } from 'fetchlet'
import { expect, test } from 'vitest'
import { api, home, JSON_TYPE, rejection } from '../support/portable.js'

for (const method of ['get', 'post', 'put', 'patch', 'delete', 'options', 'propfind']) {
  test(`${method} is sent in upper case`, async () => {
    expect((await api[method]('/')).method).toBe(method.toUpperCase())
  })
}

test('any lower-case name is a method, with hyphens, or shared with functions and objects', async () => {
  const client = fetcher({ fetch: async (_, init) => new Response(init.method) })
  for (const method of ['m-search', 'bind', 'constructor', 'thence', 'getter']) {
    expect(await client[method]()).toBe(method.toUpperCase())
  }
})

test('then, symbols and all other names are undefined', () => {
  const names = ['then', 'toJSON', '$$typeof', '__v_isRef', 'Get', '', '0', 'get\n']
  for (const name of [...names, Symbol.iterator, Symbol('get')]) expect(api[name]).toBeUndefined()
})

test('awaiting or storing a client sends nothing and shows nothing', async () => {
  let calls = 0
  const client = fetcher({ headers: { key: 'secret' }, fetch: () => calls++ })
  expect((await client) === client).toBe(true)
  expect([JSON.stringify({ client }), calls]).toEqual(['{"client":{}}', 0])
})

test('methods work when destructured', async () => {
  const { post } = api
  expect(await post('/a', [1])).toMatchObject({ url: '/a', body: '[1]' })
})

const query = { q: 1 }
for (const [name, send, expected] of [
  ['get()', () => api.get(), { url: '/' }],
  ['get(URL)', () => api.get(new URL('/a', home)), { url: '/a' }],
  ['get(options)', () => api.get({ query }), { url: '/?q=1' }],
  ['get(undefined, options)', () => api.get(undefined, { query }), { url: '/?q=1' }],
  ['get(url, null)', () => api.get('/a', null), { url: '/a' }],
  ['post(url)', () => api.post('/a'), { url: '/a', body: '' }],
  ['post(payload)', () => api.post({ query }), { url: '/', body: '{"query":{"q":1}}' }],
  ['post(URLSearchParams)', () => api.post(new URLSearchParams(query)), { url: '/', body: 'q=1' }],
  ['post(payload, options)', () => api.post([1], { query }), { url: '/?q=1', body: '[1]' }],
  ['post(undefined, options)', () => api.post(undefined, { query }), { url: '/?q=1', body: '' }],
  [
    'delete(url, payload, options)',
    () => api.delete('/a', [1], { query }),
    { url: '/a?q=1', body: '[1]' },
  ],
  ['get(id)', () => fetcher(`${home}/users`).get(0, { query }), { url: '/users/0?q=1' }],
  ['delete(id)', () => fetcher(`${home}/users`).delete(42), { url: '/users/42', body: '' }],
  [
    'delete(bigint)',
    () => api.delete(2n ** 64n, [1]),
    { url: '/18446744073709551616', body: '[1]' },
  ],
  ['DELETE(id)', () => api.DELETE(42), { method: 'DELETE', url: '/42' }],
  ['put(number)', () => api.put(42), { url: '/', body: '42' }],
  ['GET(url, options)', () => api.GET('/a', { query }), { method: 'GET', url: '/a?q=1' }],
  ['PATCH(url, payload)', () => api.PATCH('/a', [1]), { method: 'PATCH', body: '[1]' }],
  ['fetcher(URL)', () => fetcher(new URL('/v1', home)).get('a'), { url: '/v1/a' }],
  ['fetcher(options)', () => fetcher({ base: home, query }).get('a'), { url: '/a?q=1' }],
  ['fetcher(undefined, options)', () => fetcher(undefined, { query }).get(home), { url: '/?q=1' }],
  ['fetcher()', () => fetcher().get(`${home}/a`), { url: '/a' }],
]) {
  test(`arguments: ${name}`, async () => expect(await send()).toMatchObject(expected))
}

test('head takes its options second', async () => {
  expect((await api.head('/', { parse: false })).headers.get('content-type')).toBe(JSON_TYPE)
})

test('bad input rejects, and never throws', async () => {
  const circular = {}
  circular.self = circular
  for (const send of [
    () => api.post('/', circular),
    () => api.get('/', { headers: { 'bad name': '1' } }),
    () => api.get('/', { headers: { x: 'a\r\ninjected: 1' } }),
    () => api.get('/', { query: 5n, use: [1] }),
    () => api.get('/', { parse: 'yaml' }),
  ]) {
    expect((await rejection(send())).name).toBe('TypeError')
  }
})

test("a call changes none of its caller's objects", async () => {
  const { freeze } = Object
  const headers = new Headers({ x: '1' })
  const params = new URLSearchParams('a=1')
  const meddle = (url, init, next) => {
    init.headers.set('x', '2')
    init.base = 'changed'
    return next(url, init)
  }
  const client = fetcher(home, freeze({ headers, query: params, use: freeze([meddle]) }))
  await client.post('/', freeze({}), freeze({ query: freeze({ a: freeze([2]) }), use: freeze([]) }))
  expect([[...headers], `${params}`]).toEqual([[['x', '1']], 'a=1'])
  expect((await client.get()).url).toBe('/?a=1')
})

test('head takes an id', async () => {
  expect((await api.head(7, { parse: false })).url).toBe(`${home}/7`)
})

test('a method is one function, and a frozen client still has every method', async () => {
  const client = Object.freeze(fetcher(home))
  const { get } = client
  expect([client.get === get, (await client.put()).method]).toEqual([true, 'PUT'])
})
