import { fetcher } from 'fetchlet'
import { expect, test } from 'vitest'
import { api, home, replyJson } from '../support/portable.js'

for (const [name, headers] of [
  ['a record', { X: 'call' }],
  ['pairs', [['x', 'call']]],
  ['Headers', new Headers({ x: 'call' })],
  ['an iterator', [['x', 'call']].values()],
]) {
  test(`headers as ${name} add up, the call winning in any letter case`, async () => {
    const client = fetcher(home, { headers: new Headers({ x: 'client', y: 'client' }) })
    expect((await client.get({ headers })).headers).toMatchObject({ x: 'call', y: 'client' })
  })
}

test('repeated header pairs are all sent, untouched', async () => {
  const headers = ['a+b %20', 'c&d=e'].map((value) => ['x', value])
  expect((await api.get({ headers })).headers.x).toBe('a+b %20, c&d=e')
})

test('an undefined header removes it, for that call alone', async () => {
  const client = fetcher(home, { headers: { X: '1', y: undefined } })
  const { headers } = await client.get({ headers: { x: undefined } })
  expect([headers.x, headers.y]).toEqual([undefined, undefined])
  expect((await client.get()).headers.x).toBe('1')
})

test("every other option on a call replaces the client's", async () => {
  const client = fetcher(home, { array: true, parse: 'text', after: [() => 'client'] })
  expect(await client.get(replyJson(1), { array: false, parse: 'json', after: [] })).toBe(1)
})

test('fetch is called unbound, with a string and the options it does not know', async () => {
  const seen = []
  const cf = { cacheTtl: 5 }
  await fetcher(new URL(home), { credentials: 'omit' }).get({
    cf,
    fetch(...args) {
      seen.push(this, ...args)
      return new Response()
    },
  })
  expect(seen).toEqual([undefined, `${home}/`, expect.objectContaining({ credentials: 'omit' })])
  expect(seen[2].cf).toBe(cf)
})

test('middleware is an onion, with the client outermost', async () => {
  let log = ''
  const layer = (name) => async (url, init, next) => {
    log += name
    const response = await next(url, init)
    log += name.toUpperCase()
    return response
  }
  await fetcher(home, { use: [layer('a'), layer('b')] }).get({ use: [layer('c')] })
  expect(log).toBe('abcCBA')
})

test('middleware sees the merged options, and may change the request', async () => {
  const rewrite = (url, init, next) => {
    init.headers.set('x', `${init.method} ${init.base} ${init.body}`)
    return next(`${url}/b`, init)
  }
  const { url, headers } = await api.put('/a', [1], { use: [rewrite] })
  expect([url, headers.x]).toEqual(['/a/b', `PUT ${home} [1]`])
})

test('middleware may call next twice, through all the inner layers', async () => {
  let inner = 0
  const twice = async (url, init, next) =>
    (await next(url, init)).text().then(() => next(url, init))
  const count = (url, init, next) => next(`${url}${++inner}`, init)
  expect((await api.get('/a', { use: [twice, count] })).url).toBe('/a2')
})

test('middleware may answer by itself', async () => {
  expect(await api.get({ use: [async () => Response.json([1])] })).toEqual([1])
})

test("undefined on a call switches the client's option off", async () => {
  const client = fetcher(home, { array: true, signal: AbortSignal.abort() })
  expect(await client.get(replyJson(1), { array: undefined, signal: undefined })).toBe(1)
})

test("middleware gets three arguments, and may name a fetch or leave the client's out", async () => {
  const client = fetcher({ fetch: () => Response.json('client') })
  const bare = (...args) => args[2](args[0], { method: 'GET', headers: new Headers() })
  const other = (...args) =>
    args[2](args[0], { ...args[1], fetch: () => Response.json(args.length) })
  expect([
    await client.get(home, { use: [bare] }),
    await client.get(home, { use: [other] }),
  ]).toEqual(['client', 3])
})
