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

/** From here on, seconds are a time since 1970 and no length of time. */
const UNIX_TIME = 1e9

/** The wait that a response asks for, in ms. It is NaN for none, or for junk. */
export const retryAfter = (response: Response): number => {
  // A copy, because a host may guard its own.
  const headers = new Headers(response.headers)
  const text = headers.get('retry-after') ?? ''
  const reset =
    !text &&
    response.status === 429 &&
    (headers.get('ratelimit-reset') ?? headers.get('x-ratelimit-reset'))
  const seconds = reset ? /^[\d.]+$/.exec(reset) : /^\d+$/.exec(text)
  // `Date.parse` finds a date in "-1", so look for a time of day. One form of date names no zone.
  const date = seconds
    ? Number(seconds) * 1000 + (Number(seconds) > UNIX_TIME ? 0 : Date.now())
    : /:/.test(reset || text)
      ? Date.parse((reset || text).replace(/:\d\d \d{4}$/, '$& GMT'))
      : NaN
  // A past date is now: browsers would wrap a very negative wait round to a long one.
  return Math.max(date - Date.now(), 0)
}
