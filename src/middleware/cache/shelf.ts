import { split } from '../../client/address.js'
import type { MiddlewareInit, Next } from '../../client/types.js'
import { within } from '../../core/abort.js'
import { deadlineOf, layersOf, marksOf } from '../../core/context.js'
import { remember } from '../remember.js'
import type { CacheEntries, CacheEntry, CacheStore } from './store.js'

/**
 * The cache's dealings with its store. One that fails or stalls is a miss, so none of these
 * rejects.
 */
export interface Shelf {
  /** Whether an earlier release may have written to the store. */
  mayBeOld: boolean
  /** Leaves the server at least half of the time that the call has left. */
  find(url: string, request: string, init: MiddlewareInit): Promise<CacheEntry | undefined>
  /** Sets a request's entry, or with none removes it. */
  put(url: string, request: string, entry?: CacheEntry): Promise<unknown>
  /**
   * Removes an entry that is about to be replaced. It writes over the url's record and never
   * deletes it, because Violentmonkey repeats a deletion a moment later, which would wipe the new
   * entry.
   */
  vacate(url: string, request: string): Promise<unknown>
  /** Marks an entry as just used, and evicts the oldest while there are too many. */
  touch(url: string, request: string, size: number): void
  /** Drops the entries of a url's path, whatever their query. */
  invalidate(url: string): Promise<unknown>
  /**
   * Gives the store a moment to finish a change, so that other caches on it see the change too. The
   * call has its answer by now, and one that may yet be aborted hardly waits.
   */
  letSettle(change: Promise<unknown>, init: MiddlewareInit, next: Next): Promise<unknown>
}

export const pathOf = (url: string): string => split(url)[1]

/** The most paths whose last write is remembered. */
const REMEMBERED = 1000
/** A store that takes longer than this has stalled, in ms. */
const STALLED_MS = 1000

/**
 * Whether waiting for the store could still fail the call. An inner `timeout` keeps running until
 * the body is read.
 */
const mayBeAborted = ({ signal }: MiddlewareInit, next: Next): unknown =>
  signal ?? layersOf(next)?.some((layer) => marksOf(layer)?.role === 'timeout')

/** When the server made an entry's answer, as near as can be told. */
const bornAt = ({ received = 0, age = 0 }: CacheEntry): number => received - age

/**
 * The most stale entries of one url that a lasting store keeps. Each new token would add one for
 * good.
 */
const MOST_STALE = 50

/**
 * The fresh entries, and the newest `limit` of the stale ones that the server can be asked about.
 */
const worthKeeping = (all: [string, CacheEntry][], limit: number): [string, CacheEntry][] => {
  const isFresh = (entry: CacheEntry): boolean => entry?.expires > Date.now()
  const stale = all
    .filter(
      ([, entry]) =>
        !isFresh(entry) && entry?.headers?.some?.(([name]) => /^(etag|last-modified)$/i.test(name)),
    )
    .sort(([, a], [, b]) => bornAt(b) - bornAt(a))
  return [...all.filter(([, entry]) => isFresh(entry)), ...stale.slice(0, limit)]
}

export const openShelf = (given: CacheStore | undefined, max: number, maxBytes: number): Shelf => {
  const store: CacheStore = given ?? new Map()
  // The store in memory can't stall, so it needs no timer, which would slow each call.
  const awaitStore: typeof within = given ? within : (_, work) => work
  // The entries that this cache knows of, by request, least recently used first.
  const recent = new Map<string, { url: string; size: number }>()
  let bytes = 0
  // When each path was last written to. A lasting store may hold entries that this cache has never
  // seen and so can't delete. Those from before the write are ignored.
  const writtenAt = new Map<string, number>()
  const turns = new Map<string, Promise<unknown>>()

  /**
   * Each change reads a url's entries and writes them back. Two at once would undo each other, so
   * they take turns.
   */
  const inTurn = (url: string, change: () => Promise<unknown>): Promise<unknown> => {
    const turn = Promise.resolve(turns.get(url))
      .then(() => awaitStore(STALLED_MS, change()))
      .catch(() => {})
      .then(() => turns.get(url) === turn && turns.delete(url)) as Promise<unknown>
    turns.set(url, turn)
    return turn
  }

  const hide = async (request: string): Promise<string> =>
    store.hash ? store.hash(request) : request

  const forget = (request: string): void => {
    bytes -= recent.get(request)?.size ?? 0
    recent.delete(request)
  }

  const read = async (url: string, request: string): Promise<CacheEntry | undefined> => {
    await turns.get(url)
    const entry = ((await store.get(url)) as CacheEntries | undefined)?.[await hide(request)]
    return (entry?.received ?? 0) < (writtenAt.get(pathOf(url)) ?? 0) ? undefined : entry
  }

  const find: Shelf['find'] = (url, request, init) => {
    const patience = Math.min(STALLED_MS, (deadlineOf(init) - Date.now()) / 2)
    return awaitStore(Math.max(patience, 0), read(url, request)).catch(() => undefined)
  }

  const write = (
    url: string,
    request: string,
    entry?: CacheEntry,
    mayDelete?: boolean,
  ): Promise<unknown> =>
    inTurn(url, async () => {
      const name = await hide(request)
      const stored = Object.entries(((await store.get(url)) ?? {}) as CacheEntries)
      // Another cache on this store may have had a later answer first.
      if (entry && stored.some(([its, old]) => its === name && old && bornAt(old) > bornAt(entry)))
        return
      const kept = worthKeeping(stored, given ? MOST_STALE : max).filter(([its]) => its !== name)
      if (entry) kept.push([name, entry])
      if (mayDelete && !kept.length) return store.delete(url)
      // It has no prototype, or V8 would make a hidden class for each new key, which is slow.
      const entries: CacheEntries = Object.create(null)
      for (const [its, each] of kept) entries[its] = each
      return store.set(url, entries)
    })

  const put: Shelf['put'] = (url, request, entry) => {
    if (!entry) forget(request)
    return write(url, request, entry, true)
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
    return Promise.all([
      inTurn(path, async () => store.deletePath?.(path)),
      ...[...urls].map((each) => inTurn(each, async () => store.delete(each))),
    ])
  }

  const letSettle: Shelf['letSettle'] = (change, init, next) =>
    awaitStore(mayBeAborted(init, next) ? 10 : STALLED_MS / 2, change)

  return { mayBeOld: !!given, find, put, vacate: write, touch, invalidate, letSettle }
}
