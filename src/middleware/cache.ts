import type { Middleware, MiddlewareInit, Next } from '../client/types.js'
import { abortable } from '../shared/abortable.js'
import type { AuthorizedInit } from '../shared/authorize.js'
import { copy } from '../shared/copy.js'
import { canRebuild, rebuild } from '../shared/rebuild.js'
import { requestKey } from '../shared/request-key.js'
import { openShelf } from './cache-shelf.js'
import type { CacheEntries, CacheEntry, CacheStore } from './cache-store.js'

export interface CacheOptions {
  /** How long an entry is served without asking the server, in ms. Default: 60,000. */
  ttl?: number
  /** The most entries to keep. The least recently used goes first. Default: 500. */
  max?: number
  /** Where entries live. Default: in memory. */
  store?: CacheStore
}

/** A larger body passes through unstored. */
const MAX_BYTES = 4_000_000
/** Under `parse: false` a body may be endless. If it takes longer than this, it passes through. */
const STREAM_MS = 100

/** Caches successful GETs by url and request headers. */
export const cache = ({ ttl = 60_000, max = 500, store }: CacheOptions = {}): Middleware => {
  const shelf: CacheStore = store ?? new Map()
  const [update, touch] = openShelf(shelf, max)
  // An answer that was under way while a write went through may be out of date already.
  let writes = 0
  // Once `bearer` or `basic` has called back from inside, only such calls say whose data it is.
  let isOutsideAuth: boolean

  const whenAuthorized: Middleware = (url, init, next) => {
    isOutsideAuth = true
    return handle(url, init, next, true)
  }

  const handle = async (
    url: string,
    init: MiddlewareInit,
    next: Next,
    isAuthorized?: boolean,
  ): Promise<Response> => {
    if (!/^(GET|HEAD|OPTIONS)$/.test(init.method)) {
      try {
        return await next(url, init)
      } finally {
        // A write that failed may have been carried out all the same.
        writes++
        await abortable(update(url), init.signal)
      }
    }
    const asked = `${init.cache}${init.headers.get('cache-control')}`
    if (init.method !== 'GET' || /no-store/i.test(asked)) return next(url, init)

    const writesBefore = writes
    let request = ''
    let entry = {} as CacheEntry
    const lookUp = async (): Promise<Response> => {
      request = await (shelf.hash ? shelf.hash(requestKey(url, init)) : requestKey(url, init))
      entry = ((await shelf.get(url)) as CacheEntries)[request] as CacheEntry
      return rebuild(new Uint8Array(entry.body), entry)
    }
    // Whatever is missing or broken throws on the way, and is a miss.
    const stored = await abortable(
      lookUp().catch(() => {}),
      init.signal,
    )
    if (stored && entry.expires > Date.now() && !/no-cache|reload/i.test(asked)) {
      touch(url, request)
      return stored
    }

    const etag = stored?.headers.get('etag')
    const headers = new Headers(init.headers)
    if (etag) headers.set('if-none-match', etag)
    let response = await next(url, { ...init, headers, whenAuthorized } as AuthorizedInit)
    if (etag && response.status === 304) response = stored as Response

    const told = response.headers.get('cache-control') as string
    const save = async (): Promise<unknown> => {
      const twin =
        init.parse === false ? copy(response, AbortSignal.timeout(STREAM_MS)) : response.clone()
      const bytes = new Uint8Array(await twin.arrayBuffer())
      if (bytes.length > MAX_BYTES || writes > writesBefore) return
      touch(url, request)
      return update(url, request, {
        expires: /no-cache/i.test(told) ? 0 : Date.now() + ttl,
        status: response.status,
        statusText: response.statusText,
        headers: [...response.headers].filter(([name]) => name !== 'set-cookie'),
        url: response.url,
        body: store ? [...bytes] : bytes,
      })
    }
    if (
      request &&
      response.ok &&
      canRebuild(response) &&
      !/no-store/i.test(told) &&
      (isAuthorized || !isOutsideAuth)
    ) {
      await abortable(
        save().catch(() => {}),
        init.signal,
      )
    }
    return response
  }
  return (url, init, next) => handle(url, init, next)
}
