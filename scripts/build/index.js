// Builds dist/. The committed snippet is rewritten only on request, so a test can find it stale.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { buildClient } from './client.js'
import { buildDeclarations } from './declarations.js'
import { buildEntries } from './entries.js'
import { buildGlobal } from './global.js'

rmSync('dist', { recursive: true, force: true })
mkdirSync('dist')

const client = await buildClient()
writeFileSync('dist/index.js', client.esm)
writeFileSync('dist/index.cjs', client.cjs)
if (process.argv.includes('--snippet')) writeFileSync('snippet.min.js', client.snippet)

await buildEntries()
await buildGlobal()
buildDeclarations()
