import { execSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { manifest } from './entries.js'

const FOLDER = 'dist/types'

/** The path of a relative import, without its `.js`. */
const IMPORT = /(?<=['"])(\.[^'"]*)\.js(?=['"])/g

const ENTRY_FILES = Object.values(manifest.exports)
  .flatMap((entry) => entry.import?.types ?? [])
  .map((path) => relative(FOLDER, path))

/** Writes the declarations that an entry reaches, with a twin of each for CommonJS. */
export const buildDeclarations = () => {
  const all = mkdtempSync(join(tmpdir(), 'fetchlet-types-'))
  try {
    execSync(`npx tsc --noEmit false --declaration --emitDeclarationOnly --outDir "${all}"`, {
      stdio: 'inherit',
    })
    // The loop also visits the files that it adds.
    const reached = new Set(ENTRY_FILES)
    for (const name of reached) {
      const text = readFileSync(join(all, name), 'utf8')
      for (const [, path] of text.matchAll(IMPORT)) reached.add(join(dirname(name), `${path}.d.ts`))

      const file = join(FOLDER, name)
      mkdirSync(dirname(file), { recursive: true })
      writeFileSync(file, text)
      writeFileSync(file.replace(/ts$/, 'cts'), text.replace(IMPORT, '$1.cjs'))
    }
  } finally {
    rmSync(all, { recursive: true })
  }
}
