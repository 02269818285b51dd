// All that the client and the add-ons tell each other is declared here. It is kept under one key,
// `$`, which the module and CommonJS copies of the package both know.
import type { Middleware, MiddlewareInit, Next, Options, Parse } from '../client/types.js'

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
  /** A transport that has upload events of its own calls this. */
  onUpload?: OnUpload | undefined
  /**
   * A transport that counts a download but gives it only whole calls this. A throw ends the
   * request.
   */
  onDownload?: OnDownload | undefined
  /** Tells an idle `timeout` that bytes are moving, though it has no response to read yet. */
  onActivity?: (() => void) | undefined
}

let ticks = 0

/**
 * A number above all that came before. It tells which of two things began first, where clocks tie.
 */
export const tick = (): number => ++ticks

/** What is known of a middleware or a fetch. */
export interface Marks {
  /** Set by `shareable`. */
  name?: string
  /** A call's layer takes the place of the client's that has the same role. */
  role?: 'retry' | 'credentials' | 'timeout'
  /** What the layer does in that place. */
  run?: Middleware
  /** The most ms that a `timeout` allows a call. An idle one has no such limit. */
  limit?: number
  /** What a `timeout` was made with. The development client checks this, and the next two. */
  ms?: number
  /** What a `retry` was made with. */
  retryOptions?: {
    limit?: number | undefined
    methods?: readonly string[] | undefined
    statuses?: readonly number[] | undefined
  }
  /** What tiny's `retry` or `timeout` is. It stands apart, since no other layer takes its place. */
  tiny?: Marks
  /** For a fetch that is not held to a page's CORS rules. */
  isPrivileged?: boolean
}

/** The options that a client was made with, `base` among them, and what its kind adds. */
export interface Defaults extends Options {
  $?: {
    /** Makes another of its kind. A development client and a typed one have this. */
    create?: (defaults: Defaults) => object
    /** A development client's way to warn. */
    warn?: ((slip: 'arrays' | 'shortListing') => void) | undefined
  }
}

export type Carrier<Value> = { $?: Value }

/**
 * `undefined` for an `init` that a middleware has made from nothing, and where there is no client.
 */
export const contextOf = (init: object): Context | undefined => (init as Carrier<Context>).$

type Listener = (...args: unknown[]) => void

/**
 * An `init` for the inner layers, which can no longer count on the client to read their response. A
 * listener among the changes is called before the outer layers' listener, and does not replace it.
 */
export const withContext = (
  init: MiddlewareInit & Carrier<Context>,
  changes: Context = {},
  options?: Partial<MiddlewareInit>,
): MiddlewareInit => {
  // No spreads, because V8 is slow to add fields to an object that begins with one.
  const $ = init.$ && Object.assign({}, init.$, changes, { parse: undefined })
  for (const name of ['onActivity', 'onDownload', 'onUpload'] as const) {
    const own = changes[name] as Listener | undefined
    const outer = own && (init.$?.[name] as Listener | undefined)
    if ($ && outer)
      $[name] = (...args: unknown[]) => {
        own(...args)
        outer(...args)
      }
  }
  return Object.assign({}, init, options, { $ })
}

/**
 * An `init` for the inner layers of one that will read the body itself. They must then hand on a
 * real body, and take no short cut that counts on the client reading it.
 */
export const asBodyReader = (init: MiddlewareInit): MiddlewareInit => withContext(init)

export const deadlineOf = (init: object): number => contextOf(init)?.deadline ?? Infinity

export const marksOf = (marked: object): Marks | undefined => (marked as Carrier<Marks>).$

/**
 * The layers that a `next` will run, or that a fetch of `toFetch` or `chain` holds. The last of
 * them calls fetch. A user's own function tells none.
 */
export const layersOf = (run: object | undefined): readonly Middleware[] | undefined => {
  const layers = (run as Carrier<unknown> | undefined)?.$
  return Array.isArray(layers) ? layers : undefined
}

export const defaultsOf = (client: object): Defaults | undefined => (client as Carrier<Defaults>).$
