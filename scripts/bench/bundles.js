// What the same features cost with each library, by the one ruler.
import { bundle } from '../size/bundle.js'
import { gzipSize } from '../size/gzip.js'
import { number, table } from './measure.js'

const ours = (...names) =>
  `export { fetcher } from '../../dist/index.js'; export { ${names} } from '../../dist/middleware.js'`
const wretch = (middleware, ...addons) =>
  [
    "export { default } from 'wretch'",
    `export { ${middleware} } from 'wretch/middlewares'`,
    ...['queryString', ...addons].map(
      (name) => `export { default as ${name} } from 'wretch/addons/${name}'`,
    ),
  ].join('\n')

const BUNDLES = {
  'retry and timeout, in the tiny tier': [
    "export * from '../../dist/tiny.js'",
    wretch('retry', 'abort'),
    "export { up } from 'up-fetch'",
  ],
  "the full client with tiny's two": [
    "export { fetcher } from '../../dist/index.js'; export { retry, timeout } from '../../dist/tiny.js'",
  ],
  "the full client with the middleware's two": [ours('retry', 'timeout')],
  'retry, timeout, dedupe, a cache and download progress': [
    ours('retry', 'timeout', 'dedupe', 'cache', 'progress'),
    wretch('retry, dedupe, throttlingCache', 'abort', 'progress'),
  ],
}

export const measureBundles = async () => {
  const sizeOf = async (imports) =>
    imports ? `${number(gzipSize(await bundle(imports, 'scripts/bench')))} B` : ''
  const rows = []
  for (const [name, imports] of Object.entries(BUNDLES)) {
    rows.push([name, ...(await Promise.all([0, 1, 2].map((column) => sizeOf(imports[column]))))])
  }
  return table(['a client with (gzip -9)', 'fetchlet', 'wretch', 'up-fetch'], rows)
}
