import type { MiddlewareInit, Next } from '../../client/types.js'
import type { Head } from '../../core/body/rebuild.js'
import { discard } from '../../core/body/source.js'
import { marksOf } from '../../core/context.js'
import { renewHeaders, toResponse } from './entry.js'
import type { CacheEntry } from './store.js'

/**
 * Whether the caller has set `If-None-Match` or the like. Then a 304 is for the caller, and the
 * cache must not swallow it.
 */
const isConditional = ({ headers }: MiddlewareInit): boolean =>
  [...headers].some(([name]) => /^if-/i.test(name))

/** Whether the answer is another url's. A polyfill's response tells that by its url alone. */
export const isRedirected = (url: string, head: Head): boolean =>
  head.redirected ?? (!!head.url && head.url !== url)

/** The request that asks whether a stored response still holds. */
const toRevalidation = (url: string, init: MiddlewareInit, stored: Headers): MiddlewareInit => {
  const { location } = globalThis
  const isHeldToCors = location && !marksOf(init.fetch ?? {})?.isPrivileged
  // Across origins a script's `If-None-Match` needs a preflight. The browser's own cache asks
  // without.
  if (isHeldToCors && new URL(url, location.href).origin !== location.origin) {
    return { ...init, cache: 'no-cache' }
  }
  const [etag, lastModified] = [stored.get('etag'), stored.get('last-modified')]
  if (!etag && !lastModified) return init
  const headers = new Headers(init.headers)
  if (etag) headers.set('if-none-match', etag)
  if (lastModified) headers.set('if-modified-since', lastModified)
  // Left to itself fetch adds `no-cache` to a conditional request, and Express answers that with a
  // 200.
  if (!headers.has('cache-control')) headers.set('cache-control', 'max-age=0')
  return { ...init, headers }
}

/** Asks the server, and gives a stale entry anew if that still holds. */
export const revalidate = async (
  url: string,
  init: MiddlewareInit,
  next: Next,
  stale: CacheEntry | undefined,
): Promise<Response> => {
  // An ETag describes one resource. After a redirect it would be checked against another, whose 304
  // means nothing here.
  if (!stale || stale.redirected || isConditional(init)) return next(url, init)
  const response = await next(url, toRevalidation(url, init, new Headers(stale.headers)))
  if (response.status !== 304) return response
  discard(response)
  return isRedirected(url, response)
    ? next(url, init)
    : toResponse(stale, init, renewHeaders(stale, response.headers))
}
