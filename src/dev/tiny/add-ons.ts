// Tiny's add-ons check nothing and carry no marks. These do, and run the very same code.

import type { Middleware } from '../../client/types.js'
import { isAmount } from '../../core/check.js'
import type { Marks } from '../../core/context.js'
import { retry as plainRetry } from '../../tiny/retry.js'
import { timeout as plainTimeout } from '../../tiny/timeout.js'
import { advise } from '../warn.js'

const mark = (layer: Middleware, tiny: Marks): Middleware => Object.assign(layer, { $: { tiny } })

const warnOfArguments = (name: string, expected: string): void =>
  advise(
    `tiny's ${name} takes ${expected}, and checks nothing. The ${name} of 'fetchlet/middleware' checks its arguments, and has more options.`,
  )

/**
 * For the tiny tier: its `retry`, which here warns of a wrong argument.
 *
 * @example
 * const api = fetcher(base, { fetch: chain([retry({ limit: 3 })]) })
 */
export const retry: typeof plainRetry = (options = {}) => {
  const layer = plainRetry(options)
  const isKnown = (name: string): boolean => /^(limit|methods|statuses|delay)$/.test(name)
  const { limit, methods = [], statuses = [] } = options
  const hasLists = Array.isArray(methods) && Array.isArray(statuses)
  const isRight =
    typeof options === 'object' && Object.keys(options).every(isKnown) && isAmount(limit ?? 0)
  if (!isRight || !hasLists) warnOfArguments('retry', '{ limit, methods, statuses, delay }')
  return mark(layer, hasLists ? { role: 'retry', retryOptions: options } : {})
}

/**
 * For the tiny tier: its `timeout`, which here warns of a wrong argument.
 *
 * @example
 * const api = fetcher(base, { fetch: chain([timeout(5000)]) })
 */
export const timeout: typeof plainTimeout = (ms, ...others: unknown[]) => {
  if (!isAmount(ms) || others[0] !== undefined) warnOfArguments('timeout', 'only a number of ms')
  return mark(plainTimeout(ms), { role: 'timeout', ms, limit: ms })
}
