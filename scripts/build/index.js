// Builds dist/. The committed snippets are rewritten only on request, so a test can find them stale.
import { rmSync, writeFileSync } from 'node:fs'
import { buildDeclarations } from './declarations.js'
import { buildEntries } from './entries.js'
import { buildGlobal } from './global.js'
import { buildSnippet, SNIPPETS } from './snippets.js'

if (process.argv.includes('--snippet')) {
  for (const [name, file] of Object.entries(SNIPPETS)) writeFileSync(file, await buildSnippet(name))
}

rmSync('dist', { recursive: true, force: true })
await buildEntries()
await buildGlobal()
buildDeclarations()
