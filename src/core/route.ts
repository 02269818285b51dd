// Which fetch a request ends in, what lies on the way there, and how a layer moves down that way.

import { send } from '../client/send.js'
import type { Middleware, MiddlewareInit, Next, Options } from '../client/types.js'
import { contextOf, layersOf } from './context.js'
import { isShareable } from './shareable.js'

/** The last layer of `toFetch`, and of any fetch that is made here. */
export const callFetch: Middleware = (url, init) =>
  ((init.fetch ?? contextOf(init)?.transport ?? fetch) as Next)(url, init)

/** The last of a list of layers is the one that calls fetch. These are the others. */
export const beforeFetch = (layers: readonly Middleware[]): Middleware[] => layers.slice(0, -1)

/** Whether a `next` or a fetch is known to hold a layer that may depend on who is calling. */
export const holdsUnshareable = (run: object | undefined): boolean =>
  !beforeFetch(layersOf(run) ?? []).every(isShareable)

const insert = (layer: Middleware, layers: readonly Middleware[]): Next =>
  send(...beforeFetch(layers), layer, layers.at(-1) as Middleware)

/**
 * Sends a request on, with a fetch that runs `layer` after all that the request's own fetch holds.
 */
export const sinkIntoFetch = (
  layer: Middleware,
  url: string,
  init: MiddlewareInit,
  next: Next,
): Promise<Response> => {
  const restoreFetch: Middleware = (url, last, next) => next(url, { ...last, fetch: init.fetch })
  const held = layersOf(init.fetch) ?? [restoreFetch, callFetch]
  return next(url, { ...init, fetch: insert(layer, held) as Options['fetch'] })
}

/** Sends a request on, and runs `layer` after the layers of `next`, just before fetch. */
export const sink: typeof sinkIntoFetch = (layer, url, init, next) => {
  const layers = layersOf(next)
  return layers ? insert(layer, layers)(url, init) : sinkIntoFetch(layer, url, init, next)
}
