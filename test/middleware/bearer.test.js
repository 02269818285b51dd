import { fetcher } from 'fetchlet'
import { bearer } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { home, rejection, reply } from '../support/portable.js'

const using = (...use) => fetcher(home, { use })

test('bearer does not replay a write that was redirected', async () => {
  const moved = { status: 303, headers: { location: reply({ status: 401 }) } }
  const client = using(bearer('old', { refresh: () => 'new' }))
  expect((await rejection(client.post(reply(moved, 'echo'), [1]))).status).toBe(401)
})
