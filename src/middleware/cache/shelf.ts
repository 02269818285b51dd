import { split } from '../../client/address.js'
import { remember } from '../../shared/remember.js'
import type { CacheEntries, CacheEntry, CacheStore } from './store.js'

/** The cache's dealings with its store. A store that fails is a miss, so none of these rejects. */
export interface Shelf {
  find(url: string, request: string): Promise<CacheEntry | undefined>
  /** Sets a request's entry, or with none removes it. */
  put(url: string, request: string, entry?: CacheEntry): Promise<unknown>
  /** Marks an entry as just used, and evicts the oldest while there are too many. */
  touch(url: string, request: string, size: number): void
  /** Drops the entries of a url's path, whatever their query. */
  invalidate(url: string): Promise<unknown>
}

export const pathOf = (url: string): string => split(url)[1]

/** The most paths whose last write is remembered. */
const REMEMBERED = 1000

export const openShelf = (store: CacheStore, max: number, maxBytes: number): Shelf => {
  // The entries that this cache knows of, by request, least recently used first.
  const recent = new Map<string, { url: string; size: number }>()
  let bytes = 0
  // A lasting store may hold entries that this cache has never seen, and so can't delete.
  const writtenAt = new Map<string, number>()
  let queue: Promise<unknown> = Promise.resolve()

  /** Changes take turns, so that none undoes another. */
  const inTurn = (change: () => unknown): Promise<unknown> => {
    queue = queue.then(change).catch(() => {})
    return queue
  }

  const hide = async (request: string): Promise<string> =>
    store.hash ? store.hash(request) : request

  const forget = (request: string): void => {
    bytes -= recent.get(request)?.size ?? 0
    recent.delete(request)
  }

  const find: Shelf['find'] = async (url, request) => {
    try {
      const entry = ((await store.get(url)) as CacheEntries | undefined)?.[await hide(request)]
      return (entry?.received ?? 0) < (writtenAt.get(pathOf(url)) ?? 0) ? undefined : entry
    } catch {
      return undefined
    }
  }

  const put: Shelf['put'] = (url, request, entry) => {
    if (!entry) forget(request)
    return inTurn(async () => {
      const name = await hide(request)
      // Stale entries of other requests go now: nothing else would clear them from a lasting store.
      const entries = Object.entries((await store.get(url)) ?? {}).filter(
        ([other, each]) => other !== name && each?.expires > Date.now(),
      )
      if (entry) entries.push([name, entry])
      return entries.length ? store.set(url, Object.fromEntries(entries)) : store.delete(url)
    })
  }

  const touch: Shelf['touch'] = (url, request, size) => {
    forget(request)
    recent.set(request, { url, size })
    bytes += size
    for (const [oldest, its] of recent) {
      if (recent.size <= max && bytes <= maxBytes) return
      put(its.url, oldest)
    }
  }

  const invalidate: Shelf['invalidate'] = (url) => {
    const path = pathOf(url)
    remember(writtenAt, path, Date.now(), REMEMBERED)

    const urls = new Set([url, path])
    for (const [request, its] of recent) {
      if (pathOf(its.url) !== path) continue
      urls.add(its.url)
      forget(request)
    }
    for (const each of store instanceof Map ? store.keys() : [])
      if (pathOf(each) === path) urls.add(each)
    inTurn(() => store.deletePath?.(path))
    return Promise.all([...urls].map((each) => inTurn(() => store.delete(each))))
  }

  return { find, put, touch, invalidate }
}
