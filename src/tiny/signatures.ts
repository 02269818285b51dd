// These follow the plan of client/signatures.ts.
import type { Refusing, Unless } from '../client/misplaced.js'
import type { Open, OrGuess, Parsed, Tupled } from '../client/shapes.js'
import type { Parse } from '../client/types.js'
import type {
  PlainTinyClientOptions,
  PlainTinyOptions,
  TinyClientOptions,
  TinyOptions,
  TinyTuple,
} from './types.js'

type Outcome<Data, IsTuple> = IsTuple extends true ? TinyTuple<Data> : Data

type Shaped<Data, IsTuple, Guess, GuessInTuple> = IsTuple extends true
  ? TinyTuple<OrGuess<Data, GuessInTuple>>
  : OrGuess<Data, Guess>

/** No value has this type. It has the compiler infer `Method` from a stream, and then refuse it. */
type NoStreamsInTiny<Method> = { getReader?: Method; [Symbol.asyncIterator]?: Method } & {
  '~None': never
}

/** Any payload but one that is known to be a stream, so a wrapper can pass on one of any type. */
type Sendable<Payload, Method> = unknown extends Method
  ? Payload | null | undefined
  : [Method] extends [(...args: never[]) => unknown]
    ? NoStreamsInTiny<Method>
    : Payload | null | undefined

/** A number in first place is an id to the full client, and text is a url to both. */
type Leading<Payload> = unknown extends Payload
  ?
      | (object & { getReader?: never; [Symbol.asyncIterator]?: never })
      | Record<string, unknown>
      | boolean
      | null
      | undefined
  : Exclude<Payload, string | number> | null | undefined

/**
 * Refuses a header that may be `undefined`, which would be sent as text. The options' own type
 * can't, since it takes any value that an interface describes. `Header` is inferred from the others.
 */
type Defined<Header> = [Header] extends [string]
  ? unknown
  : { headers?: Record<string, Header> & Record<string, string> }

export interface Read<Result, IsTuple, Default> {
  /** Sends a request with no payload. */
  <R = Default, Header = string>(
    url?: string | URL,
    options?: PlainTinyOptions & Defined<Header>,
  ): Promise<Outcome<Open<R, Default>, IsTuple>>
  /** Sends a request to the base. */
  <R = Default, Header = string>(
    options: PlainTinyOptions & Defined<Header>,
  ): Promise<Outcome<Open<R, Default>, IsTuple>>
  /** Gives the result that `parse` and `array` ask for. */
  <
    R = Default,
    Reader extends Parse | undefined = undefined,
    Flag extends boolean | undefined = undefined,
    After = unknown,
    Guess = unknown,
    GuessInTuple = unknown,
    Header = string,
  >(
    ...args: [
      ...url: (string | URL | undefined)[],
      options:
        | (TinyOptions & Defined<Header> & { parse?: Reader; array?: Flag; after?: After })
        | undefined,
    ]
  ): Promise<
    Shaped<Parsed<Reader, After, Result, R>, Tupled<Flag, Reader, IsTuple>, Guess, GuessInTuple>
  >
  /** With `array: true`, gives `[error, data]` and never rejects. */
  <R = Default, Header = string>(
    ...args: [
      ...url: (string | URL | undefined)[],
      options: TinyOptions & Defined<Header> & { array: true },
    ]
  ): Promise<TinyTuple<R>>
  /** With `array: false`, gives the data or rejects. */
  <R = Default, Header = string>(
    ...args: [
      ...url: (string | URL | undefined)[],
      options: TinyOptions & Defined<Header> & { array: false },
    ]
  ): Promise<R>
  /** Takes any options, and gives the result as the declared type. */
  <R = Default, Header = string>(
    options: TinyOptions & Defined<Header>,
  ): Promise<Outcome<Open<R, Default>, IsTuple>>
  // `Parameters<typeof api.get>` sees only this signature, so it takes either form of a call.
  /** The same, at a url. */
  <
    R = Default,
    First extends string | URL | undefined | object = string | URL | undefined,
    Header = string,
  >(
    url?: First extends string | URL | undefined ? First : TinyOptions & Defined<Header>,
    options?: First extends string | URL | undefined ? TinyOptions & Defined<Header> : never,
  ): Promise<Outcome<Open<R, Default>, IsTuple>>
}

