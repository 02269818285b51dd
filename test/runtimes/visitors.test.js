import { build } from 'esbuild'
import { afterAll, describe, expect, test } from 'vitest'
import { fetcher } from '../../dist/index.js'
import { sendJson, serve } from '../support/serve.js'
import { host, RUNTIMES } from './host.js'

const { outputFiles } = await build({
  entryPoints: ['test/support/worker.js'],
  bundle: true,
  format: 'esm',
  write: false,
})

describe.each(RUNTIMES)('in %s', async (runtime) => {
  const { url, stop } = await host(runtime, outputFiles[0].text)
  afterAll(stop)
  const visit = (query) =>
    fetcher(url)
      .get({ query })
      .catch(({ status }) => status)

  test.each(['concurrency', 'perSecond', 'dedupe', 'bearer'])(
    "a module's %s serves visitors side by side, and after a call that nobody awaited",
    async (client) => {
      const server = await serve(({ headers }, response) => {
        const status = headers.authorization === 'Bearer old' ? 401 : 200
        setTimeout(sendJson, 100, response, 'served', status)
      })
      const query = { client, url: server.url }
      const visitThrice = () => Promise.all([query, query, query].map(visit))
      expect(await visitThrice()).toEqual(Array(3).fill('served'))
      expect(await visit({ ...query, forget: true })).toBe('forgotten')
      expect(await visitThrice()).toEqual(Array(3).fill('served'))
    },
  )

  test.each([{}, { fast: true }])(
    "toFetch does not wait for the end of a Request's stream: %j",
    async (query) => {
      expect(await visit({ url, ...query })).toBe(65_536)
    },
  )
})
