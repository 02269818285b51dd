import { fetcher } from 'fetchlet'
import { extend, form, params } from 'fetchlet/helpers'
import { AutoRouter } from 'fetchlet/router'
import { asJson, typed } from 'fetchlet/typed'
import { expect, test } from 'vitest'
import { api, home, rejection, reply } from '../support/portable.js'

for (const [pattern, params, url] of [
  ['/repos/{owner}/{repo-name}', { owner: 'a/b?', 'repo-name': 0 }, '/repos/a%2Fb%3F/0'],
  ['/jobs/{id}:cancel', { id: '{id}' }, '/jobs/%7Bid%7D:cancel'],
  ['/a/{ids}', { ids: [1, 'b,c'] }, '/a/1,b%2Cc'],
  ['/a/{id}:id/:me', { id: 1 }, '/a/1:id/:me'],
  ['/emoji/:smile', false, '/emoji/:smile'],
  ['/users:search', undefined, '/users:search'],
  ['/todos/:id/:tab?', { id: '$&' }, '/todos/%24%26'],
  ['/:name.:ext?', { name: 'a', ext: 'b' }, '/a.b'],
  ['/v:major/:id\\:archive', { major: 1, id: 2 }, '/v1/2:archive'],
]) {
  test(`typed: ${pattern} gives ${url}`, async () => {
    expect((await typed(api).get(pattern, { params })).url).toBe(url)
  })
}

for (const params of [undefined, { ID: 1 }, { id: '' }, { id: '..' }, { id: {} }, { id: [] }]) {
  test(`typed: the params ${JSON.stringify(params)} reject, and nothing is sent`, async () => {
    let calls = 0
    const client = typed(fetcher(home, { fetch: () => calls++ }))
    for (const pattern of ['/a/{id}', '/a/:id']) {
      expect((await rejection(client.delete(pattern, undefined, { params }))).message).toMatch(
        /^id is /,
      )
      expect((await client.get(pattern, { params, array: true }))[0].name).toBe('TypeError')
    }
    expect(calls).toBe(0)
  })
}

test("typed: payload, query and options are the client's, and extend keeps the routes", async () => {
  const child = extend(typed(fetcher(home, { headers: { a: '1' } })), '/v1', { array: true })
  const [, echo] = await child.put('/:id', [1], { params: { id: 1 }, query: { tag: ['a', 'b'] } })
  expect(echo).toMatchObject({
    method: 'PUT',
    url: '/v1/1?tag=a&tag=b',
    body: '[1]',
    headers: { a: '1' },
  })
  expect([(await child.get('/:id'))[0].name, (await child) === child]).toEqual(['TypeError', true])
})

test("typed: any text reaches a router's handler as it was", async () => {
  const app = AutoRouter().get('/:id/:rest+', ({ id, rest }) => [id, rest])
  const client = typed(fetcher('http://app', { fetch: app.fetch }))
  for (const text of ['a/b', '%2F', '%41', 'é ?#', '../x', ':id', '\n']) {
    expect(await client.get('/:id/:rest+', { params: { id: text, rest: text } })).toEqual([
      text,
      text,
    ])
  }
})

const urlOf = async (settings, query, defaults) =>
  decodeURIComponent(
    (await typed(fetcher(home, { query: defaults }), settings).get('/', { query })).url,
  )

for (const [settings, url] of [
  [undefined, '/?at[gte]=1970-01-01T00:00:00.000Z&at[in][]=1&tag=a&tag=b'],
  [{ arrays: 'brackets' }, '/?at[gte]=1970-01-01T00:00:00.000Z&at[in][]=1&tag[]=a&tag[]=b'],
  [{ arrays: 'repeat' }, '/?at[gte]=1970-01-01T00:00:00.000Z&at[in]=1&tag=a&tag=b'],
  [{ arrays: 'comma' }, '/?at[gte]=1970-01-01T00:00:00.000Z&at[in]=1&tag=a,b'],
]) {
  test(`typed: a nested query under ${JSON.stringify(settings)}`, async () => {
    const query = { at: { gte: new Date(0), in: [1] }, tag: ['a', 'b'], gone: null }
    expect(await urlOf(settings, query, { gone: 1 })).toBe(url)
  })
}

for (const [kind, value] of Object.entries({
  Set: new Set(['a']),
  Map: new Map([['a', 1]]),
  Blob: new Blob(['a']),
  Promise: Promise.resolve('a'),
})) {
  test(`typed: a ${kind} inside a query rejects, and is not left out`, async () => {
    for (const arrays of [undefined, 'brackets', 'repeat', 'comma']) {
      for (const query of [{ tag: value }, { tag: [value] }, { tag: { in: value } }]) {
        const error = await rejection(urlOf({ arrays }, query))
        expect(error.message).toMatch(/^tag\S* is nested: use params/)
      }
    }
  })
}

test('typed: a query may be a Map, and may hold an empty record', async () => {
  expect(await urlOf({}, new Map([['a', 1]]))).toBe('/?a=1')
  expect(await urlOf({}, { a: 1, filter: {} })).toBe('/?a=1')
})

test("typed: a serializer's text is sent as it is", async () => {
  const querySerializer = ({ tag }) => `tag=${tag.join('|')}#`
  expect(await urlOf({ querySerializer }, { tag: ['a', 'b'] })).toBe('/?tag=a|b#')
})

test("typed: the client's style reaches forms that state none, also through extend", async () => {
  const client = extend(typed(api, { arrays: 'repeat' }))
  const unstated = params({ a: [1, 2], 'b[]': 3 })
  unstated.append('c', 4)
  const sent = async (payload) => decodeURIComponent((await client.post('/', payload)).body)
  expect(await sent(unstated)).toBe('b[]=3&c=4&a=1&a=2')
  expect(await sent(params({ a: [1, 2] }, { arrays: 'comma' }))).toBe('a=1,2')
  expect(await sent(form({ files: [new File(['x'], 'x.txt')] }))).toContain(
    'name="files"; filename="x.txt"',
  )
})

test('typed: asJson sends a string or null as JSON', async () => {
  for (const value of ['Ada', null]) {
    expect(await typed(api).put('/', asJson(value))).toMatchObject({
      body: JSON.stringify(value),
      headers: { 'content-type': 'application/json' },
    })
  }
})

for (const [step, expected] of [
  [{ type: 'text/plain', body: '{"a":1}' }, '{"a":1}'],
  [{ type: 'text/plain', body: '' }, ''],
  [{ type: 'text/json', body: '{"size":0}', status: 201 }, { size: 0 }],
  [{ type: 'application/octet-stream', status: 204 }, undefined],
  [{ type: 'text/html', status: 202 }, undefined],
  [{ type: 'image/png' }, expect.objectContaining({ size: 0 })],
]) {
  test(`typed: the result of ${JSON.stringify(step)} is of its type`, async () => {
    const client = typed(fetcher(home + reply(step)))
    expect([await client.get(''), await client.head('')]).toEqual([expected, undefined])
  })
}

test('typed: it refuses what is no client, and keeps a mock', async () => {
  for (const wrong of ['https://api.test', undefined, fetcher])
    expect(() => typed(wrong)).toThrow('typed: expected a client')
  expect(() => typed(api, { arrays: 'csv' })).toThrow('brackets, repeat or comma')
  expect(await typed(Object.assign(fetcher(home), { get: (url) => url })).get('/a')).toBe('/a')
})
