import type { CacheEntries, CacheEntry, CacheStore } from './cache-store.js'

type Update = (url: string, request?: string, entry?: CacheEntry) => Promise<unknown>
type Touch = (url: string, request: string) => void

/** The cache's writes to its store. */
export const openShelf = (store: CacheStore, max: number): [Update, Touch] => {
  // The url of each stored request, least recently used first.
  const recent = new Map<string, string>()
  let updates: Promise<unknown> | undefined

  /**
   * Sets or removes a request's entry; with no request, it removes all the url's.
   * Updates take turns, so that none undoes another, and never reject.
   */
  const update: Update = (url, request, entry) => {
    const run = async (previous: unknown): Promise<unknown> => {
      await previous
      const entries = { ...((request && (await store.get(url))) as CacheEntries) }
      if (entry) entries[request as string] = entry
      else delete entries[request as string]
      return Object.keys(entries)[0] ? store.set(url, entries) : store.delete(url)
    }
    updates = run(updates).catch(() => {})
    return updates
  }

  /** Marks an entry as just used, and evicts the oldest if that makes too many. */
  const touch: Touch = (url, request) => {
    recent.delete(request)
    recent.set(request, url)
    for (const [oldest, itsUrl] of recent) {
      if (recent.size <= max) return
      recent.delete(oldest)
      update(itsUrl, oldest)
    }
  }

  return [update, touch]
}
