// Builds dist/. What is built and committed is rewritten only on request, so a test can find it stale.
import { rmSync, writeFileSync } from 'node:fs'
import { buildDeclarations } from './declarations.js'
import { buildEntries } from './entries.js'
import { buildGlobal } from './global.js'
import { freshPage, PAGE } from './peer-table.js'
import { buildSnippet, SNIPPETS } from './snippets.js'

if (process.argv.includes('--snippet')) {
  for (const [name, file] of Object.entries(SNIPPETS)) writeFileSync(file, await buildSnippet(name))
  writeFileSync(PAGE, freshPage())
}

rmSync('dist', { recursive: true, force: true })
await buildEntries()
await buildGlobal()
buildDeclarations()
