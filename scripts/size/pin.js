// `npm run pin`: writes the sizes reached into docs/sizes.md, and their limits into .size-limit.json.
import { readFileSync, writeFileSync } from 'node:fs'
import { gzipSize } from './gzip.js'
import { limitFor, readLimits } from './limits.js'
import { figureIn, writeTables } from './tables.js'

const page = readFileSync('docs/sizes.md', 'utf8')
const sizes = Object.fromEntries(
  Object.keys(readLimits()).map((path) => [path, gzipSize(readFileSync(path))]),
)

const lines = Object.entries(sizes).map(([path, size]) => {
  if (size !== figureIn(page, path)) console.log(`${path}: ${figureIn(page, path)} B -> ${size} B`)
  return `  { "path": "${path}", "gzip": true, "limit": "${limitFor(path, size)} B" }`
})
writeFileSync('.size-limit.json', `[\n${lines.join(',\n')}\n]\n`)

const tables = await writeTables(sizes)
writeFileSync(
  'docs/sizes.md',
  page.replace(/^## What people ship.*(?=^## Method)/ms, `${tables}\n`),
)
