import type { Middleware } from '../client/types.js'
import { signalToRepeat } from '../core/abort.js'
import { isStream } from '../core/body/request.js'
import { discard } from '../core/body/source.js'
import {
  backOff,
  IDEMPOTENT,
  isListed,
  isNetworkError,
  LONGEST_DELAY,
  mayBeCarriedOut,
  PASSING_STATUSES,
  type RepeatOptions,
} from '../core/http/passing.js'
import { startTimer } from './timer.js'

export interface TinyRetryOptions extends RepeatOptions {
  /** Only the `retry` of `fetchlet/middleware` has this. Here it is always 60,000. */
  maxDelay?: undefined
}

/**
 * For the tiny tier: tries a request again after a network error, a timeout, or a status such as
 * 429 or 503. With `fetchlet`, use the `retry` of `fetchlet/middleware`.
 *
 * @example
 * const api = fetcher(base, { fetch: chain([retry({ limit: 3 })]) })
 */
export const retry =
  ({
    limit = 2,
    methods = IDEMPOTENT,
    statuses = PASSING_STATUSES,
    delay = backOff,
  }: TinyRetryOptions = {}): Middleware =>
  async (url, init, next) => {
    // The first attempt would use up a stream.
    const mayRepeat = isListed(methods, init.method) && !isStream(init.body)
    for (let attempt = 1; mayRepeat && attempt <= limit; attempt++) {
      let response: Response | undefined
      let asked = 0
      try {
        response = await next(url, init)
        if (!statuses.includes(response.status) || mayBeCarriedOut(init.method, response))
          return response
        // Seconds or a date. From a copy of the headers, because SvelteKit's `get` throws.
        const after = new Headers(response.headers).get('retry-after') as string
        asked = +after * 1000 || Date.parse(after) - Date.now()
        if (asked > LONGEST_DELAY) return response
        discard(response)
      } catch (error) {
        // An abort's reason may look like a network error. Then the wait below rejects with it.
        if (!isNetworkError(error)) throw error
      }
      await new Promise<void>((resolve, reject) =>
        startTimer(asked > 0 ? asked : delay(attempt, response), init.signal, resolve, reject),
      )
      init = { ...init, signal: signalToRepeat(init.signal) }
    }
    return next(url, init)
  }
