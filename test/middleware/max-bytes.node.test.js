import { once } from 'node:events'
import { gzipSync } from 'node:zlib'
import { fetcher } from 'fetchlet'
import { maxBytes } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { hangUp, serve } from '../support/serve.js'
import { run } from '../support/shell.js'

const block = Buffer.alloc(10_000_000, 'a')

const endless = (status) => async (_, response) => {
  response.writeHead(status, { 'content-type': 'text/html' })
  while (!response.destroyed) if (!response.write(block)) await once(response, 'drain')
}

// Members of a gzip follow one another, so this is 1 MB that grows to 1 GB.
const bomb = (status) => (_, response) =>
  response
    .writeHead(status, { 'content-encoding': 'gzip' })
    .write(Buffer.concat(Array(100).fill(gzipSync(block))))

test.each([
  ['an endless body', endless(200), 'RangeError'],
  ['an endless error page', endless(500), '500'],
  ['a gzip that grows to 1 GB', bomb(200), 'RangeError'],
  ['an error page that grows to 1 GB', bomb(500), '500'],
])(
  '%s ends at the limit, in under 200 MB, with its connection closed',
  async (_, handle, outcome) => {
    const server = await serve(handle)
    const script = `
    import { fetcher } from 'fetchlet'
    import { cache, dedupe, maxBytes } from 'fetchlet/middleware'
    const [error] = await fetcher('${server.url}', { use: [cache(), dedupe(), maxBytes(2e6)], array: true }).get()
    console.log(error.status ?? error.name)
    // An open connection would keep this process from its end.
    process.on('exit', () => console.log(process.resourceUsage().maxRSS / 1000))`
    const [name, megabytes] = (await run('node', ['--input-type=module', '-e', script])).split('\n')
    expect(name).toBe(outcome)
    expect(Number(megabytes)).toBeLessThan(200)
    await hangUp(server.requests[0])
  },
)

test('a Content-Length over the limit rejects before any of the body has come', async () => {
  const server = await serve((_, response) =>
    response.writeHead(200, { 'content-length': 11 }).flushHeaders(),
  )
  await expect(fetcher(server.url).get({ use: [maxBytes(10)] })).rejects.toThrow(RangeError)
  await hangUp(server.requests[0])
})
