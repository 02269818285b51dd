import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { run } from './shell.js'

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'))

/** Packs a copy without scripts: `prepare` would rebuild dist/ under the other tests' feet. */
export const packInto = async (folder) => {
  for (const name of manifest.files) cpSync(name, join(folder, name), { recursive: true })
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }))
  return join(folder, (await run('npm', ['pack', '--silent'], { cwd: folder })).trim())
}
