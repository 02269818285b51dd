import type { Middleware, Next } from './types.js'

/**
 * What a middleware finds in `this`: the layers that `next` will run, of which the last calls fetch.
 * It is no argument, because a middleware that calls itself may have a fourth of its own.
 */
export type Inner = readonly Middleware[]

/** Sends a request through each layer in turn. The last one answers. */
export const send =
  (layer?: Middleware, ...inner: Inner): Next =>
  (url, init) =>
    (layer as Middleware).call(inner, url, init, send(...inner))
