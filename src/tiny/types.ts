import type { AnyAfter, AnyFlag, AnyReader, Parsed, Shaping, Tupled } from '../client/signatures.js'
import type { Options } from '../client/types.js'

type Url = string | URL

/** The options of `fetchlet/tiny`: the full client's, less `use` and `body`, and with simpler values. */
export interface TinyOptions extends Omit<Options, 'use' | 'body' | 'headers' | 'query'> {
  /** Added to the client's headers. */
  headers?: Headers | Record<string, string> | [string, string][]
  /** Added to the client's query. A nullish value is skipped. */
  query?: Record<string, string | number | boolean | bigint | null | undefined> | undefined
  /** Only the full client has middleware. */
  use?: never
  /** Pass a body as the payload. */
  body?: never
}

/** A client's content type would spoil its forms, and be lost on JSON. */
type ClientOptions = TinyOptions & {
  headers?: { 'content-type'?: never; 'Content-Type'?: never } & object
}

export type TinyError = Error & { status?: number; response?: Response; [field: string]: unknown }
export type TinyTuple<Data> = [error: TinyError, data: undefined] | [error: undefined, data: Data]
type Outcome<Data, IsTuple> = Promise<NoInfer<IsTuple extends true ? TinyTuple<Data> : Data>>

/** Any object but a stream. */
type Whole = object & { getReader?: never; [Symbol.asyncIterator]?: never }
type Sendable<Payload> = unknown extends Payload
  ? Whole | Record<string, unknown> | string | number | boolean | null | undefined
  : Payload | null | undefined

/** A number in first place is an id to the full client, and text is a url to both. */
type Leading<Payload> = Exclude<Sendable<Payload>, string | number>

export interface Read<Result, IsTuple, Default> {
  /** Sends a request with no payload. */
  <
    R = Default,
    Reader extends AnyReader = undefined,
    Flag extends AnyFlag = undefined,
    After extends AnyAfter = AnyAfter,
  >(
    ...args:
      | [url?: Url, options?: TinyOptions & Shaping<Reader, Flag, After>]
      | [options: TinyOptions & Shaping<Reader, Flag, After>]
  ): Outcome<Parsed<Reader, After, Result, R>, Tupled<Flag, Reader, IsTuple>>
  /** With `array: true`, gives `[error, data]` and never rejects. */
  <R = Default>(...args: ReadArguments<{ array: true }>): Outcome<R, true>
  /** With `array: false`, gives the data or rejects. */
  <R = Default>(...args: ReadArguments<{ array: false }>): Outcome<R, false>
  /** Sends a request with no payload, and gives its result as the declared type. */
  <R = Default>(
    ...args: [url?: Url, options?: TinyOptions | undefined] | [options: TinyOptions]
  ): Outcome<R, IsTuple>
}

type ReadArguments<Given> =
  [url: Url, options: TinyOptions & Given] | [options: TinyOptions & Given]
type WriteArguments<Payload, Given> =
  | [url: Url, payload: Sendable<NoInfer<Payload>>, options: TinyOptions & Given]
  | [payload: Leading<NoInfer<Payload>>, options: TinyOptions & Given]

export interface Write<Payload, Result, IsTuple, Default> {
  /** Sends a payload to a url: as JSON, unless it is text, a form, a file or bytes. */
  <
    P = Payload,
    R = Default,
    Reader extends AnyReader = undefined,
    Flag extends AnyFlag = undefined,
    After extends AnyAfter = AnyAfter,
  >(
    url: Url,
    payload?: Sendable<NoInfer<P>>,
    options?: TinyOptions & Shaping<Reader, Flag, After>,
  ): Outcome<Parsed<Reader, After, Result, R>, Tupled<Flag, Reader, IsTuple>>
  /** Sends a payload to the base: as JSON, unless it is a form, a file or bytes. */
  <
    P = Payload,
    R = Default,
    Reader extends AnyReader = undefined,
    Flag extends AnyFlag = undefined,
    After extends AnyAfter = AnyAfter,
  >(
    payload?: Leading<NoInfer<P>>,
    options?: TinyOptions & Shaping<Reader, Flag, After>,
  ): Outcome<Parsed<Reader, After, Result, R>, Tupled<Flag, Reader, IsTuple>>
  /** With `array: true`, gives `[error, data]` and never rejects. */
  <P = Payload, R = Default>(...args: WriteArguments<P, { array: true }>): Outcome<R, true>
  /** With `array: false`, gives the data or rejects. */
  <P = Payload, R = Default>(...args: WriteArguments<P, { array: false }>): Outcome<R, false>
  /** Sends a payload, and gives the result as the declared type. */
  <P = Payload, R = Default>(
    ...args:
      | [url: Url, payload?: Sendable<NoInfer<P>>, options?: TinyOptions | undefined]
      | [payload?: Leading<NoInfer<P>>, options?: TinyOptions | undefined]
  ): Outcome<R, IsTuple>
}

/** The smallest client. Any lower-case property is an HTTP method. */
export type TinyFetcher<
  Payload = unknown,
  Result = unknown,
  IsTuple = false,
  Default = Result,
> = Record<'get' | 'head', Read<Result, IsTuple, Default>> &
  Record<
    'post' | 'put' | 'patch' | 'delete' | 'options',
    Write<Payload, Result, IsTuple, Default>
  > &
  Record<Lowercase<string>, Write<Payload, Result, IsTuple, Default>> &
  Partial<Record<'then', undefined>>

type Arguments<Given> =
  [base: Url | undefined, options: ClientOptions & Given] | [options: ClientOptions & Given]

/** `fetcher(base?, options?)` or `fetcher(options?)`. */
export interface CreateTinyFetcher {
  /** Makes the smallest client. */
  <
    Payload = unknown,
    Result = unknown,
    Reader extends AnyReader = undefined,
    Flag extends AnyFlag = undefined,
    After extends AnyAfter = AnyAfter,
  >(
    ...args: [base?: Url] | Arguments<Shaping<Reader, Flag, After>>
  ): TinyFetcher<
    Payload,
    Result,
    Tupled<Flag, Reader, false>,
    Parsed<Reader, After, Result, Result>
  >
  /** Makes a client whose calls give `[error, data]` and never reject. */
  <Payload = unknown, Result = unknown>(
    ...args: Arguments<{ array: true }>
  ): TinyFetcher<Payload, Result, true>
  /** Makes the smallest client. */
  <Payload = unknown, Result = unknown>(...args: Arguments<unknown>): TinyFetcher<Payload, Result>
}
