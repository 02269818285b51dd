// Which failures may pass, and when to try again.
import { parseHttpDate } from './http-date.js'

export const PASSING_STATUSES: readonly number[] = [408, 429, 500, 502, 503, 504]

/**
 * The standard's network error is a TypeError. workerd throws a plain Error about the connection,
 * and happy-dom a NetworkError. A timeout counts too.
 */
export const isNetworkError = (error: unknown): boolean =>
  /^(Type|Timeout|Network)|^Error: (Network connection lost|internal error)/.test(String(error))

/** The wait that `Retry-After` asks for, in ms. It is NaN for none, or for junk. */
export const retryAfter = ({ headers }: Response): number => {
  const text = headers.get('retry-after') ?? ''
  if (/^\d+$/.test(text)) return Number(text) * 1000
  // Some servers send other forms of date. `Date.parse` finds one in "-1", so look for a time of day.
  const date = parseHttpDate(text) || (/:/.test(text) ? Date.parse(text) : Number.NaN)
  // A past date is now: browsers would wrap a very negative wait round to a long one.
  return Math.max(date - Date.now(), 0)
}
