import type { Middleware, Next } from './types.js'

/** Sends a request through each layer in turn. The last one answers. `layersOf` reads `$`. */
export const send = (layer?: Middleware, ...inner: Middleware[]): Next =>
  Object.assign<Next, object>((url, init) => (layer as Middleware)(url, init, send(...inner)), {
    $: [layer, ...inner],
  })
