import { gzipSync } from 'node:zlib'
import { fetcher } from 'fetchlet'
import { progress } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { api, rejection, reply, sleep } from '../support/portable.js'
import { hangUp, serve } from '../support/serve.js'

const bytes = Buffer.alloc(300_000, 'abc')
const gzipped = gzipSync(bytes)

test.each([
  ['a known length', { 'content-length': bytes.length }, bytes, bytes.length],
  ['an unknown length', {}, bytes, undefined],
  [
    'a compressed body',
    { 'content-length': gzipped.length, 'content-encoding': 'gzip' },
    gzipped,
    undefined,
  ],
])('%s', async (_, headers, body, total) => {
  const server = await serve((_, response) => response.writeHead(200, headers).end(body))
  const reports = []
  expect(await fetcher(server.url).get({ use: [progress((each) => reports.push(each))] })).toBe(
    `${bytes}`,
  )
  expect(reports.length).toBeGreaterThan(1)
  expect(new Set(reports.map((each) => each.total))).toEqual(new Set([total]))
  expect(reports.at(-1).loaded).toBe(bytes.length)
})

test('it reads no further than its consumer, and passes a cancel on', async () => {
  const server = await serve((_, response) => response.write(Buffer.alloc(20_000_000)))
  const reports = []
  const response = await fetcher(server.url).get({
    use: [progress((each) => reports.push(each))],
    parse: false,
  })
  await sleep(100)
  expect(reports.length).toBeLessThanOrEqual(1)
  await response.body.cancel()
  await hangUp(server.requests[0])
})

test('a cut body and a failing report both reject', async () => {
  const cut = await rejection(
    api.get(reply({ body: 'a', end: 'cut' }), { use: [progress(() => {})] }),
  )
  expect(cut.message).toBe('terminated')
  await expect(api.get({ use: [progress((each) => each.no.field)] })).rejects.toThrow('field')
})
