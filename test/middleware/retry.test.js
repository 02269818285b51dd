import { fetcher } from 'fetchlet'
import { logger, retry, timeout } from 'fetchlet/middleware'
import { expect, inject, test } from 'vitest'
import { home, inTurn, rejection, reply, timeOutAttempt } from '../support/portable.js'

const using = (...use) => fetcher(home, { use })

test('retry repeats a status, an inner timeout and a dropped connection', async () => {
  const busy = { status: 429, headers: { 'retry-after': new Date(0).toUTCString() } }
  const steps = inTurn(busy, 'drop', 'echo')
  const client = using(retry({ limit: 3, delay: () => 0 }), timeOutAttempt(timeout, 2), steps)
  expect([(await client.get()).method, steps.played]).toEqual(['GET', [busy, 'drop', 'echo']])
})

for (const [name, url] of [
  ['a refused connection', inject('closed')],
  ['a dropped connection', home + reply('drop')],
]) {
  test(`retry knows this runtime's error for ${name}`, async () => {
    const lines = []
    await rejection(
      using(
        retry({ delay: () => 0 }),
        logger((line) => lines.push(line)),
      ).get(url),
    )
    expect(lines).toHaveLength(3)
  })
}
