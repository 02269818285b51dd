// The one rule of `cache` and `dedupe`: they judge a request only once nothing can change it any more.
// If every layer inside them is `shareable`, that is where they stand. Otherwise they sink, and do
// their work just before fetch. So any middleware that adds a credential is safe with no marking.

import { contextOf, layersOf, marksOf } from '../../client/context.js'
import type { Middleware, MiddlewareInit, Next, Options } from '../../client/types.js'
import { isRead, isSafe } from '../../core/http/methods.js'
import { shareable } from '../../core/shareable.js'
import { sink } from '../../core/sink.js'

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

/** A middleware that may answer a GET or a HEAD with another call's response, and sees all writes. */
export const share = (read: Read, write: Middleware): Middleware => {
  const layer: Middleware = (url, init, next) => {
    if (!isSafe(init.method)) return write(url, init, next)
    if (!isRead(init.method) || init.body != null) return next(url, init)

    const context = contextOf(init)
    const inner = layersOf(next)?.slice(0, -1)
    // An `init` that the client did not make says nothing of the transport, so `next` stands for it.
    if (!context || next === fetch)
      return inner ? next(url, init) : read(url, init, next, { layers: [], transport: next })

    return inner?.every((each) => marksOf(each)?.name !== undefined)
      ? read(url, init, next, {
          layers: [...inner, ...(context.sunk ?? [])],
          transport: init.fetch,
        })
      : next(url, sink(layer, init))
  }
  return shareable(layer)
}
