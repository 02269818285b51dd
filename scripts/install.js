// Runs `npm ci` in a folder, unless its lock file is installed already. It needs nothing but Node.
import { execSync } from 'node:child_process'
import { copyFileSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const folder = process.argv[2]
const lock = join(folder, 'package-lock.json')
const installed = join(folder, 'node_modules', '.installed-lock.json')

if (!existsSync(installed) || !readFileSync(installed).equals(readFileSync(lock))) {
  // At the root, the only install script that matters is our own build, which the caller runs next.
  const scripts = folder === '.' ? '--ignore-scripts' : ''
  // `npm publish --dry-run` passes its flag on, and the tests need a real install.
  execSync(`npm ci --include=dev --no-audit --no-fund --no-dry-run ${scripts}`, {
    cwd: folder,
    stdio: 'inherit',
  })
  copyFileSync(lock, installed)
}
