import type { MiddlewareInit } from '../../client/types.js'

/** Whether the caller asks a question of its own, whose 304 it must get to see. */
export const isConditional = ({ headers }: MiddlewareInit): boolean =>
  [...headers].some(([name]) => /^if-/i.test(name))

/** The request that asks whether a stored response still holds. */
export const toRevalidation = (
  url: string,
  init: MiddlewareInit,
  stored: Headers,
): MiddlewareInit => {
  const { location } = globalThis
  // Across origins a script's `If-None-Match` needs a preflight. The browser's own cache asks without.
  if (location && new URL(url, location.href).origin !== location.origin) {
    return { ...init, cache: 'no-cache' }
  }
  const [etag, lastModified] = [stored.get('etag'), stored.get('last-modified')]
  if (!etag && !lastModified) return init
  const headers = new Headers(init.headers)
  if (etag) headers.set('if-none-match', etag)
  if (lastModified) headers.set('if-modified-since', lastModified)
  // Left to itself fetch adds `no-cache` to a conditional request, and Express answers that with a 200.
  if (!headers.has('cache-control')) headers.set('cache-control', 'max-age=0')
  return { ...init, headers }
}
