// TypeScript infers no type parameter once the caller gives one. For `parse` and `array` to count
// beside explicit generics, each of their values needs an overload. The overloads are joined with
// `extends`, because an intersection drops those that differ only inside a union of rest tuples.
import type { Options, Parse, Tuple } from './types.js'

type Url = string | URL

// NoInfer: a result's type is declared by a generic, never guessed from where the result goes.
type Outcome<Data, IsTuple> = Promise<NoInfer<IsTuple extends true ? Tuple<Data> : Data>>

/** The type that `parse` fixed, if it fixed one, or else the declared type. */
type Or<Fixed, Declared> = [Fixed] extends [never] ? Declared : Fixed

/** The options that pick a reader's overloads. Handlers may return anything, so they opt out. */
type Reading<Reader> = { parse: Reader; after?: undefined }

/** A string in first place is the url, so it can't be the payload there. */
type Leading<Payload> = unknown extends Payload
  ? object | number | boolean | null | undefined
  : Exclude<Payload, Url> | undefined

type UrlAndOptions<Given> =
  [url: Url | undefined, options: Options & Given] | [options: Options & Given]

type WithPayload<Payload, Given> =
  | [url: Url, payload: Payload | null | undefined, options: Options & Given]
  | [payload: Leading<Payload>, options: Options & Given]

interface Read<Given, Result, IsTuple, Fixed = never> {
  <R = Result>(...args: UrlAndOptions<Given & { array: true }>): Outcome<Or<Fixed, R>, true>
  <R = Result>(...args: UrlAndOptions<Given & { array: false }>): Outcome<Or<Fixed, R>, false>
  <R = Result>(...args: UrlAndOptions<Given & { array?: never }>): Outcome<Or<Fixed, R>, IsTuple>
  <R = Result>(...args: UrlAndOptions<Given>): Outcome<Or<Fixed, R>, boolean>
}

/** `get` and `head`: `(url?, options?)`. */
export interface ReadMethod<Result, IsTuple, Default>
  extends Read<Reading<false>, unknown, IsTuple, Response>,
    Read<Reading<'text'>, unknown, IsTuple, string>,
    Read<Reading<'blob'>, unknown, IsTuple, Blob>,
    Read<Reading<'arrayBuffer'>, unknown, IsTuple, ArrayBuffer>,
    Read<Reading<'formData'>, unknown, IsTuple, FormData>,
    Read<{ parse: Parse }, Result, IsTuple>,
    Read<unknown, Default, IsTuple> {
  <R = Default>(url?: Url): Outcome<R, IsTuple>
}

interface Write<Given, Payload, Result, IsTuple, Fixed = never> {
  <P = Payload, R = Result>(
    ...args: WithPayload<NoInfer<P>, Given & { array: true }>
  ): Outcome<Or<Fixed, R>, true>
  <P = Payload, R = Result>(
    ...args: WithPayload<NoInfer<P>, Given & { array: false }>
  ): Outcome<Or<Fixed, R>, false>
  <P = Payload, R = Result>(
    ...args: WithPayload<NoInfer<P>, Given & { array?: never }>
  ): Outcome<Or<Fixed, R>, IsTuple>
  <P = Payload, R = Result>(...args: WithPayload<NoInfer<P>, Given>): Outcome<Or<Fixed, R>, boolean>
}

/** Every other method: `(url?, payload?, options?)`. */
export interface WriteMethod<Payload, Result, IsTuple, Default>
  extends Write<Reading<false>, Payload, unknown, IsTuple, Response>,
    Write<Reading<'text'>, Payload, unknown, IsTuple, string>,
    Write<Reading<'blob'>, Payload, unknown, IsTuple, Blob>,
    Write<Reading<'arrayBuffer'>, Payload, unknown, IsTuple, ArrayBuffer>,
    Write<Reading<'formData'>, Payload, unknown, IsTuple, FormData>,
    Write<{ parse: Parse }, Payload, Result, IsTuple>,
    Write<unknown, Payload, Default, IsTuple> {
  <P = Payload, R = Default>(url: Url, payload?: NoInfer<P> | null): Outcome<R, IsTuple>
  <P = Payload, R = Default>(payload?: Leading<NoInfer<P>>): Outcome<R, IsTuple>
}

type StandardMethod = 'post' | 'put' | 'patch' | 'delete' | 'options' | 'trace' | 'query'
type WebDavMethod = 'propfind' | 'proppatch' | 'mkcol' | 'copy' | 'move' | 'lock' | 'unlock'

/**
 * A client. Any lower-case property is an HTTP method.
 * `Default` is the result of a call that sets no `parse`: the client's own `parse` changes it.
 */
export type Fetcher<
  Payload = unknown,
  Result = unknown,
  IsTuple extends boolean = false,
  Default = Result,
> = Record<'get' | 'head', ReadMethod<Result, IsTuple, Default>> &
  Record<StandardMethod | WebDavMethod, WriteMethod<Payload, Result, IsTuple, Default>> &
  Record<Lowercase<string>, WriteMethod<Payload, Result, IsTuple, Default>> &
  Partial<Record<'then', undefined>>

interface Create<Given, Fixed = never> {
  <Payload = unknown, Result = unknown>(
    ...args: UrlAndOptions<Given & { array: true }>
  ): Fetcher<Payload, Result, true, Or<Fixed, Result>>
  <Payload = unknown, Result = unknown>(
    ...args: UrlAndOptions<Given & { array?: false }>
  ): Fetcher<Payload, Result, false, Or<Fixed, Result>>
  <Payload = unknown, Result = unknown>(
    ...args: UrlAndOptions<Given>
  ): Fetcher<Payload, Result, boolean, Or<Fixed, Result>>
}

/** `fetcher(base?, options?)` or `fetcher(options?)`. */
export interface CreateFetcher
  extends Create<Reading<false>, Response>,
    Create<Reading<'text'>, string>,
    Create<Reading<'blob'>, Blob>,
    Create<Reading<'arrayBuffer'>, ArrayBuffer>,
    Create<Reading<'formData'>, FormData>,
    Create<unknown> {
  <Payload = unknown, Result = unknown>(base?: Url): Fetcher<Payload, Result>
}
