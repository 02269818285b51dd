// Finds out which of a call's options nothing reads.
import { layersOf, marksOf } from '../client/context.js'
import type { Middleware, MiddlewareInit, Next } from '../client/types.js'

/**
 * Hands on an `init` that notes which options are read. Copying it, as a spread does, is no read.
 */
const watch = (init: MiddlewareInit, unread: Set<unknown>): MiddlewareInit => {
  let beingCopied: string | symbol | undefined
  return new Proxy(init, {
    getOwnPropertyDescriptor(target, name) {
      beingCopied = name
      return Reflect.getOwnPropertyDescriptor(target, name)
    },
    get(target, name) {
      if (name !== beingCopied) unread.delete(name)
      beingCopied = undefined
      return Reflect.get(target, name)
    },
  })
}

/** The client's `send`, with each layer watched. */
const sendWatched = (layers: readonly Middleware[], unread: Set<unknown>): Next =>
  Object.assign<Next, object>(
    (url, init) =>
      (layers[0] as Middleware)(url, watch(init, unread), sendWatched(layers.slice(1), unread)),
    { $: layers },
  )

/**
 * Sends a request through the layers of `next`, and takes the names that they read out of `unread`.
 */
export const sendAndWatch = (
  url: string,
  init: MiddlewareInit,
  next: Next,
  unread: Set<unknown>,
): Promise<Response> => {
  // `cache` and others may run the inner layers with a `send` of their own. So each of the user's
  // layers is wrapped, or what it reads would go unnoticed.
  const watched = new Map<Middleware, Middleware>()
  const carry = (layer: Middleware): Middleware => {
    if (!marksOf(layer) && !watched.has(layer))
      watched.set(layer, (url, init, next) => layer(url, watch(init, unread), next))
    return watched.get(layer) ?? layer
  }
  const layers = (layersOf(next) ?? []).map(carry)
  return sendWatched(layers, unread)(url, { ...init, use: init.use && [...init.use].map(carry) })
}
