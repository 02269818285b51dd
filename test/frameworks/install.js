import { mkdirSync, rmSync } from 'node:fs'
import { packInto } from '../support/pack.js'
import { run } from '../support/shell.js'

const FOLDER = 'test/frameworks/node_modules/fetchlet'

/** vitest's global setup: the apps find the packed tarball among their packages. */
export default async () => {
  rmSync(FOLDER, { recursive: true, force: true })
  mkdirSync(FOLDER)
  const staging = `${FOLDER}/.staging`
  mkdirSync(staging)
  await run('tar', ['xzf', await packInto(staging), '--strip-components=1', '-C', FOLDER])
  rmSync(staging, { recursive: true })
}
