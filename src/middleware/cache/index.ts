import type { Middleware } from '../../client/types.js'
import { abortable } from '../../core/abort.js'
import { pipeStream } from '../../core/body/pipe.js'
import { headOf } from '../../core/body/rebuild.js'
import { hasStream, openStream } from '../../core/body/source.js'
import { isReadWhole } from '../../core/body/whole.js'
import { check, checkOptions, isAmount } from '../../core/check.js'
import { asBodyReader } from '../../core/context.js'
import { remember } from '../remember.js'
import { type Read, share } from '../sharing/share.js'
import { readDirectives } from './directives.js'
import { ageOf, toEntry } from './entry.js'
import { isFreshFor, judge } from './freshness.js'
import { lookUp } from './look-up.js'
import { record } from './record.js'
import { isRedirected, revalidate } from './revalidate.js'
import { openShelf } from './shelf.js'
import type { CacheStore } from './store.js'
import { trackWrites } from './writes.js'

export interface CacheOptions {
  /**
   * How long an entry is served without asking the server, in ms. `'server'` goes by the response's
   * headers alone. Default: the server's lifetime or 60,000, whichever is shorter.
   */
  ttl?: number | 'server' | undefined
  /** The most entries to keep. The least recently used goes first. Default: 500. */
  max?: number | undefined
  /** The most bytes of bodies to keep. Default: 50,000,000. */
  maxBytes?: number | undefined
  /** Where entries live. Default: in memory. */
  store?: CacheStore | undefined
}

/** A larger body passes through unstored. */
const LARGEST_BODY = 4_000_000
/** For how many requests the order of their answers is remembered. */
const REMEMBERED = 1000

/**
 * Answers a GET that it has seen before, and forgets an answer when you write to its url.
 *
 * @example
 * const api = fetcher(base, { use: [cache({ ttl: 30_000 })] })
 */
export const cache = (options: CacheOptions = {}): Middleware => {
  checkOptions('cache', options)
  const { ttl, max = 500, maxBytes = 50_000_000, store } = options
  check(
    ttl === undefined || ttl === 'server' || (typeof ttl === 'number' && ttl >= 0),
    "cache: ttl must be a number of ms, or 'server'",
  )
  check(isAmount(max) && isAmount(maxBytes), 'cache: max and maxBytes must be numbers from 0 up')
  check(
    store == null || [store.get, store.set, store.delete].every(Boolean),
    'cache: a store needs get, set and delete. For localStorage, use webStore()',
  )
  const shelf = openShelf(store, max, maxBytes)
  const writes = trackWrites(shelf)

  // Requests are numbered as they are sent, and this holds the highest number answered for each
  // key. A slow, older answer must not replace a newer one.
  const newest = new Map<string, number>()
  let sent = 0

  const read: Read = async (url, init, next, route) => {
    const { signal } = init
    const asked = readDirectives(init.headers)
    if (init.method !== 'GET' || init.cache === 'no-store' || asked.has('no-store'))
      return next(url, init)

    const wasWritten = writes.watch(url)
    const { request, found } = await abortable(lookUp(shelf, url, init, route), signal)
    const usable = init.cache === 'reload' ? undefined : found
    if (usable && isFreshFor(usable.entry, init, asked)) {
      const { entry, response } = usable
      shelf.touch(url, usable.request, entry.body.length || 0)
      if (entry.format)
        response.headers.set('age', `${Math.max(Math.floor(ageOf(entry) / 1000), 0)}`)
      const mayOutlastAbort = signal && !isReadWhole(init, response) && hasStream(response)
      return mayOutlastAbort ? pipeStream(response, openStream(response), signal) : response
    }

    const [number, sentAt] = [++sent, Date.now()]
    const wasOvertaken = (): boolean => (newest.get(request) ?? 0) > number
    const response = await revalidate(url, asBodyReader(init), next, usable?.entry)
    if (wasOvertaken()) return response

    // Fetch hides a redirect's own headers, so nothing says that it may be kept, or for how long.
    const head = headOf(response)
    const limit = Math.min(LARGEST_BODY, maxBytes)
    const isTooLarge = Number(head.headers.get('content-length')) > limit
    const freshness = !isTooLarge && !isRedirected(url, head) && judge(head, init, sentAt, ttl)

    // The old entry is outdated now, unless the answer is a server error or the caller's own 304.
    if (response.status < 500 && response.status !== 304) {
      remember(newest, request, number, REMEMBERED)
      const remove = freshness ? shelf.vacate : shelf.put
      if (found) await shelf.letSettle(remove(url, found.request), init, next)
    }
    if (!freshness) return response
    return record(response, head, init, limit, async (bytes) => {
      if (wasWritten() || wasOvertaken() || signal?.aborted) return
      const stored = shelf.put(url, request, toEntry(head, bytes, freshness))
      shelf.touch(url, request, bytes.length)
      await shelf.letSettle(stored, init, next)
    })
  }

  return share(read, writes.send)
}
