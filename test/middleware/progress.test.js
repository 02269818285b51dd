import { fetcher } from 'fetchlet'
import { progress } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { home, rejection, reply, replyJson } from '../support/portable.js'

const using = (...use) => fetcher(home, { use })

test('progress reports, and passes errors and empty responses on', async () => {
  const reports = []
  const client = using(progress((each) => reports.push(each)))
  expect(await client.get(replyJson([1]))).toEqual([1])
  expect(reports).toEqual([{ loaded: 3, total: 3 }])
  expect(await client.get(reply({ status: 204 }))).toBeUndefined()
  expect(
    (await rejection(client.get(reply({ type: 'text/plain', body: 'a', end: 'cut' })))).name,
  ).toMatch(/Error$/)
})
