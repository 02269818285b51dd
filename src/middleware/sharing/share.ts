// The one rule of `cache` and `dedupe`: they judge a request only once nothing can change it any more.
// If every layer inside them is `shareable`, that is where they stand. Otherwise they sink, and do
// their work just before fetch. So any middleware that adds a credential is safe with no marking.

import { type Inner, send } from '../../client/send.js'
import type { Middleware, MiddlewareInit, Next, Options } from '../../client/types.js'
import { isRead, isSafe } from '../../shared/methods.js'
import { nameOf, shareable } from '../../shared/shareable.js'

/** What a request has yet to pass through. */
export interface Route {
  /** All `shareable`. */
  layers: Inner
  /** `undefined` for the global fetch. */
  transport: Options['fetch'] | Next
}

type Read = (url: string, init: MiddlewareInit, next: Next, route: Route) => Promise<Response>

const SUNK = /* @__PURE__ */ Symbol.for('fetchlet.sunk')

/** The layers that have sunk so far, and the fetch under them. */
const bottomOf = ({ fetch: transport }: MiddlewareInit): Route =>
  (transport as { [SUNK]?: Route } | undefined)?.[SUNK] ?? { layers: [], transport }

/** Stands in for fetch, and runs `layer` under those that sank before it. */
const sink = (layer: Middleware, init: MiddlewareInit): Next => {
  const { layers, transport } = bottomOf(init)
  const route = { layers: [...layers, layer], transport }
  const run = send(...route.layers, (url, last) => ((transport ?? fetch) as Next)(url, last))
  const standIn: Next = (url, last) =>
    run(url, { use: [], ...last, fetch: transport as Options['fetch'] })
  return Object.assign(standIn, { [SUNK]: route })
}

/** A middleware that may answer a GET or a HEAD with another call's response, and sees all writes. */
export const share = (read: Read, write: Middleware): Middleware =>
  shareable(function layer(
    this: unknown,
    url: string,
    init: MiddlewareInit,
    next: Next,
  ): Promise<Response> {
    if (!isSafe(init.method)) return write(url, init, next)
    if (!isRead(init.method) || init.body != null) return next(url, init)

    // The client lists the inner layers in `this`. A middleware that wraps this one does not.
    const inner =
      Array.isArray(this) && !this.includes(layer) ? (this as Inner).slice(0, -1) : undefined
    // An `init` that the client did not make says nothing of the transport, so `next` stands for it.
    if (!('use' in init) || next === fetch)
      return inner ? next(url, init) : read(url, init, next, { layers: [], transport: next })

    if (inner?.every((each) => nameOf(each) !== undefined)) {
      const { layers, transport } = bottomOf(init)
      return read(url, init, next, { layers: [...inner, ...layers], transport })
    }
    return next(url, { ...init, fetch: sink(layer, init) as Options['fetch'] })
  })
