import type { Middleware } from '../client/types.js'
import { signalToRepeat, sleep } from '../core/abort.js'
import { isStream, withOwnBody } from '../core/body/request.js'
import { discard } from '../core/body/source.js'
import { check, checkOptions, isAmount } from '../core/check.js'
import {
  backOff,
  IDEMPOTENT,
  isListed,
  isNetworkError,
  LONGEST_DELAY,
  mayBeCarriedOut,
  PASSING_STATUSES,
  type RepeatOptions,
  retryAfter,
} from '../core/http/passing.js'
import { isUnsendable } from '../core/http/unsendable.js'
import { replaceable } from '../core/precedence.js'
import { HARMLESS } from '../core/shareable.js'
import { isFromCallback } from './callback.js'

export interface RetryOptions extends RepeatOptions {
  /** The longest wait in ms. A response that asks for more is returned. Default: 60,000. */
  maxDelay?: number | undefined
}

/**
 * Tries a request again after a network error, a timeout, or a status such as 429 or 503. POST and
 * PATCH are sent once, unless `methods` lists them. One on a call takes the place of the client's.
 *
 * @example
 * const api = fetcher(base, { use: [retry({ limit: 3 })] })
 */
export const retry = (options: RetryOptions = {}): Middleware => {
  checkOptions('retry', options)
  const {
    limit = 2,
    methods = IDEMPOTENT,
    statuses = PASSING_STATUSES,
    delay = backOff,
    maxDelay = LONGEST_DELAY,
  } = options
  check(isAmount(limit) && isAmount(maxDelay), 'retry: limit and maxDelay are numbers from 0 up')
  check(Array.isArray(methods) && Array.isArray(statuses), 'retry: methods and statuses are arrays')
  check(typeof delay === 'function', 'retry: delay is a function')

  return replaceable(
    { name: HARMLESS, role: 'retry', retryOptions: options },
    async (url, init, next) => {
      // The first attempt would use up a stream.
      if (isStream(init.body) || !isListed(methods, init.method)) return next(url, init)

      init = withOwnBody(init)
      for (let attempt = 1; ; attempt++) {
        const isLast = attempt > limit
        let response: Response | undefined
        // The wait that the server asks for, in ms. NaN fails every comparison.
        let asked = NaN
        try {
          response = await next(url, init)
          if (
            isLast ||
            !statuses.includes(response.status) ||
            mayBeCarriedOut(init.method, response)
          )
            return response
          asked = retryAfter(response)
          if (asked > maxDelay) return response
          discard(response)
        } catch (error) {
          // An abort's reason may look like a network error. Then the wait below rejects with it.
          const mayPass =
            isNetworkError(error) && !isFromCallback(error) && !isUnsendable(url, init, error)
          if (isLast || !mayPass) throw error
        }
        await sleep(Math.min(asked >= 0 ? asked : delay(attempt, response), maxDelay), init.signal)
        init = { ...init, signal: signalToRepeat(init.signal) }
      }
    },
  )
}
