// `parse` and `array` shape a call's result, and the first overloads infer them. But TypeScript infers
// no type parameter once the caller gives one, so the others spell out the common cases for
// `api.get<User>(…)`. Overloads are joined with `extends`, because an intersection drops those that
// differ only inside a union of rest tuples.
import type { Decoded, Handler, Options, Parse, Tuple } from './types.js'

type Url = string | URL
type Id = number | bigint

// NoInfer: a result's type is declared by a generic, never guessed from where the result goes.
type Outcome<Data, IsTuple> = Promise<NoInfer<IsTuple extends true ? Tuple<Data> : Data>>

interface Bodies {
  text: string
  blob: Blob
  arrayBuffer: ArrayBuffer
  formData: FormData
}

/** What a value of `parse` gives. Handlers in `after` may return anything, so they opt out. */
export type Parsed<Reader, After, Result, Default> = [Reader] extends [undefined]
  ? Default
  : 'json' extends Reader
    ? Result
    : HasHandlers<After> extends false
      ? Reader extends keyof Bodies
        ? Bodies[Reader]
        : Reader extends false
          ? Response
          : Default
      : Result

/** Whether a call gives a tuple. A value typed as `Options` says nothing, so the client decides.
 * `undefined` is tested first, because without `strict` it extends `boolean`. */
export type Tupled<Flag, Reader, IsTuple> = Parse extends Reader
  ? IsTuple
  : Flag extends undefined
    ? IsTuple
    : Flag extends boolean
      ? Flag
      : IsTuple

/** Options that show the compiler their `parse`, `array` and `after`. */
export type Shaping<Reader, Flag, After> = { parse?: Reader; array?: Flag; after?: After }
export type AnyReader = Parse | undefined
export type AnyFlag = boolean | undefined
/** The last member is no value. It tells "not given" from a list where, without `strict`, `undefined` can't. */
export type AnyAfter = readonly Handler[] | undefined | { '~None': never }

export type HasHandlers<After> = [After] extends [undefined]
  ? false
  : [After] extends [readonly unknown[]]
    ? true
    : false

/** Options that leave the result's type to its generic. */
type Declaring = { parse?: 'json' | undefined } | { after: readonly Handler[] }
type Flagged<Flag> = { array: Flag } & Declaring
type Raw = { parse: false; array?: undefined; after?: undefined }
type Reading = { parse: Exclude<Parse, 'json'>; after?: undefined }

type ReadArguments<Given> =
  [url: Url | Id | undefined, options: Options & Given] | [options: Options & Given]

/** `get` and `head`: `(url?, options?)`. */
export interface ReadMethod<Result, IsTuple, Default> {
  /** Sends a request with no payload. A number in the url's place is an id. */
  <
    R = Default,
    Reader extends AnyReader = undefined,
    Flag extends AnyFlag = undefined,
    After extends AnyAfter = AnyAfter,
  >(
    ...args:
      | [url?: Url | Id | undefined, options?: (Options & Shaping<Reader, Flag, After>) | undefined]
      | [options: Options & Shaping<Reader, Flag, After>]
  ): Outcome<Parsed<Reader, After, Result, R>, Tupled<Flag, Reader, IsTuple>>
  /** With `parse: false`, gives the `Response`. */
  <_R = Default>(...args: ReadArguments<Raw>): Outcome<Response, IsTuple>
  /** With `array: true`, gives `[error, data]` and never rejects. */
  <R = Default>(...args: ReadArguments<Flagged<true>>): Outcome<R, true>
  /** With `array: false`, gives the data or rejects. */
  <R = Default>(...args: ReadArguments<Flagged<false>>): Outcome<R, false>
  /** With an `array` that is known only at run time, gives either. */
  <R = Default>(...args: ReadArguments<Flagged<boolean>>): Outcome<R, boolean>
  /** A generic hides which reader `parse` names. Leave it out, and the result has the reader's type. */
  <_R = Default>(...args: ReadArguments<Reading>): Promise<Decoded>
  /** Sends a request with no payload, and gives its result as the declared type. */
  <R = Default>(
    ...args:
      | [url?: Url | Id | undefined, options?: Options | undefined]
      | [options?: Options | undefined]
  ): Outcome<R, IsTuple>
}

/** What counts as a url in first place can't be the payload there. */
type Leading<Payload, Target> = unknown extends Payload
  ? Exclude<object | number | boolean | null | undefined, Target>
  : Exclude<Payload, Target> | undefined

type WriteArguments<Target, Payload, Given> =
  | [url: Target, payload: NoInfer<Payload> | null | undefined, options: Options & Given]
  | [payload: Leading<NoInfer<Payload>, Target>, options: Options & Given]

