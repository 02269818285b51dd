import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { onTestFinished } from 'vitest'

/** Runs a program and gives its output. A failure's message holds the output too. */
export const run = (program, args, options) =>
  promisify(execFile)(program, args, options).then(
    ({ stdout }) => stdout,
    (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
  )

/** An empty folder outside the checkout, gone after the test. */
export const scratch = () => {
  const folder = mkdtempSync(join(tmpdir(), 'fetchlet-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Type-checks files strictly against the built declarations. It prints nothing when they pass. */
export const compile = (files, flags) =>
  run('npx', [
    ...'tsc --ignoreConfig --noEmit --strict --module nodenext --target es2022'.split(' '),
    ...flags,
    ...files,
  ])

/** Runs a module in a process of its own, which has `gc`, the client and the usual middleware. */
export const runScript = (script) =>
  run('node', [
    '--expose-gc',
    '--input-type=module',
    '-e',
    `import { fetcher } from 'fetchlet'
    import { bearer, cache, dedupe, retry, throttle, timeout } from 'fetchlet/middleware'
    ${script}`,
  ])
