import { fetcher } from 'fetchlet'
import { bearer, cache, dedupe, toFetch } from 'fetchlet/middleware'
import * as tiny from 'fetchlet/tiny'
import { expect, test } from 'vitest'
import { home, reply } from '../support/portable.js'

const { chain, retry, timeout } = tiny

test('chain runs its layers outermost first, and then its fetch with two arguments', async () => {
  const order = []
  const layer = (name) => (url, init, next) => order.push(name) && next(url, init)
  const fetch = async (...args) => new Response(`${args.length}`)
  const count = await tiny.fetcher(home, { fetch: chain([layer('a'), layer('b')], fetch) }).get()
  expect([order, count]).toEqual([['a', 'b'], 2])
})

test('chain looks the global fetch up at each call', async () => {
  const api = tiny.fetcher(home, { fetch: chain([]) })
  const real = globalThis.fetch
  globalThis.fetch = async () => new Response('"mocked"')
  try {
    expect(await api.get()).toBe('mocked')
  } finally {
    globalThis.fetch = real
  }
})

const PLACES = {
  'in use, outside the pair': (sharer, auth) =>
    fetcher(home, { use: [sharer, retry(), timeout(600_000), auth] }),
  'in use, inside the pair': (sharer, auth) =>
    fetcher(home, { use: [auth, retry(), timeout(600_000), sharer] }),
  'outside bearer in a chain': (sharer, auth) =>
    tiny.fetcher(home, { fetch: chain([sharer, retry(), auth]) }),
  'inside bearer in a chain': (sharer, auth) =>
    tiny.fetcher(home, { fetch: chain([auth, sharer, retry()]) }),
  'in use, with bearer in a chain': (sharer, auth) =>
    fetcher(home, { use: [sharer], fetch: chain([auth]) }),
  'in use, with bearer in toFetch': (sharer, auth) =>
    fetcher(home, { use: [sharer], fetch: toFetch({ use: [auth] }) }),
  'in use, with bearer two fetches down': (sharer, auth) =>
    fetcher(home, { use: [sharer], fetch: toFetch({ use: [], fetch: toFetch({ use: [auth] }) }) }),
  'in toFetch, with bearer in its fetch': (sharer, auth) =>
    tiny.fetcher(home, { fetch: toFetch({ use: [sharer], fetch: chain([auth]) }) }),
}

for (const [place, makeClient] of Object.entries(PLACES)) {
  for (const [name, make] of Object.entries({ cache, dedupe })) {
    test(`${name} ${place} shares a user's answer with that user alone`, async () => {
      let user
      const api = makeClient(
        make(),
        bearer(() => user),
      )
      const path = reply('echo')
      const echoes = []
      for (user of ['ada', 'bob', 'ada']) {
        const call = api.get(path)
        echoes.push(name === 'cache' ? await call : call)
      }
      const [first, second, third] = await Promise.all(echoes)
      expect([first, second].map(({ headers }) => headers.authorization)).toEqual([
        'Bearer ada',
        'Bearer bob',
      ])
      expect(third).toEqual(first)
    })
  }
}
