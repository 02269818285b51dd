import type { MiddlewareInit } from '../../client/types.js'
import { fromBase64, toBase64 } from '../../core/binary.js'
import { fromBytes } from '../../core/body/bytes.js'
import type { Head } from '../../core/body/rebuild.js'
import { isReadWhole, wholeResponse } from '../../core/body/whole.js'
import type { CacheEntry, Freshness } from './store.js'

/** These describe one connection or one delivery, so they are not stored. */
const TRANSIENT = /^(set-cookie|connection|keep-alive|te|transfer-encoding|upgrade|proxy-.*)$/
/** These describe the stored bytes, which a 304 does not replace. */
const OF_THE_BYTES = /^content-(length|encoding|range|md5)$/

/** An entry's bytes, in whatever form a store gives them back. Anything else throws. */
export const bytesOf = ({ body }: CacheEntry): Uint8Array<ArrayBuffer> => {
  if (typeof body === 'string') return fromBase64(body)
  // A copy that has lost its `toJSON` comes back from JSON as a record of indices.
  return new Uint8Array(Symbol.iterator in body ? body : Object.values<number>(body))
}

export const toEntry = (
  { status, statusText, headers, url, redirected }: Head,
  bytes: Uint8Array,
  { expires, received, age }: Freshness,
): CacheEntry => {
  const hopByHop = (headers.get('connection') ?? '').toLowerCase().split(/ *, */)
  return {
    format: 2,
    expires,
    received,
    age,
    status,
    statusText,
    headers: [...headers].filter(
      ([name]) => !TRANSIENT.test(name.toLowerCase()) && !hopByHop.includes(name),
    ),
    url,
    redirected: !!redirected,
    body: Object.defineProperty(bytes, 'toJSON', {
      value: () => toBase64(bytes),
      configurable: true,
    }),
  }
}

/** An entry's age now, in ms. Format 1 does not say. */
export const ageOf = ({ age = 0, received = Date.now() }: CacheEntry): number =>
  age + Date.now() - received

/** A response of its own for one caller. A damaged entry throws. */
export const toResponse = (
  entry: CacheEntry,
  init: MiddlewareInit,
  headers = new Headers(entry.headers),
): Response => {
  const { status, statusText, url, redirected = false } = entry
  const head = { status, statusText, headers, url, redirected }
  return (isReadWhole(init, head) ? wholeResponse : fromBytes)(bytesOf(entry), head)
}

/** The entry's headers as a 304 updates them. */
export const renewHeaders = (entry: CacheEntry, update: Headers): Headers => {
  const isNews = ([name]: [string, string]): boolean => !OF_THE_BYTES.test(name)
  const kept = entry.headers.filter(
    (pair) => !isNews(pair) || !(update.has(pair[0]) || /^(age|date)$/.test(pair[0])),
  )
  return new Headers([...kept, ...[...update].filter(isNews)])
}
