// The one rule of `cache` and `dedupe`: they judge a request only once nothing can change it any
// more. If every layer inside them is `shareable`, that is where they stand. Otherwise they sink,
// and do their work just before fetch. So any middleware that adds a credential is safe with no
// marking.

import type { Middleware, MiddlewareInit, Next, Options } from '../../client/types.js'
import { contextOf, layersOf } from '../../core/context.js'
import { isRead, isSafe } from '../../core/http/methods.js'
import { beforeFetch, holdsUnshareable, sink, sinkIntoFetch } from '../../core/route.js'
import { shareable } from '../../core/shareable.js'

/** What a request has yet to pass through. */
export interface Route {
  /** All `shareable`. */
  layers: readonly Middleware[]
  /** `undefined` for the global fetch. */
  transport: Options['fetch'] | Next
}

export type Read = (
  url: string,
  init: MiddlewareInit,
  next: Next,
  route: Route,
) => Promise<Response>

/**
 * A middleware that may answer a GET or a HEAD with another call's response, and sees all writes.
 */
export const share = (read: Read, write: Middleware): Middleware => {
  const layer: Middleware = (url, init, next) => {
    if (!isSafe(init.method)) return write(url, init, next)
    if (!isRead(init.method) || init.body != null) return next(url, init)

    const context = contextOf(init)
    const layers = layersOf(next)
    // With no client around it, the user's own `next` is the fetch.
    if (next === fetch || !(context || layers))
      return read(url, init, next, { layers: [], transport: next })
    // A middleware has passed on an `init` of its own, so it is unknown which fetch will get the
    // request. Sharing an answer could then mix up two transports.
    if (!context && !init.fetch) return next(url, init)
    if (!layers || holdsUnshareable(next)) return sink(layer, url, init, next)

    const transport = init.fetch
    return holdsUnshareable(transport)
      ? sinkIntoFetch(layer, url, init, next)
      : read(url, init, next, { layers: beforeFetch(layers), transport })
  }
  return shareable(layer)
}
