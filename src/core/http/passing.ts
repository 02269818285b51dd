// Which failures may pass, and when to try again.

export const PASSING_STATUSES: readonly number[] = [408, 429, 500, 502, 503, 504]

/**
 * The standard's network error is a TypeError, and happy-dom's a NetworkError. workerd and Bun 1.3
 * throw a plain Error about the connection. A timeout counts too.
 */
export const isNetworkError = (error: unknown): boolean =>
  /^(Type|Timeout|Network|Error: (Network connection|internal error|Unable to connect|The socket))/.test(
    String(error),
  )

/** The ms until a time that is given as seconds from now, or since 1970 in seconds or in ms. */
const untilReset = (amount: number): number =>
  amount > 1e12 ? amount - Date.now() : amount * 1000 - (amount > 1e9 ? Date.now() : 0)

/** The wait that a response asks for, in ms. It is NaN for none, or for junk. */
export const retryAfter = (response: Response): number => {
  // A copy, because a host may guard its own.
  const headers = new Headers(response.headers)
  const after = headers.get('retry-after')
  const reset = headers.get('ratelimit-reset') ?? headers.get('x-ratelimit-reset')
  const text = after || (response.status === 429 && reset) || ''
  const isNumber = (after ? /^\d+$/ : /^[\d.]+$/).test(text)
  // `Date.parse` finds a date in "-1", so look for a time of day. One form of date names no zone.
  const date = /:/.test(text) ? Date.parse(text.replace(/:\d\d \d{4}$/, '$& GMT')) : NaN
  // A past date is now: browsers would wrap a very negative wait round to a long one.
  return Math.max(isNumber ? untilReset(Number(text)) : date - Date.now(), 0)
}
