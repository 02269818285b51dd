import { contextOf, withContext } from '../client/context.js'
import { send } from '../client/send.js'
import type { Middleware, MiddlewareInit, Next } from '../client/types.js'

/** An `init` under which `layer` runs just before fetch, below those that sank before it. */
export const sink = (layer: Middleware, init: MiddlewareInit): MiddlewareInit => {
  const context = contextOf(init)
  const sunk = [...(context?.sunk ?? []), layer]
  const run = send(...sunk, (url, last) =>
    ((last.fetch ?? context?.transport ?? fetch) as Next)(url, last),
  )
  return withContext(init, {
    sunk,
    fetch: (url, last) =>
      run(
        url,
        withContext(last, { sunk: [], fetch: undefined }, { fetch: last.fetch ?? init.fetch }),
      ),
  })
}
