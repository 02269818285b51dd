import type { MiddlewareInit } from '../../client/types.js'
import { bareKey, requestKey } from '../sharing/request-key.js'
import type { Route } from '../sharing/share.js'
import { toResponse } from './entry.js'
import type { Shelf } from './shelf.js'
import type { CacheEntry } from './store.js'

interface LookUp {
  /** The key to store this request's answer under. */
  request: string
  found?: { request: string; entry: CacheEntry; response: Response }
}

/** Finds a request's entry, fresh or not. One that is damaged counts as none. */
export const lookUp = async (
  shelf: Shelf,
  url: string,
  init: MiddlewareInit,
  route: Route,
): Promise<LookUp> => {
  // These headers only instruct the cache. In the key, they would make a second entry for the same
  // resource.
  const headers = [...init.headers].filter(([name]) => !/^(cache-control|pragma)$/i.test(name))
  const request = requestKey(url, init, route, headers)

  // Format 1 kept every entry under its bare key.
  for (const key of new Set([request, shelf.mayBeOld ? bareKey(url, init) : request])) {
    const entry = await shelf.find(url, key, init)
    if (!entry || (key !== request && entry.format)) continue
    try {
      return { request, found: { request: key, entry, response: toResponse(entry, init) } }
    } catch {
      // A damaged entry counts as a miss, and the next answer replaces it.
    }
  }
  return { request }
}
