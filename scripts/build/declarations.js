import { execSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const FOLDER = 'dist/types'

/** Emits the declarations, with a twin of each for CommonJS. */
export const buildDeclarations = () => {
  execSync(`npx tsc --noEmit false --declaration --emitDeclarationOnly --outDir ${FOLDER}`, {
    stdio: 'inherit',
  })
  for (const name of readdirSync(FOLDER, { recursive: true })) {
    if (!name.endsWith('.d.ts')) continue
    const path = join(FOLDER, name)
    const twin = readFileSync(path, 'utf8').replace(/(['"]\.[^'"]*)\.js(['"])/g, '$1.cjs$2')
    writeFileSync(path.replace(/ts$/, 'cts'), twin)
  }
}
