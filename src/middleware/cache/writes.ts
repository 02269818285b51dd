import type { Middleware } from '../../client/types.js'
import { type Head, headOf } from '../../core/body/rebuild.js'
import { NOWHERE } from '../../core/http/urls.js'
import { pathOf, type Shelf } from './shelf.js'

interface Writes {
  /** Sends a write, and drops the entries that it may have outdated. */
  send: Middleware
  /** For a read that starts now: tells later whether a write to its path has ended since. */
  watch(url: string): () => boolean
}

/** How many writes are remembered. A read that outlasts more counts as overtaken. */
const REMEMBERED = 1000

/** The urls on the request's own origin that a response names as changed. */
const namedBy = (url: string, response: Head): string[] =>
  [
    response.url,
    response.headers.get('location'),
    response.headers.get('content-location'),
  ].flatMap((name) => {
    try {
      const own = new URL(url, NOWHERE)
      const named = new URL(name || url, own)
      const isRewritten = name === response.url && !response.redirected
      return named.origin === own.origin || isRewritten ? [named.href.replace(NOWHERE, '')] : []
    } catch {
      return []
    }
  })

export const trackWrites = (shelf: Shelf): Writes => {
  const paths: string[] = []
  let count = 0

  return {
    watch(url) {
      const before = count
      return () =>
        count - before > REMEMBERED || paths.slice(0, count - before).includes(pathOf(url))
    },

    async send(url, init, next) {
      const changed = [url]
      try {
        const response = await next(url, init)
        changed.push(...namedBy(url, headOf(response)))
        return response
      } finally {
        // A write that failed may have been carried out all the same.
        count += changed.length
        paths.unshift(...changed.map(pathOf))
        paths.splice(REMEMBERED)
        await shelf.letSettle(Promise.all([...new Set(changed)].map(shelf.invalidate)), init, next)
      }
    },
  }
}
