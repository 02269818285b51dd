import { send } from '../../client/send.js'
import type { Middleware, MiddlewareInit, Next, Options } from '../../client/types.js'
import { check } from '../../core/check.js'
import { callFetch, holdsUnshareable } from '../../core/route.js'
import { shareable } from '../../core/shareable.js'
import { bodyOf } from './body.js'

export interface ToFetchOptions {
  /** Middleware around each request, outermost first. */
  use: readonly Middleware[]
  /** `bearer` and `basic` send their credentials to this origin alone. No url is joined to it. */
  base?: string | URL | undefined
  /** What sends the request in the end. Default: the global fetch as it is now. */
  fetch?: Options['fetch']
}

export type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>

const isRequest = (value: unknown): value is Request => !!(value as Request | undefined)?.clone

/** In Node a Request's signal stops following the caller's once the Request has been collected. */
const requestsBySignal = /* @__PURE__ */ new WeakMap<AbortSignal, Request>()

/** What an `init` or a Request states. As in fetch, getters and inherited fields count. */
const optionsOf = (source: object): Record<string, unknown> => {
  const options: Record<string, unknown> = {}
  // A subclass may hide the standard's names from `in`, and an SDK may add names of its own.
  for (const holder of [Request.prototype, source]) {
    for (const name in holder) {
      const value = (source as typeof options)[name]
      // A Request has defaults such as `redirect: 'follow'`, which layers would take for the
      // caller's choice. And fetch refuses `mode: 'navigate'`.
      const isUnstated =
        isRequest(source) &&
        (typeof value === 'function' || ['cors', 'follow', 'navigate'].includes(value as string))
      if (value !== undefined && !isUnstated) options[name] = value
    }
  }
  return options
}

/**
 * Makes a plain `fetch` of some middleware, for an SDK or as the global one.
 *
 * @example
 * const patientFetch = toFetch({ use: [retry(), timeout(5000)] })
 */
export const toFetch = (options: ToFetchOptions): Fetch => {
  // The global fetch is read now. The result may be installed in its place, and would then call
  // itself.
  const { use, base, fetch: transport = fetch, ...unknown } = { ...options }
  check(
    Array.isArray(use) &&
      [...use, transport].every((each) => typeof each === 'function') &&
      !Object.keys(unknown).length,
    'toFetch: expected { use: [middleware], base?, fetch? }',
  )

  const prepare = async (
    input: string | URL | Request,
    given: RequestInit | undefined,
    next: Next,
  ): Promise<Response> => {
    const stated = {
      ...(isRequest(input) && optionsOf(input)),
      ...optionsOf(given ?? {}),
    } as Partial<MiddlewareInit>
    const init = {
      ...stated,
      method: `${stated.method ?? 'GET'}`.toUpperCase(),
      headers: new Headers(stated.headers),
      // A client passes its own options along, with this very function as `fetch`. They are
      // replaced, or it would call itself.
      base: base ?? stated.base,
      use,
      fetch: options.fetch,
      parse: false as const,
      $: { transport },
    }
    for (const each of [input, given])
      if (isRequest(each) && each.signal) requestsBySignal.set(each.signal, each)
    // Read before the wait below, since the caller may change a `URL` right after the call.
    const url = isRequest(input) ? input.url : `${input}`
    const carrier = isRequest(given) || given?.body != null ? given : input
    if (isRequest(carrier)) init.body = await bodyOf(carrier)
    return next(url, init)
  }
  // A client's `cache` looks at these layers to see whether it may answer in their place.
  const first = holdsUnshareable(transport) ? prepare : shareable(prepare as Middleware)
  return send(first as Middleware, ...use, callFetch) as Fetch
}
