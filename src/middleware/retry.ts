import type { Middleware } from '../client/types.js'
import { abortable } from '../shared/abortable.js'
import { isStream } from '../shared/is-stream.js'

export interface RetryOptions {
  /** How many times to repeat, after the first attempt. Default: 2. */
  limit?: number
  /** In any letter case. Default: GET, HEAD, PUT, DELETE, OPTIONS, TRACE and QUERY. */
  methods?: readonly string[]
  /** Default: 408, 429, 500, 502, 503 and 504. */
  statuses?: readonly number[]
  /** The ms to wait after attempt 1, 2, … Default: 300, doubling, less up to half at random. */
  delay?: (attempt: number) => number
  /** The longest wait in ms. A response that asks for more is returned. Default: 60,000. */
  maxDelay?: number
}

/** Repeats an idempotent request after a network error, an inner timeout or a passing HTTP error. */
export const retry =
  ({
    limit = 2,
    methods = 'get|head|put|delete|options|trace|query'.split('|'),
    statuses = [408, 429, 500, 502, 503, 504],
    delay = (attempt) => 150 * 2 ** (attempt - Math.random()),
    maxDelay = 60_000,
  }: RetryOptions = {}): Middleware =>
  async (url, init, next) => {
    for (let attempt = 1; ; attempt++) {
      // The first attempt uses up a stream, and every stream that fetch can send is async iterable.
      const isLast =
        attempt > limit ||
        isStream(init.body) ||
        !methods.some((method) => method.toUpperCase() === init.method)
      // The wait that the server asks for, in ms. For none or junk, it fails every comparison.
      let asked!: number
      try {
        const response = await next(url, init)
        const after = response.headers.get('retry-after') ?? ''
        // `Date.parse` finds a date in junk such as "-1", so look for a time of day first.
        // A past date is now: browsers would wrap a very negative wait round to a long one.
        if (/:/.test(after)) asked = Math.max(Date.parse(after) - Date.now(), 0)
        if (/^\d+$/.test(after)) asked = Number(after) * 1000
        if (isLast || !statuses.includes(response.status) || asked > maxDelay) return response
        response.body?.cancel().catch(() => {})
      } catch (error) {
        // fetch reports a network failure as a TypeError. If the caller aborted, the wait rejects.
        if (isLast || !/^Type|^Timeout/.test(error as string)) throw error
      }

      let timer: ReturnType<typeof setTimeout>
      await abortable(
        new Promise((resolve) => {
          timer = setTimeout(resolve, Math.min(asked >= 0 ? asked : delay(attempt), maxDelay))
        }),
        init.signal,
      ).finally(() => clearTimeout(timer))
    }
  }
