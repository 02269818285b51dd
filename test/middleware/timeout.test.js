import { fetcher } from 'fetchlet'
import { sse } from 'fetchlet/helpers'
import { progress, timeout } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { collect, home, JSON_TYPE, rejection, reply } from '../support/portable.js'

const using = (...use) => fetcher(home, { use })

test('timeout covers a stalled body', async () => {
  const path = reply({ type: JSON_TYPE, body: '[', end: 'stall' })
  // On a slow machine the time runs out before the headers, with the same error.
  expect((await rejection(using(timeout(300)).get(path))).name).toBe('TimeoutError')
})

test('timeout ends a stream with its own error, also under another middleware', async () => {
  const path = () => reply({ type: 'text/event-stream', body: 'data: a\n\n', end: 'stall' })
  for (const outer of [[], [progress(() => {})]]) {
    const response = using(...outer, timeout(300)).get(path(), { parse: false })
    expect((await rejection(response.then(sse).then(collect))).name).toBe('TimeoutError')
  }
})