interface Writes<Target, Payload, Result, IsTuple, Default> {
  /** Sends a payload to a url: as JSON, unless fetch can send it as it is. */
  <
    P = Payload,
    R = Default,
    Reader extends AnyReader = undefined,
    Flag extends AnyFlag = undefined,
    After extends AnyAfter = AnyAfter,
  >(
    url: Target,
    payload?: NoInfer<P> | null,
    options?: Options & Shaping<Reader, Flag, After>,
  ): Outcome<Parsed<Reader, After, Result, R>, Tupled<Flag, Reader, IsTuple>>
  /** Sends a payload to the base: as JSON, unless fetch can send it as it is. */
  <
    P = Payload,
    R = Default,
    Reader extends AnyReader = undefined,
    Flag extends AnyFlag = undefined,
    After extends AnyAfter = AnyAfter,
  >(
    payload?: Leading<NoInfer<P>, Target>,
    options?: Options & Shaping<Reader, Flag, After>,
  ): Outcome<Parsed<Reader, After, Result, R>, Tupled<Flag, Reader, IsTuple>>
  /** With `parse: false`, gives the `Response`. */
  <P = Payload, _R = Default>(...args: WriteArguments<Target, P, Raw>): Outcome<Response, IsTuple>
  /** With `array: true`, gives `[error, data]` and never rejects. */
  <P = Payload, R = Default>(...args: WriteArguments<Target, P, Flagged<true>>): Outcome<R, true>
  /** With `array: false`, gives the data or rejects. */
  <P = Payload, R = Default>(...args: WriteArguments<Target, P, Flagged<false>>): Outcome<R, false>
}

type WritesEither<Payload, Default> =
  /** With an `array` that is known only at run time, gives either. */
  <P = Payload, R = Default>(
    ...args: WriteArguments<Url, P, Flagged<boolean>>
  ) => Outcome<R, boolean>

type Second<First, Target, Payload> = [First] extends [Target]
  ? [payload: NoInfer<Payload> | null | undefined]
  : []

interface OtherWrites<Target, Payload, IsTuple, Default> {
  /** Generics hide what `parse` or `array` says. Leave them out, and the result has its exact type. */
  <P = Payload, _R = Default>(
    ...args:
      | WriteArguments<Target, P, Reading | { array: boolean }>
      | [payload: Leading<NoInfer<P>, Target>, options: Options | undefined]
  ): Promise<Decoded>
  // A call that fits no overload is reported against the last. This one goes by the first argument,
  // so the report is about the payload wherever it stands. The union has it spell the field's name.
  /** Sends a payload to a url, and gives the result as the declared type. */
  <P = Payload, R = Default, First = Target>(
    ...args:
      | [
          first: First extends Target ? First : Leading<NoInfer<P>, Target>,
          ...Second<First, Target, P>,
        ]
      | [
          first: First extends Target ? First : Leading<NoInfer<P>, Target>,
          ...Second<First, Target, P>,
          options: Options | undefined,
        ]
  ): Outcome<R, IsTuple>
}

/** Every other method: `(url?, payload?, options?)`. */
export interface WriteMethod<Payload, Result, IsTuple, Default>
  extends Writes<Url, Payload, Result, IsTuple, Default>,
    WritesEither<Payload, Default>,
    OtherWrites<Url, Payload, IsTuple, Default> {}

/** Options that nobody means as a payload. */
type Misplaced = Options &
  (
    | { query: object }
    | { headers: object }
    | { signal: AbortSignal }
    | { use: object }
    | { array: boolean }
  )

/** `delete`: `(url?, payload?, options?)`, where a number in first place is an id. */
export interface DeleteMethod<Payload, Result, IsTuple, Default>
  extends Writes<Url | Id, Payload, Result, IsTuple, Default>,
    OtherWrites<Url | Id, Payload, IsTuple, Default> {
  /**
   * @deprecated These options stand in the payload's place, so they would be sent as the body.
   * Write `api.delete(url, undefined, options)`.
   */
  <P = Payload, R = Default>(
    ...args: unknown extends P
      ? [url: Url | Id, options: Misplaced] | [options: Misplaced]
      : [never]
  ): Outcome<R, IsTuple>
}

/** Shows `extend` and `typed` what a client's calls give. It exists in types alone. */
export interface Reads<IsTuple, Default> {
  '~Reads': { isTuple: IsTuple; data: NoInfer<Default> }
}

type InEitherCase<Name extends string> = Name | Uppercase<Name>
type StandardMethod = 'post' | 'put' | 'patch' | 'options' | 'trace' | 'query'
type WebDavMethod = 'propfind' | 'proppatch' | 'mkcol' | 'copy' | 'move' | 'lock' | 'unlock'

/**
 * A client. Any property in lower or upper case is an HTTP method.
 * `Default` is the result of a call that sets no `parse`: the client's own `parse` changes it.
 */
export type Fetcher<
  Payload = unknown,
  Result = unknown,
  IsTuple extends boolean = false,
  Default = Result,
> = Record<InEitherCase<'get' | 'head'>, ReadMethod<Result, IsTuple, Default>> &
  Record<InEitherCase<'delete'>, DeleteMethod<Payload, Result, IsTuple, Default>> &
  Record<
    InEitherCase<StandardMethod | WebDavMethod>,
    WriteMethod<Payload, Result, IsTuple, Default>
  > &
  Record<Lowercase<string> | Uppercase<string>, WriteMethod<Payload, Result, IsTuple, Default>> &
  Partial<Record<'then', undefined>> &
  Reads<IsTuple, Default>
