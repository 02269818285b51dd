// What our add-ons' features cost with a peer, by the one ruler.
import { bundle } from '../size/bundle.js'
import { gzipSize } from '../size/gzip.js'
import { number, table } from './measure.js'

const wretch = (middleware, ...addons) =>
  [
    "export { default } from 'wretch'",
    `export { ${middleware} } from 'wretch/middlewares'`,
    ...['queryString', ...addons].map(
      (name) => `export { default as ${name} } from 'wretch/addons/${name}'`,
    ),
  ].join('\n')

const BUNDLES = {
  'retry and timeout': [wretch('retry', 'abort'), "export { up } from 'up-fetch'"],
  'retry, timeout, dedupe, a cache and download progress': [
    wretch('retry, dedupe, throttlingCache', 'abort', 'progress'),
  ],
}

export const measureBundles = async () => {
  const sizeOf = async (imports) =>
    imports ? `${number(gzipSize(await bundle(imports, 'scripts/bench')))} B` : ''
  const rows = []
  for (const [name, imports] of Object.entries(BUNDLES)) {
    rows.push([name, ...(await Promise.all([0, 1].map((column) => sizeOf(imports[column]))))])
  }
  return table(['a peer with (gzip -9)', 'wretch', 'up-fetch'], rows)
}
