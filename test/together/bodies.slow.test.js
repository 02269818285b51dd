import { expect, test } from 'vitest'
import { run } from '../support/shell.js'

/** Runs a script beside a server that sends `/slow` and `/endless`. An unhandled rejection fails it. */
const runBesideServer = (script) =>
  run('node', [
    '--expose-gc',
    '--input-type=module',
    '-e',
    `
    import { once } from 'node:events'
    import { fetcher } from 'fetchlet'
    import * as all from 'fetchlet/middleware'
    import { listen } from './test/support/server.js'
    const server = await listen(async ({ url }, response) => {
      response.writeHead(200, { 'content-type': 'text/plain' }).write('a')
      const block = Buffer.alloc(1e6, 'a')
      while (url === '/endless' && !response.destroyed) if (!response.write(block)) await once(response, 'drain')
    })
    const readers = [all.cache, all.charset, all.dedupe, () => all.progress(() => {}), () => all.maxBytes(1e9), () => all.timeout(1e6)]
    const closed = async ({ socket }) => { while (!socket.destroyed) await new Promise((resolve) => setTimeout(resolve, 20, gc())) }
    ${script}
    server.close()`,
  ])

test('no pair of them ends the process when an unread body is aborted', async () => {
  const output = await runBesideServer(`
    for (const outer of readers) for (const inner of readers) {
      const controller = new AbortController()
      const response = await fetcher(server.url, { use: [outer(), inner()] }).get('/slow', { parse: false, signal: controller.signal })
      controller.abort(new Error('mine'))
      await closed(server.requests.at(-1))
      console.log(await response.text().catch((error) => error.message))
    }`)
  expect(output).toBe('mine\n'.repeat(36))
})

test('a response that is dropped unread frees its connection', async () => {
  const output = await runBesideServer(`
    for (const make of readers) {
      await fetcher(server.url, { use: [make()] }).get('/slow', { parse: false }).then(() => {})
      await closed(server.requests.at(-1))
      console.log('closed')
    }`)
  expect(output).toBe('closed\n'.repeat(6))
})

test('200 MB pass through them all, and under 40 MB stay in memory', async () => {
  const output = await runBesideServer(`
    const api = fetcher(server.url, { use: readers.map((make) => make()), parse: false })
    const [response, unread] = await Promise.all([api.get('/endless'), api.get('/endless')])
    const reader = response.body.getReader()
    for (let size = 0; size < 200e6; ) size += (await reader.read()).value.length
    for (const _ of [1, 2, 3]) await new Promise((resolve) => setTimeout(resolve, 20, gc()))
    console.log(process.memoryUsage().arrayBuffers)
    await Promise.all([reader.cancel(), unread.body.cancel()])`)
  expect(Number(output)).toBeLessThan(40e6)
})
