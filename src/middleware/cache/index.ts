import type { Middleware, MiddlewareInit, Next } from '../../client/types.js'
import { abortable } from '../../shared/abortable.js'
import { respond } from '../../shared/body/respond.js'
import { hasStream, open } from '../../shared/body/source.js'
import { check, checkOptions, isAmount } from '../../shared/check.js'
import { discard } from '../../shared/discard.js'
import { type Route, share } from '../sharing/share.js'
import { readDirectives } from './directives.js'
import { ageOf, renewHeaders, toEntry, toResponse } from './entry.js'
import { isFreshFor, judge } from './freshness.js'
import { lookUp } from './look-up.js'
import { record } from './record.js'
import { isConditional, toRevalidation } from './revalidate.js'
import { openShelf } from './shelf.js'
import type { CacheStore } from './store.js'
import { trackWrites } from './writes.js'

export interface CacheOptions {
  /**
   * How long an entry is served without asking the server, in ms. `'server'` goes by the response's
   * headers alone. Default: the server's lifetime or 60,000, whichever is shorter.
   */
  ttl?: number | 'server'
  /** The most entries to keep. The least recently used goes first. Default: 500. */
  max?: number
  /** The most bytes of bodies to keep. Default: 50,000,000. */
  maxBytes?: number
  /** Where entries live. Default: in memory. */
  store?: CacheStore
}

/** A larger body passes through unstored. */
const LARGEST_BODY = 4_000_000

/** Keeps the answers to GETs, as a private cache by RFC 9111. */
export const cache = (options: CacheOptions = {}): Middleware => {
  checkOptions('cache', options)
  const { ttl, max = 500, maxBytes = 50_000_000 } = options
  const store: CacheStore = options.store ?? new Map()
  check(
    ttl === undefined || ttl === 'server' || (typeof ttl === 'number' && ttl >= 0),
    "cache: ttl must be a number of ms, or 'server'",
  )
  check(isAmount(max) && isAmount(maxBytes), 'cache: max and maxBytes must be numbers from 0 up')
  check(
    [store.get, store.set, store.delete].every(Boolean),
    'cache: a store needs get, set and delete. For localStorage, use webStore()',
  )
  const shelf = openShelf(store, max, maxBytes)
  const writes = trackWrites(shelf)

  const read = async (
    url: string,
    init: MiddlewareInit,
    next: Next,
    route: Route,
  ): Promise<Response> => {
    const { signal } = init
    const asked = readDirectives(init.headers)
    if (init.method !== 'GET' || init.cache === 'no-store' || asked.has('no-store'))
      return next(url, init)

    const wasOvertaken = writes.watch(url)
    const { request, found } = await abortable(lookUp(shelf, url, init, route), signal)
    const usable = init.cache === 'reload' ? undefined : found
    if (usable && isFreshFor(usable.entry.expires, ageOf(usable.entry), init, asked)) {
      const { entry, response } = usable
      shelf.touch(url, usable.request, entry.body.length || 0)
      if (entry.format)
        response.headers.set('age', `${Math.max(Math.floor(ageOf(entry) / 1000), 0)}`)
      return signal && hasStream(response) ? respond(response, open(response), signal) : response
    }

    const stale = isConditional(init) ? undefined : usable
    const sentAt = Date.now()
    let response = await next(url, stale ? toRevalidation(url, init, stale.response.headers) : init)
    if (stale && response.status === 304) {
      discard(response)
      response = toResponse(stale.entry, renewHeaders(stale.entry, response.headers))
    }
    // Any answer outdates the entry, unless it says nothing of the resource.
    if (found && response.status < 500 && response.status !== 304) {
      await abortable(shelf.put(url, found.request), signal)
    }

    const freshness = judge(response, init, sentAt, ttl)
    if (!freshness) return response
    return record(response, init, Math.min(LARGEST_BODY, maxBytes), async (bytes) => {
      if (wasOvertaken() || signal?.aborted) return
      const stored = shelf.put(url, request, toEntry(response, bytes, freshness))
      shelf.touch(url, request, bytes.length)
      await abortable(stored, signal)
    })
  }

  return share(read, writes.send)
}