export interface Write<Payload, Result, IsTuple, Default, Refused = never> {
  /**
   * Sends a payload to a url: as JSON, unless it is text, a form, a file or bytes.
   *
   * The first generic is the payload's type. For the result's, write `post<NewUser, User>(…)`,
   * `post<unknown, User>(…)` or `const user: User = await api.post(…)`.
   */
  <P = Payload, R = Default, Stream = unknown, Sign = unknown, Given = unknown, Header = string>(
    url: string | URL,
    payload?: Unless<Refused, Sendable<NoInfer<P>, Stream>, Sign, Given>,
    options?: PlainTinyOptions & Defined<Header>,
  ): Promise<Outcome<Open<R, Default>, IsTuple>>
  /**
   * Sends a payload to the base: as JSON, unless it is a form, a file or bytes.
   *
   * The first generic is the payload's type. For the result's, write `post<NewUser, User>(…)`,
   * `post<unknown, User>(…)` or `const user: User = await api.post(…)`.
   */
  <P = Payload, R = Default, Sign = unknown, Given = unknown, Header = string>(
    payload?: Unless<Refused, Leading<NoInfer<P>>, Sign, Given>,
    options?: PlainTinyOptions & Defined<Header>,
  ): Promise<Outcome<Open<R, Default>, IsTuple>>
  /** Gives the result that `parse` and `array` ask for. */
  <
    P = Payload,
    R = Default,
    Reader extends Parse | undefined = undefined,
    Flag extends boolean | undefined = undefined,
    After = unknown,
    Guess = unknown,
    GuessInTuple = unknown,
    Stream = unknown,
    Header = string,
  >(
    url: string | URL,
    payload: Sendable<NoInfer<P>, Stream>,
    options:
      | (TinyOptions & Defined<Header> & { parse?: Reader; array?: Flag; after?: After })
      | undefined,
  ): Promise<
    Shaped<Parsed<Reader, After, Result, R>, Tupled<Flag, Reader, IsTuple>, Guess, GuessInTuple>
  >
  /** The same, at the base. */
  <
    P = Payload,
    R = Default,
    Reader extends Parse | undefined = undefined,
    Flag extends boolean | undefined = undefined,
    After = unknown,
    Guess = unknown,
    GuessInTuple = unknown,
    Header = string,
  >(
    payload: Leading<NoInfer<P>>,
    options:
      | (TinyOptions & Defined<Header> & { parse?: Reader; array?: Flag; after?: After })
      | undefined,
  ): Promise<
    Shaped<Parsed<Reader, After, Result, R>, Tupled<Flag, Reader, IsTuple>, Guess, GuessInTuple>
  >
  /**
   * With `array: true`, gives `[error, data]` and never rejects. The generics are `<Payload,
   * Result>`.
   */
  <P = Payload, R = Default, Stream = unknown, Header = string>(
    url: string | URL,
    payload: Sendable<NoInfer<P>, Stream>,
    options: TinyOptions & Defined<Header> & { array: true },
  ): Promise<TinyTuple<R>>
  /** The same, at the base. */
  <P = Payload, R = Default, Header = string>(
    payload: Leading<NoInfer<P>>,
    options: TinyOptions & Defined<Header> & { array: true },
  ): Promise<TinyTuple<R>>
  /** With `array: false`, gives the data or rejects. The generics are `<Payload, Result>`. */
  <P = Payload, R = Default, Stream = unknown, Header = string>(
    url: string | URL,
    payload: Sendable<NoInfer<P>, Stream>,
    options: TinyOptions & Defined<Header> & { array: false },
  ): Promise<R>
  /** The same, at the base. */
  <P = Payload, R = Default, Header = string>(
    payload: Leading<NoInfer<P>>,
    options: TinyOptions & Defined<Header> & { array: false },
  ): Promise<R>
  /** Takes any options after a payload, and gives the result as the declared type. */
  <P = Payload, R = Default, Header = string>(
    payload: Leading<NoInfer<P>>,
    options: (TinyOptions & Defined<Header>) | undefined,
  ): Promise<Outcome<Open<R, Default>, IsTuple>>
  // This goes by the first argument, so that an error is about the payload wherever it stands.
  /** The same, at a url. */
  <
    P = Payload,
    R = Default,
    First extends string | object | boolean | null | undefined = string | URL,
    Stream = unknown,
    Sign = unknown,
    Given = unknown,
    Header = string,
  >(
    url?: First extends string | URL ? First : Unless<Refused, Leading<NoInfer<P>>, Sign, First>,
    payload?: First extends string | URL
      ? Unless<Refused, Sendable<NoInfer<P>, Stream>, Sign, Given>
      : TinyOptions & Defined<Header>,
    options?: First extends string | URL ? TinyOptions & Defined<Header> : never,
  ): Promise<Outcome<Open<R, Default>, IsTuple>>
}

