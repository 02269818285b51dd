import { fetcher } from 'fetchlet'
import { dedupe } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { home, rejection, reply } from '../support/portable.js'

const using = (...use) => fetcher(home, { use })

test("dedupe shares a request, and survives a caller's abort", async () => {
  const client = using(dedupe())
  const url = reply('echo')
  const controller = new AbortController()
  const calls = [
    rejection(client.get(url, { signal: controller.signal })),
    client.get(url),
    client.get(url),
  ]
  controller.abort('gone')
  expect(await Promise.all(calls)).toMatchObject(['gone', { attempt: 1 }, { attempt: 1 }])
})
