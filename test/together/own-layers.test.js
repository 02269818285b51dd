// A call's retry, bearer or basic takes the place of the client's.
import { fetcher } from 'fetchlet'
import { extend } from 'fetchlet/helpers'
import { basic, bearer, retry, shareable, timeout } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { away, home, rejection, reply } from '../support/portable.js'

const quick = (options) => retry({ delay: () => 0, ...options })
const ownInit = (url, { method, headers }, next) => next(url, { method, headers })
const both = quick()

/** How often the layer inside the client's runs, for a request that always fails. */
const attemptsOf = async (ofClient, use) => {
  let attempts = 0
  const count = shareable((url, init, next) => ++attempts && next(url, init))
  await rejection(fetcher(home, { use: [...ofClient, count] }).get(reply({ status: 503 }), { use }))
  return attempts
}

for (const [name, ofClient, use, attempts] of [
  ['none', [quick()], undefined, 3],
  ['limit: 0', [quick()], [quick({ limit: 0 })], 1],
  ['limit: 4', [bearer('a'), quick(), timeout(600_000)], [quick({ limit: 4 })], 5],
  ['beside other credentials', [bearer('a'), quick()], [bearer('b'), quick({ limit: 4 })], 5],
  ['past an init of a middleware', [quick(), ownInit], [quick({ limit: 1 })], 2],
  ["the client's own", [both], [both], 3],
  ['for two of the client', [quick(), quick()], [quick({ limit: 1 })], 2],
]) {
  test(`a call's retry, ${name}, makes ${attempts} attempts in the client's place`, async () => {
    expect(await attemptsOf(ofClient, use)).toBe(attempts)
  })
}

test("a call's credentials take the place of the client's, for that call", async () => {
  const api = fetcher(home, { use: [bearer('client')] })
  const sent = async (...use) => (await api.get({ use })).headers.authorization
  expect([
    await sent(bearer('other')),
    await sent(basic('a', 'b')),
    await sent(bearer(null)),
    await sent(),
  ]).toEqual(['Bearer other', 'Basic YTpi', undefined, 'Bearer client'])
})

test('bearer(null) on a login keeps its 401, and runs no refresh', async () => {
  let refreshes = 0
  const api = fetcher(home, { use: [quick(), bearer('a', { refresh: () => refreshes++ })] })
  const login = api.post(
    reply({ status: 401, body: 'Wrong password' }),
    {},
    { use: [bearer(null)] },
  )
  expect([(await rejection(login)).body, refreshes]).toEqual(['Wrong password', 0])
})

test("under extend the parent's bearer wins, and a call's wins over both, on any origin", async () => {
  const parent = fetcher(home, { use: [bearer('parent')] })
  const sent = async (path, options) =>
    (await extend(parent, path, { use: [bearer('child')] }).get(options)).headers.authorization
  const own = { use: [bearer('call')] }
  expect([
    await sent('/a'),
    await sent('/a', own),
    await sent(away),
    await sent(away, own),
  ]).toEqual(['parent', 'call', 'child', 'call'].map((name) => `Bearer ${name}`))
})