/** Shows `request` what a client's calls give. It exists in types alone. */
export interface TinyReads<IsTuple, Default> {
  '~TinyReads': { isTuple: IsTuple; data: NoInfer<Default> }
}

/** The smallest client. Any lower-case property is an HTTP method. */
export type TinyFetcher<
  Payload = unknown,
  Result = unknown,
  IsTuple = false,
  Default = Result,
> = Record<'get' | 'head', Read<Result, IsTuple, Default>> &
  Record<'post' | 'put' | 'patch' | 'options', Write<Payload, Result, IsTuple, Default>> &
  Record<'delete', Write<Payload, Result, IsTuple, Default, Refusing<Payload>>> &
  Record<Lowercase<string>, Write<Payload, Result, IsTuple, Default>> &
  Partial<Record<'then', undefined>> &
  TinyReads<IsTuple, Default>

/** `fetcher(base?, options?)` or `fetcher(options?)`. */
export interface CreateTinyFetcher {
  /**
   * Makes the smallest client, which is for JSON from one API. `fetchlet` takes the same calls, and
   * has what this one lacks.
   *
   * @example
   * const api = fetcher('https://api.example.com/v1', { headers: { 'x-api-key': key } })
   * const user = await api.get<User>('/users/1')
   */
  <Payload = unknown, Result = unknown, Header = string>(
    base?: string | URL,
    options?: PlainTinyClientOptions & Defined<Header>,
  ): TinyFetcher<Payload, Result>
  /**
   * Makes a client whose calls give what `parse` and `array` ask for.
   *
   * @example
   * const csv = await fetcher(base, { parse: 'text' }).get('/export')
   */
  <
    Payload = unknown,
    Result = unknown,
    Reader extends Parse | undefined = undefined,
    Flag extends boolean | undefined = undefined,
    After = unknown,
    Header = string,
  >(
    ...args: [
      ...base: (string | URL | undefined)[],
      options: TinyClientOptions &
        Defined<Header> & { parse?: Reader; array?: Flag; after?: After },
    ]
  ): TinyFetcher<
    Payload,
    Result,
    Tupled<Flag, Reader, false>,
    Parsed<Reader, After, Result, Result>
  >
  /**
   * Makes a client whose calls give `[error, data]` and never reject.
   *
   * @example
   * const [error, user] = await fetcher<NewUser, User>(base, { array: true }).get('/users/1')
   */
  <Payload = unknown, Result = unknown, Header = string>(
    ...args: [
      ...base: (string | URL | undefined)[],
      options: TinyClientOptions & Defined<Header> & { array: true },
    ]
  ): TinyFetcher<Payload, Result, true>
  /**
   * Takes any options, and makes a client whose calls give the declared type.
   *
   * @example
   * const users = fetcher<NewUser, User>({ base, headers: { 'x-api-key': key } })
   */
  <Payload = unknown, Result = unknown, Header = string>(
    base: string | URL | (TinyClientOptions & Defined<Header>) | undefined,
    options?: TinyClientOptions & Defined<Header>,
  ): TinyFetcher<Payload, Result>
}
