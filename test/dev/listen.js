import { onTestFinished, vi } from 'vitest'
import { home } from '../support/portable.js'

/** Stands for a secret, which no warning may print. */
export const HUSH = 'hush'

const listen = async (load, use) => {
  vi.resetModules()
  const entry = await load()
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  for (const _ of [1, 2]) await use(entry.fetcher(home, { array: true }), entry.fetcher, entry)
  return warn.mock.calls.map((args) => args.join(' '))
}

/** The warnings of a fresh copy of the module, when it is used twice in the same way. */
export const warningsOf = (use) => listen(() => import('../../dist/dev.js'), use)

export const tinyWarningsOf = (use) => listen(() => import('../../dist/tiny-dev.js'), use)
