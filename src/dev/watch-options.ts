// Finds out which of a call's options nothing reads.

import { is } from '../client/kinds.js'
import type { Middleware, MiddlewareInit, Next, Options } from '../client/types.js'
import { layersOf, marksOf } from '../core/context.js'
import { isKnownOption, mayReadAny, peerOptionsIn, warnOfPeerOption } from './check-options.js'
import { warn } from './warn.js'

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
const sendAndNote = (
  url: string,
  init: MiddlewareInit,
  next: Next,
  unread: Set<unknown>,
): Promise<Response> => {
  // `cache` and others may run the inner layers with a `send` of their own. So each of the user's
  // layers is wrapped, or what it reads would go unnoticed.
  const watched = new Map<Middleware, Middleware>()
  const carry = (layer: Middleware): Middleware => {
    if (layer && !marksOf(layer) && !watched.has(layer))
      watched.set(layer, (url, init, next) => layer(url, watch(init, unread), next))
    return watched.get(layer) ?? layer
  }
  const layers = (layersOf(next) ?? []).map(carry)
  return sendWatched(layers, unread)(
    url,
    init.use ? { ...init, use: [...init.use].map(carry) } : init,
  )
}

/**
 * Sends a request on, and warns of the options that nothing has read: another client's among `all`,
 * and the call's `own` if none of them is known.
 */
export const sendAndWatch = async (
  url: string,
  init: MiddlewareInit,
  next: Next,
  all: Options,
  own: Options,
): Promise<Response> => {
  const peers = peerOptionsIn(all)
  const names = is(/Object/, own) ? Object.keys(own) : []
  const strange = names.some(isKnownOption) ? [] : names
  const unread = new Set([...peers, ...strange])
  if (!unread.size) return next(url, init)

  // The request may never end, least of all under a `timeout` option that does nothing.
  if (!mayReadAny(all)) peers.forEach(warnOfPeerOption)
  try {
    return await sendAndNote(url, init, next, unread)
  } finally {
    peers.filter((name) => unread.has(name)).forEach(warnOfPeerOption)
    if (strange.length && strange.every((name) => unread.has(name))) warn('unknownOptions')
  }
}
