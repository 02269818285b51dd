// Writes the bundles that .size-limit.json measures: `.size/a+b.js` holds the exports `a` and `b`.
// size-limit's own bundler plugin subtracts an estimate of overhead; these are whole files.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { ENTRIES } from '../build/entries.js'
import { bundle } from './bundle.js'

const entryOf = { fetcher: 'fetchlet' }
for (const entry of ENTRIES) {
  for (const name of Object.keys(await import(`fetchlet/${entry}`)))
    entryOf[name] = `fetchlet/${entry}`
}

const checks = JSON.parse(readFileSync('.size-limit.json', 'utf8'))
mkdirSync('.size', { recursive: true })
for (const { path } of checks.filter(({ path }) => path.startsWith('.size/'))) {
  const names = basename(path, '.js').split('+')
  const source = names.map((name) => `export { ${name} } from '${entryOf[name]}'`).join('\n')
  writeFileSync(path, await bundle(source))
}
