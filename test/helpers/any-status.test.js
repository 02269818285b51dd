import { fetcher } from 'fetchlet'
import { anyStatus } from 'fetchlet/helpers'
import { timeout } from 'fetchlet/middleware'
import { fetcher as tiny } from 'fetchlet/tiny'
import { expect, test } from 'vitest'
import { api, home, rejection, reply, replyJson } from '../support/portable.js'

for (const [tier, create] of Object.entries({ 'the client': fetcher, tiny })) {
  for (const array of [false, true]) {
    const client = create(home, { array })
    const name = `anyStatus on ${tier} with array: ${array}`

    test(`${name} gives the response of any status`, async () => {
      for (const status of [200, 404, 503])
        expect((await anyStatus(client.get(reply({ status }), { parse: false }))).status).toBe(
          status,
        )
      const moved = reply({ status: 303, headers: { location: '/b' } })
      const response = await anyStatus(client.get(moved, { parse: false, redirect: 'manual' }))
      expect(response.status).toBe(response.type === 'opaqueredirect' ? 0 : 303)
    })

    test(`${name} rejects for a network error, an abort, and a call that parses`, async () => {
      const errorOf = (path, options) => rejection(anyStatus(client.get(path, options)))
      const failure = new TypeError('offline')
      expect(await errorOf('/', { parse: false, fetch: () => Promise.reject(failure) })).toBe(
        failure,
      )
      expect((await errorOf('/', { parse: false, signal: AbortSignal.abort() })).name).toBe(
        'AbortError',
      )
      for (const path of [replyJson([1, 2]), replyJson({}), reply({ status: 204 })])
        expect((await errorOf(path)).message).toContain('parse: false')
    })
  }
}

test("anyStatus leaves an error's body to be read, under a timeout too", async () => {
  const options = { parse: false, use: [timeout(600_000)] }
  expect(await (await anyStatus(api.get(replyJson([1], 404), options))).json()).toEqual([1])
})
