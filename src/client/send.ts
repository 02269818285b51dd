import type { Middleware, Next } from './types.js'

/** Sends a request through each layer in turn. The last one answers. */
export const send =
  (layer?: Middleware, ...inner: Middleware[]): Next =>
  (url, init) =>
    (layer as Middleware)(url, init, Object.assign(send(...inner), { $: inner }))
