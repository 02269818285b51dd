// What may be stored and for how long, by RFC 9111 for a private cache.
import type { MiddlewareInit } from '../../client/types.js'
import type { Head } from '../../core/body/rebuild.js'
import { parseHttpDate } from './date.js'
import { type Directives, readDirectives, toMs } from './directives.js'
import { ageOf } from './entry.js'
import type { CacheEntry, Freshness } from './store.js'

export type Ttl = number | 'server' | undefined

const DEFAULT_MS = 60_000
/** The statuses that RFC 9110 lets a cache keep without being told to. */
const CACHEABLE = [200, 203, 204, 206, 300, 301, 308, 404, 405, 410, 414, 501]

/** The lifetime that the server states, in ms. One that is invalid has run out. */
const statedLifetime = (headers: Headers, told: Directives, date: number): number | undefined => {
  if (told.has('max-age')) return toMs(told.get('max-age')) || 0
  return headers.has('expires') ? parseHttpDate(headers.get('expires')) - date || 0 : undefined
}

const variesBy = (headers: Headers, name: string): boolean =>
  (headers.get('vary') ?? '')
    .toLowerCase()
    .split(/\s*,\s*/)
    .includes(name)

/**
 * A browser adds cookies where no script sees them, so an answer that varies by them can't be
 * matched.
 */
const variesUnseen = (headers: Headers, init: MiddlewareInit): boolean =>
  variesBy(headers, 'cookie') && !!globalThis.location && init.credentials !== 'omit'

/** Whether a call asks for whatever is stored, however old. */
const takesStale = ({ cache }: MiddlewareInit): boolean =>
  cache === 'force-cache' || cache === 'only-if-cached'

/** How fresh a response is, or `undefined` if it is not to be stored. */
export const judge = (
  { status, headers }: Head,
  init: MiddlewareInit,
  sentAt: number,
  ttl: Ttl,
): Freshness | undefined => {
  const told = readDirectives(headers)
  const received = Date.now()
  const date = parseHttpDate(headers.get('date')) || received
  const stated = statedLifetime(headers, told, date)

  const isCacheable = CACHEABLE.includes(status)
  // Failures are kept only where the server alone decides.
  const isWanted = status >= 200 && status !== 304 && (status < 300 || ttl === 'server')
  const isAllowed =
    isCacheable || (!told.has('must-understand') && (stated !== undefined || told.has('public')))
  if (!isWanted || !isAllowed || told.has('no-store') || variesBy(headers, '*')) return undefined

  // The `Date` header is rounded down to the second, so up to 999 ms of difference does not count
  // as age.
  const age = Math.max(
    received - date - 999,
    (toMs(headers.get('age')?.split(',')[0]?.trim()) || 0) + received - sentAt,
  )
  // With no word from the server, the customary guess is a tenth of the time since the last change.
  const guessed = (date - parseHttpDate(headers.get('last-modified'))) / 10 || 0

  let left = Math.min(stated === undefined ? DEFAULT_MS : stated - age, DEFAULT_MS)
  if (ttl === 'server') left = (stated ?? guessed) - age
  if (typeof ttl === 'number') left = ttl
  const mustAsk = told.has('no-cache') || variesUnseen(headers, init)

  const canRevalidate = headers.has('etag') || headers.has('last-modified')
  if ((mustAsk || left <= 0) && !canRevalidate && !takesStale(init)) return undefined
  // JSON has no Infinity.
  return {
    expires: mustAsk ? 0 : Math.min(received + left, Number.MAX_SAFE_INTEGER),
    received,
    age,
  }
}

/** Whether an entry may answer a request without asking the server. */
export const isFreshFor = (entry: CacheEntry, init: MiddlewareInit, asked: Directives): boolean =>
  takesStale(init)
    ? !variesUnseen(new Headers(entry.headers), init)
    : entry.expires - Date.now() > (toMs(asked.get('min-fresh')) || 0) &&
      !(ageOf(entry) >= toMs(asked.get('max-age'))) &&
      !asked.has('no-cache') &&
      init.cache !== 'no-cache' &&
      (asked.size > 0 || !/no-cache/i.test(init.headers.get('pragma') ?? ''))
