import { send } from '../client/send.js'
import type { Middleware, Next, Options } from '../client/types.js'

/**
 * A value for a client's `fetch` option, and no general fetch: it needs the `init` that a client
 * makes.
 */
export type Chain = (url: string, init: RequestInit & { headers: Headers }) => Promise<Response>

/**
 * Runs middleware, in the order given, in a client's `fetch` option.
 *
 * @param last What sends the request in the end. Default: the global fetch, looked up at each call.
 * @example
 * const api = fetcher(base, { fetch: chain([retry(), timeout(5000)]) })
 */
export const chain = (layers: readonly Middleware[], last?: Options['fetch']): Chain =>
  send(
    // The tiny client passes on a `URL` as it is, and middleware expects text. `cache` and `dedupe`
    // must see the fetch that follows, since it may add a credential.
    (url, init, next) => next(`${url}`, { ...init, fetch: last ?? fetch }),
    ...layers,
    (url, init) => ((init.fetch ?? last ?? fetch) as Next)(url, init),
  ) as Chain
