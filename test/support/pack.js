import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { manifest } from '../../scripts/build/entries.js'
import { run } from './shell.js'

/** Packs a copy without scripts: `prepare` would rebuild dist/ under the other tests' feet. */
export const packInto = async (folder) => {
  for (const name of [...manifest.files, 'README.md', 'LICENSE'])
    cpSync(name, join(folder, name), { recursive: true })
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }))
  return join(folder, (await run('npm', ['pack', '--silent'], { cwd: folder })).trim())
}
