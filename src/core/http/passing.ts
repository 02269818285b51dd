// Which failures may pass, and when to try again. Both tiers' `retry` go by these, and so does
// `events`.

export interface RepeatOptions {
  /** How many times to repeat, after the first attempt. Default: 2. */
  limit?: number | undefined
  /** In any letter case. Default: GET, HEAD, PUT, DELETE, OPTIONS, TRACE and QUERY. */
  methods?: readonly string[] | undefined
  /** Default: 408, 429, 500, 502, 503 and 504. */
  statuses?: readonly number[] | undefined
  /**
   * The ms to wait after attempt 1, 2, …, given its response if it had one.
   * Default: 300, doubling, less up to half at random.
   */
  delay?: ((attempt: number, response?: Response) => number) | undefined
}

export const IDEMPOTENT: readonly string[] = [
  'GET',
  'HEAD',
  'PUT',
  'DELETE',
  'OPTIONS',
  'TRACE',
  'QUERY',
]

/** Whether `methods`, in any letter case, has a request's method, which is in upper case. */
export const isListed = (methods: readonly string[], method: string): boolean =>
  methods.some((each) => each.toUpperCase() === method)

export const PASSING_STATUSES: readonly number[] = [408, 429, 500, 502, 503, 504]

/** A response that asks for a longer wait than this, in ms, goes to the caller. */
export const LONGEST_DELAY = 60_000

export const backOff = (attempt: number): number => 150 * 2 ** (attempt - Math.random())

/**
 * After a redirect the status is another request's, and the write itself may have been carried out.
 */
export const mayBeCarriedOut = (method: string, response: Response): boolean =>
  response.redirected && !IDEMPOTENT.includes(method)

type Failure = Partial<Error & { code: unknown }> | undefined

/**
 * The standard's network error is a TypeError, and happy-dom's a NetworkError. Expo, workerd and
 * Bun 1.3 throw a plain Error with words of their own, and nock and node-fetch one with the system's
 * code. A timeout counts too. An abort's reason may be any value, even one that has no text.
 */
export const isNetworkError = (error: unknown): boolean =>
  /^(Type|Timeout|Network|Error (fetch failed|Network|internal error|Unable to connect|The socket))| E(CONN|PIPE|TIME|NOTFOUND)/.test(
    `${(error as Failure)?.name} ${(error as Failure)?.message} ${(error as Failure)?.code}`,
  )

/** The ms until a time that is given as seconds from now, or since 1970 in seconds or in ms. */
const untilReset = (amount: number): number =>
  amount > 1e12 ? amount - Date.now() : amount * 1000 - (amount > 1e9 ? Date.now() : 0)

/** The wait that a response asks for, in ms. It is NaN for none, or for junk. */
export const retryAfter = (response: Response): number => {
  // A copy, because a host may guard its own.
  const headers = new Headers(response.headers)
  const limitHeader = (name: string): string | null =>
    headers.get(`ratelimit-${name}`) ?? headers.get(`x-ratelimit-${name}`)
  // GitHub refuses with a 403 once the limit is used up.
  const isLimited = response.status === 429 || limitHeader('remaining') === '0'
  const text = headers.get('retry-after') || (isLimited && limitHeader('reset')) || ''
  const isNumber = /^[\d.]+$/.test(text)
  // `Date.parse` finds a date in "-1", so look for a time of day. One form of date names no zone.
  const date = /:/.test(text) ? Date.parse(text.replace(/:\d\d \d{4}$/, '$& GMT')) : NaN
  // A date in the past means no wait. Browsers would wrap a very negative wait round to a long one.
  return Math.max(isNumber ? untilReset(Number(text)) : date - Date.now(), 0)
}
