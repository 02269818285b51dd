import { fetcher } from 'fetchlet'
import { extend } from 'fetchlet/helpers'
import { AutoRouter } from 'fetchlet/router'
import { typed } from 'fetchlet/typed'
import { expect, test } from 'vitest'
import { api, home, rejection } from '../support/portable.js'

for (const [pattern, params, url] of [
  ['/repos/{owner}/{repo-name}', { owner: 'a/b?', 'repo-name': 0 }, '/repos/a%2Fb%3F/0'],
  ['/jobs/{id}:cancel', { id: '{id}' }, '/jobs/%7Bid%7D:cancel'],
  ['/users:search', undefined, '/users:search'],
  ['/todos/:id/:tab?', { id: '$&' }, '/todos/%24%26'],
  ['/:name.:ext?', { name: 'a', ext: 'b' }, '/a.b'],
  ['/v:major/:id\\:archive', { major: 1, id: 2 }, '/v1/2:archive'],
]) {
  test(`typed: ${pattern} gives ${url}`, async () => {
    expect((await typed(api).get(pattern, { params })).url).toBe(url)
  })
}

for (const params of [undefined, { ID: 1 }, { id: '' }, { id: '..' }, { id: {} }]) {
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
