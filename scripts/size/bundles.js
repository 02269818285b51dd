// Writes the bundles that .size-limit.json measures: `.size/a+b.js` holds the exports `a` and `b`.
// size-limit's own bundler plugin subtracts an estimate of overhead; these are whole files.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { ADD_ONS } from '../build/entries.js'
import { bundle } from './bundle.js'

const sourceOf = {
  fetcher: "export { fetcher } from 'fetchlet'",
  tiny: "export { fetcher } from 'fetchlet/tiny'",
  chain: "export { chain } from 'fetchlet/tiny'",
  'tiny.retry': "export { retry } from 'fetchlet/tiny'",
  'tiny.timeout': "export { timeout } from 'fetchlet/tiny'",
}
for (const entry of ADD_ONS) {
  for (const name of Object.keys(await import(`../../dist/${entry}.js`)))
    sourceOf[name] = `export { ${name} } from 'fetchlet/${entry}'`
}

const checks = JSON.parse(readFileSync('.size-limit.json', 'utf8'))
mkdirSync('.size', { recursive: true })
for (const { path } of checks.filter(({ path }) => path.startsWith('.size/'))) {
  const names = basename(path, '.js').split('+')
  const source = names.map((name) => sourceOf[name]).join('\n')
  writeFileSync(path, await bundle(source))
}
