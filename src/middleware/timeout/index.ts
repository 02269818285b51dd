import type { Middleware } from '../../client/types.js'
import { LONGEST_MS } from '../../core/abort.js'
import { untilRead } from '../../core/body/wrap.js'
import { check, checkOptions, isAmount } from '../../core/check.js'
import { contextOf, deadlineOf, withContext } from '../../core/context.js'
import { raisable } from '../../core/precedence.js'
import { HARMLESS } from '../../core/shareable.js'
import { startClock } from './clock.js'

export interface TimeoutOptions {
  /** Limits each silence and not the whole: the wait for the headers, and then for each chunk. */
  idle?: boolean | undefined
}

/**
 * Ends a request with a `TimeoutError` after `ms`, reading its body included. Put it after `retry`
 * to limit each attempt, or before it to limit the whole call. To give one call more or less time,
 * pass it a `timeout` of its own.
 *
 * @example
 * const api = fetcher(base, { use: [retry(), timeout(5000)] })
 */
export const timeout = (ms: number, options: TimeoutOptions = {}): Middleware => {
  check(isAmount(ms), 'timeout: expected a number of ms')
  checkOptions('timeout', options)
  ms = Math.ceil(ms)
  const { idle } = options
  check(!idle || idle === true, 'timeout: idle is true or false')
  const limit = idle ? Infinity : ms

  const run: Middleware = async (url, init, next) => {
    if (ms > LONGEST_MS) return next(url, init)
    const deadline = Math.min(deadlineOf(init), Date.now() + limit)
    const { signal, race, stop, noteCaller, onActivity } = startClock(url, init, ms, idle)
    const inner = withContext(init, { deadline, onActivity }, { signal })
    const response = await race(() => next(url, inner))

    // If the client is about to read the body whole, timing that read is much faster than a new
    // stream.
    const context = contextOf(init)
    const parse = context?.parse
    if (parse && response.ok && !idle && init.parse !== false) {
      context.parse = async (last, how) => {
        try {
          return await (last === response ? race(() => parse(last, how)) : parse(last, how))
        } finally {
          stop()
        }
      }
      return response
    }
    // A stream's reads have no caller on their stack, so the error takes its stack now.
    noteCaller()
    return untilRead(response, race, stop)
  }

  return raisable({ name: HARMLESS, role: 'timeout', limit, ms }, run)
}
