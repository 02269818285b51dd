// `npm run pin`: each limit becomes the size reached, in .size-limit.json and in the docs.
import { readFileSync, writeFileSync } from 'node:fs'
import { gzipSize } from './gzip.js'
import { readLimits, sizeTable } from './limits.js'

const lines = Object.entries(readLimits()).map(([path, limit]) => {
  const size = gzipSize(readFileSync(path))
  if (size !== limit) console.log(`${path}: ${limit} B -> ${size} B`)
  return `  { "path": "${path}", "gzip": true, "limit": "${size} B" }`
})
writeFileSync('.size-limit.json', `[\n${lines.join(',\n')}\n]\n`)

const page = readFileSync('docs/sizes.md', 'utf8')
writeFileSync('docs/sizes.md', page.replace(/(^\|.*\n)+/m, sizeTable(readLimits())))
