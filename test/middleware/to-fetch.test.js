import { fetcher } from 'fetchlet'
import { bearer, cache, retry, timeout, toFetch } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { away, home, rejection, reply } from '../support/portable.js'

const quick = () => retry({ delay: () => 0 })
const send = toFetch({ use: [quick(), timeout(600_000)] })
const echoOf = async (...args) => (await send(...args)).json()

test('toFetch takes a string or a URL, and resolves with any status', async () => {
  expect((await echoOf(new URL('/a', home), { method: 'put', body: 'é' })).body).toBe('é')
  const url = home + reply({ status: 404, body: 'no' })
  const response = await send(url)
  expect([response.status, response.url, await response.text()]).toEqual([404, url, 'no'])
})

test("toFetch repeats a Request's body, and leaves the Request as it was", async () => {
  const url = home + reply({ status: 503 }, 'echo')
  const request = new Request(url, { method: 'PUT', body: 'é', headers: { a: '1' } })
  expect(await echoOf(request, { method: undefined })).toMatchObject({
    attempt: 2,
    method: 'PUT',
    body: 'é',
    headers: { a: '1' },
  })
  expect(await request.text()).toBe('é')
})

test('toFetch lets init beat a Request, and follows the signal of either', async () => {
  const request = new Request(home, { method: 'PUT', body: 'a', headers: { a: '1' } })
  const { body, headers } = await echoOf(request, { body: 'b', headers: { b: '2' } })
  expect([body, headers.a, headers.b]).toEqual(['b', undefined, '2'])
  const signal = AbortSignal.abort('gone')
  expect(await rejection(send(home, { signal }))).toBe('gone')
  expect(await rejection(send(new Request(home, { signal })))).toBe('gone')
})

test("toFetch keeps credentials on its base's origin, and users apart in a cache", async () => {
  let user
  const fetch = toFetch({ base: home, use: [cache(), bearer(() => user)] })
  const sent = async (url) => (await (await fetch(url)).json()).headers.authorization
  for (user of ['ada', 'bob']) expect(await sent(home)).toBe(`Bearer ${user}`)
  expect(await sent(away)).toBeUndefined()
})

test("toFetch is a client's fetch, and runs none of that client's middleware again", async () => {
  let runs = 0
  const count = (url, init, next) => ++runs && next(url, init)
  const api = fetcher(home, { fetch: send, use: [cache(), count] })
  expect([(await api.get(reply({ status: 503 }, 'echo'))).attempt, runs]).toEqual([2, 1])
})

test('toFetch takes a Request as its init, as a proxy gives one', async () => {
  const incoming = new Request(away, { method: 'PUT', body: 'é', headers: { a: '1' } })
  expect(await echoOf(home + reply({ status: 503 }, 'echo'), incoming)).toMatchObject({
    attempt: 2,
    method: 'PUT',
    body: 'é',
    headers: { a: '1' },
  })
})

test("toFetch knows its base's origin in another spelling, and no other origin", async () => {
  const fetch = toFetch({ base: home.toUpperCase(), use: [bearer('t')] })
  const sent = async (url) => (await (await fetch(new Request(url))).json()).headers.authorization
  expect([await sent(home), await sent(away)]).toEqual(['Bearer t', undefined])
})

test('toFetch reads a URL at the call, also when it must wait for a body', async () => {
  const url = new URL(home)
  const calls = [1, 2, 3].map((n) => {
    url.search = n
    return echoOf(url, new Request(away, { method: 'PUT', body: 'a' }))
  })
  expect((await Promise.all(calls)).map(({ url }) => url)).toEqual(['/?1', '/?2', '/?3'])
})
