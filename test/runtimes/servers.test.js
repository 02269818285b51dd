import { build } from 'esbuild'
import { afterAll, describe } from 'vitest'
import { fetcher } from '../../dist/index.js'
import { testApp } from '../router/app-cases.js'
import { host, RUNTIMES } from './host.js'
import { bundleSuite, report } from './suite.js'

const suite = `${await bundleSuite()}
  export default { hostname: '127.0.0.1', idleTimeout: 120, fetch: async () => new Response(await runSuite()) }`
const { outputFiles } = await build({
  entryPoints: ['test/router/app.js'],
  bundle: true,
  format: 'esm',
  write: false,
})

for (const runtime of RUNTIMES) {
  describe(`the suite in ${runtime}`, async () => {
    const { url, stop } = await host(runtime, suite)
    report(runtime, await fetcher(url).get({ parse: 'text' }).finally(stop))
  })

  describe(`a router as the default export in ${runtime}`, async () => {
    const { url, stop } = await host(runtime, outputFiles[0].text)
    afterAll(stop)
    // The HTTP parsers of Bun and workerd refuse methods they don't know.
    testApp(() => fetcher(url), runtime === 'Deno' ? 'puppy' : 'purge')
  })
}
