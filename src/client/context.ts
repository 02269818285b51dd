// All that the client and the add-ons tell each other is declared here. It is kept under one key,
// `$`, which the module and CommonJS copies of the package both know.
import type { Middleware, MiddlewareInit, Next, Options, Parse } from './types.js'

export type OnUpload = (loaded: number, total: number) => void

export type OnDownload = (loaded: number, head: { headers: Headers }) => void

/** A call's state. It travels in `init`, and a layer hands a changed copy to those inside it. */
export interface Context {
  /** How the client will read the response. A layer may wrap it. A copy of the context has none. */
  parse?: ((response: Response, parse?: Parse) => Promise<unknown>) | undefined
  /** What stands for the global fetch, which under `toFetch` may be the middleware itself. */
  transport?: Next
  /** When the nearest `timeout` runs out, in ms since 1970. */
  deadline?: number
  /** The `tick` at which the call joined its first `throttle`. */
  queuedAt?: number
  /** Gives up the call's place in a `throttle` for as long as `work` takes. */
  standAside?: <Value>(work: Promise<Value>) => Promise<Value>
  /** For a transport that has upload events of its own. */
  onUpload?: OnUpload
  /** For one that counts a download but gives it only whole. If this throws, the request ends. */
  onDownload?: OnDownload | undefined
  /** Tells an idle `timeout` that bytes are moving, though it has no response to read yet. */
  onActivity?: () => void
}

/** What is known of a middleware or a fetch. */
export interface Marks {
  /** Set by `shareable`. */
  name?: string
  /** A call's layer takes the place of the client's that has the same role. */
  role?: 'retry' | 'credentials' | 'timeout'
  /** What the layer does in that place. */
  run?: Middleware
  /** The most ms that a `timeout` allows a call. */
  limit?: number
  /** What a `retry` was made with, for a development client to check. */
  retryOptions?: { limit?: number; methods?: readonly string[] }
  /** For a fetch that is not held to a page's CORS rules. */
  isPrivileged?: boolean
}

/** The options that a client was made with, `base` among them, and what its kind adds. */
export interface Defaults extends Options {
  $?: {
    /** Makes another of its kind. A development client and a typed one have this. */
    create?: (defaults: Defaults) => object
    /** A development client's way to warn. */
    warn?: (slip: 'listStyle') => void
  }
}

export type Carrier<Value> = { $?: Value }

/** `undefined` for an `init` that a middleware has made from nothing, and where there is no client. */
export const contextOf = (init: object): Context | undefined => (init as Carrier<Context>).$

/**
 * An `init` for the inner layers, which can no longer count on the client to read their response.
 * No spreads, because V8 is slow to add fields to an object that begins with one.
 */
export const withContext = (
  init: MiddlewareInit & Carrier<Context>,
  changes?: Context,
  options?: Partial<MiddlewareInit>,
): MiddlewareInit =>
  Object.assign({}, init, options, {
    $: init.$ && Object.assign({}, init.$, changes, { parse: undefined }),
  })

export const deadlineOf = (init: object): number => contextOf(init)?.deadline ?? Infinity

export const marksOf = (marked: object): Marks | undefined => (marked as Carrier<Marks>).$

/**
 * The layers that a `next` will run, or that a fetch of `toFetch` or `chain` holds. The last of them
 * calls fetch. A user's own function tells none.
 */
export const layersOf = (run: object | undefined): readonly Middleware[] | undefined => {
  const layers = (run as Carrier<unknown> | undefined)?.$
  return Array.isArray(layers) ? layers : undefined
}

export const defaultsOf = (client: object): Defaults | undefined => (client as Carrier<Defaults>).$
