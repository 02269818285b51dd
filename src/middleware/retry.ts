import type { Middleware } from '../client/types.js'
import { signalToRepeat, sleep } from '../core/abort.js'
import { discard, isStream } from '../core/body/source.js'
import { check, checkOptions, isAmount } from '../core/check.js'
import { isNetworkError, PASSING_STATUSES, retryAfter } from '../core/http/passing.js'
import { replaceable } from '../core/replaceable.js'

export interface RetryOptions {
  /** How many times to repeat, after the first attempt. Default: 2. */
  limit?: number
  /** In any letter case. Default: GET, HEAD, PUT, DELETE, OPTIONS, TRACE and QUERY. */
  methods?: readonly string[]
  /** Default: 408, 429, 500, 502, 503 and 504. */
  statuses?: readonly number[]
  /**
   * The ms to wait after attempt 1, 2, …, given its response if it had one.
   * Default: 300, doubling, less up to half at random.
   */
  delay?: (attempt: number, response?: Response) => number
  /** The longest wait in ms. A response that asks for more is returned. Default: 60,000. */
  maxDelay?: number
}

const IDEMPOTENT = ['GET', 'HEAD', 'PUT', 'DELETE', 'OPTIONS', 'TRACE', 'QUERY']

/**
 * Repeats an idempotent request after a network error, an inner timeout or a passing HTTP error.
 * One in a call's `use` takes the place of the client's.
 */
export const retry = (options: RetryOptions = {}): Middleware => {
  checkOptions('retry', options)
  const {
    limit = 2,
    methods = IDEMPOTENT,
    statuses = PASSING_STATUSES,
    delay = (attempt) => 150 * 2 ** (attempt - Math.random()),
    maxDelay = 60_000,
  } = options
  check(isAmount(limit) && isAmount(maxDelay), 'retry: limit and maxDelay are numbers from 0 up')
  check(Array.isArray(methods) && Array.isArray(statuses), 'retry: methods and statuses are arrays')
  check(typeof delay === 'function', 'retry: delay is a function')

  return replaceable({ name: '', role: 'retry' }, async (url, init, next) => {
    for (let attempt = 1; ; attempt++) {
      // The first attempt uses up a stream.
      const isLast =
        attempt > limit ||
        isStream(init.body) ||
        !methods.some((method) => method.toUpperCase() === init.method)
      let response: Response | undefined
      // The wait that the server asks for, in ms. NaN fails every comparison.
      let asked = NaN
      try {
        response = await next(url, init)
        // After a redirect the status is another request's, and a write may have been carried out.
        const isDone = response.redirected && !IDEMPOTENT.includes(init.method)
        if (isLast || isDone || !statuses.includes(response.status)) return response
        asked = retryAfter(response)
        if (asked > maxDelay) return response
        discard(response)
      } catch (error) {
        // If the caller aborted, the wait rejects.
        if (isLast || !isNetworkError(error)) throw error
      }
      await sleep(Math.min(asked >= 0 ? asked : delay(attempt, response), maxDelay), init.signal)
      init = { ...init, signal: signalToRepeat(init.signal) }
    }
  })
}
