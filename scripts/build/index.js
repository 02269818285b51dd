// Builds dist/. The committed snippets are rewritten only on request, so a test can find them stale.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { buildDeclarations } from './declarations.js'
import { buildEntries } from './entries.js'
import { buildGlobal } from './global.js'
import { buildTier, TIERS } from './tiers.js'

rmSync('dist', { recursive: true, force: true })
mkdirSync('dist')

for (const [name, snippetFile] of Object.entries(TIERS)) {
  const { esm, cjs, snippet } = await buildTier(name)
  writeFileSync(`dist/${name}.js`, esm)
  writeFileSync(`dist/${name}.cjs`, cjs)
  if (!process.argv.includes('--snippet')) continue
  writeFileSync(snippetFile, snippet)
  if (name === 'tiny') {
    const readme = readFileSync('README.md', 'utf8')
    writeFileSync(
      'README.md',
      readme.replace(/^var fetcher=.*/m, () => snippet),
    )
  }
}

await buildEntries()
await buildGlobal()
buildDeclarations()
