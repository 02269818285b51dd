// `npm run pin`: writes the sizes reached into docs/benchmark.md, and their limits into .size-limit.json.
import { readFileSync, writeFileSync } from 'node:fs'
import { withParts } from '../marked-parts.js'
import { gzipSize } from './gzip.js'
import { limitFor, readLimits } from './limits.js'
import { figureIn, writeTables } from './tables.js'

const page = readFileSync('docs/benchmark.md', 'utf8')
const sizes = Object.fromEntries(
  Object.keys(readLimits()).map((path) => [path, gzipSize(readFileSync(path))]),
)

const lines = Object.entries(sizes).map(([path, size]) => {
  if (size !== figureIn(page, path)) console.log(`${path}: ${figureIn(page, path)} B -> ${size} B`)
  return `  { "path": "${path}", "gzip": true, "limit": "${limitFor(path, size)} B" }`
})
writeFileSync('.size-limit.json', `[\n${lines.join(',\n')}\n]\n`)

writeFileSync('docs/benchmark.md', withParts(page, { sizes: await writeTables(sizes) }))
