/**
 * Decoded data that users' code meets where no generic can describe it: a callback's argument, as
 * in `after: [(page) => page.items]`. With `unknown`, every such callback would need a cast.
 */
// biome-ignore lint/suspicious/noExplicitAny: for public signatures alone, as explained above
export type Decoded = any

type QueryValue = string | number | boolean | bigint | URL | Date | null | undefined

/** Query parameters. An array repeats its key; `undefined` and `null` remove a default. */
export type Query = URLSearchParams | Record<string, QueryValue | readonly QueryValue[]>

/**
 * An interface has no index signature, so it is no `Record`. This lets it in. A literal's values
 * are still checked, because TypeScript checks them against the union's other members.
 */
export interface Declared {
  valueOf(): object
  [Symbol.iterator]?: never
  [Symbol.toStringTag]?: never
  [Symbol.hasInstance]?: never
}

/** How to read a successful response: a body reader's name, or `false` for the `Response`. */
export type Parse = 'json' | 'text' | 'blob' | 'arrayBuffer' | 'formData' | false

/** Transforms a result. If it returns nothing, the result stays as it is. */
export type Handler = (data: Decoded) => unknown

/** Sends a request on to the next middleware, and at last to fetch. */
export type Next = (url: string, init: MiddlewareInit) => Promise<Response>

/** Wraps a request. It may change it, call `next` several times, or answer by itself. */
export type Middleware = (url: string, init: MiddlewareInit, next: Next) => Promise<Response>

/** Options of particular runtimes, for programs whose `RequestInit` does not declare them. */
interface RuntimeOptions {
  /** Cloudflare Workers' request properties. */
  cf?: unknown
  /** An undici dispatcher, in Node. */
  dispatcher?: unknown
  /** Next.js's caching options. */
  next?: unknown
}

type FetchOptions = Omit<RequestInit, 'headers' | 'method'> &
  Omit<RuntimeOptions, keyof RequestInit>

/** The same options, where `undefined` stands for none even under `exactOptionalPropertyTypes`. */
type OrUndefined<Given> = { [Name in keyof Given]?: Given[Name] | undefined }

/** Options for a client or a call. Those that fetchlet does not know reach fetch. */
export interface Options extends OrUndefined<FetchOptions>, OwnOptions {}

interface OwnOptions {
  /** Put in front of each relative url. */
  base?: string | URL | undefined
  /** Added to the client's headers. A nullish value removes the header. */
  headers?:
    | RequestInit['headers']
    | Record<string, QueryValue | readonly QueryValue[]>
    | readonly (readonly [string, QueryValue])[]
    | Declared
    | undefined
  /** Added to the client's query. An array repeats its key; a nullish value removes a default. */
  query?: Query | Declared | undefined
  /** `false` sends the payload untouched, never as JSON. */
  encode?: boolean | undefined
  /** How to read the body, or `false` for the `Response`. By default the content type decides. */
  parse?: Parse | undefined
  /** Handlers that transform a successful result, in order. A call's list replaces the client's. */
  after?: readonly Handler[] | undefined
  /** `true` resolves to `[error, data]` and never rejects. */
  array?: boolean | undefined
  /** Middleware around the request, outermost first. The client's list wraps the call's. */
  use?: readonly Middleware[] | undefined
  /** Replaces the global fetch, which is otherwise looked up at each call. */
  fetch?:
    | ((url: string, init: RequestInit & { headers: Headers }) => Response | Promise<Response>)
    | undefined
}

/**
 * No `parse` and no `array`. No value fits the second member, which makes an editor offer the
 * readers.
 */
export type Plain = { parse?: undefined; array?: undefined } | { parse: Parse; array: never }

/** Options that leave the type of the result as it is. */
export type PlainOptions = Options & Plain

/** The merged options of one call, as middleware and fetch get them. */
export interface MiddlewareInit extends FetchOptions, OwnOptions {
  query?: Query | undefined
  /** In upper case. */
  method: string
  /** This call's own copy, free to change. */
  headers: Headers
}

/** The rejection for a response that is not ok. A JSON object's fields are merged onto it. */
export interface HttpError<Body = unknown> extends Error {
  /** The request's method, unless the body has a field of that name. */
  method: string
  /** The request's url without its query and credentials, unless the body has such a field. */
  url: string
  /** The HTTP status code. */
  status: number
  /** The response, with its body still unread. */
  response: Response
  /** The decoded body, or its text when it can't be parsed. */
  body: Body
  [field: string]: unknown
}

/** Any failure of a call. Only an HTTP error has `status`, `response` and `body`. */
export type FetcherError = Error & Partial<HttpError>

/** The outcome of a call under `array: true`. It narrows on `if (error)`. */
export type Tuple<Data> = [error: FetcherError, data: undefined] | [error: undefined, data: Data]
