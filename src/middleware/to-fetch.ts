import { contextOf } from '../client/context.js'
import { send } from '../client/send.js'
import type { Middleware, MiddlewareInit, Next, Options } from '../client/types.js'
import { check } from '../core/check.js'

export interface ToFetchOptions {
  /** Middleware around each request, outermost first. */
  use: readonly Middleware[]
  /** `bearer` and `basic` send their credentials to this origin alone. No url is joined to it. */
  base?: string | URL | undefined
  /** What sends the request in the end. Default: the global fetch as it is now. */
  fetch?: Options['fetch']
}

export type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>

/** A request's body, from a copy: whole if it can be sent again, and else as the stream that it is. */
const bodyOf = async (request: Request): Promise<BodyInit | null> => {
  if (request.body === null || /^(GET|HEAD)$/.test(request.method)) return null
  const copy = request.clone()
  try {
    // Of all bodies, this mode refuses only one that was given as a stream.
    return new Request(copy, { method: 'POST', mode: 'no-cors', redirect: 'follow' }).blob()
  } catch {
    // React Native's polyfill has no `body`, and can't make a Blob of a form.
    return copy.body ?? (copy as { _bodyInit?: BodyInit })._bodyInit ?? null
  }
}

/** The middleware as a function that stands wherever the platform's `fetch` does. */
export const toFetch = (options: ToFetchOptions): Fetch => {
  check(Array.isArray(options?.use), 'toFetch: expected { use: [middleware] }')
  // Taken now, since the result may become the global.
  const transport = options.fetch ?? fetch
  const run = send(...options.use, (url, last) =>
    ((contextOf(last)?.fetch ?? last.fetch ?? transport) as Next)(url, last),
  )

  return async (input, given) => {
    const request = input as Request & Record<string, unknown>
    // A client that has this as its fetch passes its own options on, this very function among them.
    const init: Record<string, unknown> = {
      ...given,
      ...options,
      fetch: options.fetch,
      parse: false,
      $: { transport },
    }
    if (request.url) {
      for (const name in request) {
        // A default must not pass for the caller's choice, and no script can ask for `navigate`.
        const isOption =
          typeof request[name] !== 'function' &&
          !['cors', 'follow', 'navigate'].includes(request[name] as string)
        if (isOption && init[name] === undefined) init[name] = request[name]
      }
      init.body = given?.body ?? (await bodyOf(request))
    }
    init.method = `${init.method ?? 'GET'}`.toUpperCase()
    init.headers = new Headers(init.headers as HeadersInit)
    return run(request.url ?? `${input}`, init as object as MiddlewareInit)
  }
}
