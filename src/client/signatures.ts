// A call with no `parse` or `array` takes the first signatures, which are what an editor shows. The
// next one infers those options. But TypeScript infers no type parameter once the caller gives one, so
// `api.get<User>(…)` needs a signature for each way in which they change the result.
//
// Three things keep errors and hover texts short:
// - No rest parameter is a union, for each member would be listed as a signature. `...url` stands for
//   a url that may be left out.
// - A call that fits no signature is reported against the last, so that one is plain.
// - Small types are written out, because an editor shows an alias by its name.
import type { AfterUrl, Refusing, Unless } from './misplaced.js'
import type { Open, OrGuess, Parsed, Tupled } from './shapes.js'
import type { Decoded, Options, Parse, PlainOptions, Tuple } from './types.js'

export type Outcome<Data, IsTuple> = IsTuple extends true ? Tuple<Data> : Data

/** Each branch has a guess of its own, or a tuple would be taken for the data. */
type Shaped<Data, IsTuple, Guess, GuessInTuple> = IsTuple extends true
  ? Tuple<OrGuess<Data, GuessInTuple>>
  : OrGuess<Data, Guess>

/** `get` and `head`: `(url?, options?)`. */
export interface ReadMethod<Result, IsTuple, Default> {
  /** Sends a request with no payload. A number in the url's place is an id. */
  <R = Default>(
    url?: string | URL | number | bigint,
    options?: PlainOptions,
  ): Promise<Outcome<Open<R, Default>, IsTuple>>
  /** Sends a request to the base. */
  <R = Default>(options: PlainOptions): Promise<Outcome<Open<R, Default>, IsTuple>>
  /** Gives the result that `parse` and `array` ask for. */
  <
    R = Default,
    Reader extends Parse | undefined = undefined,
    Flag extends boolean | undefined = undefined,
    After = unknown,
    Guess = unknown,
    GuessInTuple = unknown,
  >(
    ...args: [
      ...url: (string | URL | number | bigint | undefined)[],
      options: Options & { parse?: Reader; array?: Flag; after?: After },
    ]
  ): Promise<
    Shaped<Parsed<Reader, After, Result, R>, Tupled<Flag, Reader, IsTuple>, Guess, GuessInTuple>
  >
  /** With `parse: false`, gives the `Response`. */
  <_R = Default>(
    ...args: [
      ...url: (string | URL | number | bigint | undefined)[],
      options: Options & { parse: false; array?: undefined; after?: undefined },
    ]
  ): Promise<Outcome<Response, IsTuple>>
  /** With `array: true`, gives `[error, data]` and never rejects. */
  <R = Default>(
    ...args: [
      ...url: (string | URL | number | bigint | undefined)[],
      options: Options & { array: true } & (
          | { parse?: 'json' | undefined }
          | { after: readonly unknown[] }
        ),
    ]
  ): Promise<Tuple<R>>
  /** With `array: false`, gives the data or rejects. */
  <R = Default>(
    ...args: [
      ...url: (string | URL | number | bigint | undefined)[],
      options: Options & { array: false } & (
          | { parse?: 'json' | undefined }
          | { after: readonly unknown[] }
        ),
    ]
  ): Promise<R>
  /** With an `array` that is known only at run time, gives either. */
  <R = Default>(
    ...args: [
      ...url: (string | URL | number | bigint | undefined)[],
      options: Options & { array: boolean } & (
          | { parse?: 'json' | undefined }
          | { after: readonly unknown[] }
        ),
    ]
  ): Promise<Outcome<R, boolean>>
  /**
   * A generic hides which reader `parse` names. Leave it out, and the result has the reader's type.
   */
  <_R = Default>(
    ...args: [
      ...url: (string | URL | number | bigint | undefined)[],
      options: Options & { parse: Exclude<Parse, 'json'>; after?: undefined },
    ]
  ): Promise<Decoded>
  /** Takes any options, and gives the result as the declared type. */
  <R = Default>(options: Options | undefined): Promise<Outcome<Open<R, Default>, IsTuple>>
  // `Parameters<typeof api.get>` sees only this signature, so it takes either form of a call.
  /** The same, at a url. */
  <
    R = Default,
    First extends string | URL | number | bigint | undefined | object =
      | string
      | URL
      | number
      | bigint
      | undefined,
  >(
    url?: First extends string | URL | number | bigint | undefined ? First : Options,
    options?: First extends string | URL | number | bigint | undefined ? Options : never,
  ): Promise<Outcome<Open<R, Default>, IsTuple>>
}

/** What counts as a url in first place can't be the payload there. */
type Leading<Payload, Target> = unknown extends Payload
  ? Exclude<object | number | boolean | null | undefined, Target>
  : Exclude<Payload, Target> | undefined

type WritesToUrl<Payload, IsTuple, Default> =
  /**
   * Sends a payload to a url: as JSON, unless fetch can send it as it is.
   *
   * The first generic is the payload's type. For the result's, write `post<NewUser, User>(…)`,
   * `post<unknown, User>(…)` or `const user: User = await api.post(…)`.
   */
  <P = Payload, R = Default>(
    url: string | URL,
    payload?: NoInfer<P> | null,
    options?: PlainOptions,
  ) => Promise<Outcome<Open<R, Default>, IsTuple>>

type WritesToBase<Payload, IsTuple, Default> =
  /**
   * Sends a payload to the base: as JSON, unless fetch can send it as it is.
   *
   * The first generic is the payload's type. For the result's, write `post<NewUser, User>(…)`,
   * `post<unknown, User>(…)` or `const user: User = await api.post(…)`.
   */
  <P = Payload, R = Default>(
    payload?: Leading<NoInfer<P>, string | URL>,
    options?: PlainOptions,
  ) => Promise<Outcome<Open<R, Default>, IsTuple>>

interface Writes<Target, Payload, Result, IsTuple, Default> {
  /** Gives the result that `parse` and `array` ask for. */
  <
    P = Payload,
    R = Default,
    Reader extends Parse | undefined = undefined,
    Flag extends boolean | undefined = undefined,
    After = unknown,
    Guess = unknown,
    GuessInTuple = unknown,
    Url extends Target[] = Target[],
    Sign = unknown,
  >(
    ...args: [
      ...url: Url,
      payload: AfterUrl<NoInfer<P> | null | undefined, Url, Sign>,
      options: (Options & { parse?: Reader; array?: Flag; after?: After }) | undefined,
    ]
  ): Promise<
    Shaped<Parsed<Reader, After, Result, R>, Tupled<Flag, Reader, IsTuple>, Guess, GuessInTuple>
  >
  /** With `parse: false`, gives the `Response`. */
  <P = Payload, _R = Default, Url extends Target[] = Target[], Sign = unknown>(
    ...args: [
      ...url: Url,
      payload: AfterUrl<NoInfer<P> | null | undefined, Url, Sign>,
      options: Options & { parse: false; array?: undefined; after?: undefined },
    ]
  ): Promise<Outcome<Response, IsTuple>>
  /**
   * With `array: true`, gives `[error, data]` and never rejects. The generics are `<Payload,
   * Result>`.
   */
  <P = Payload, R = Default, Url extends Target[] = Target[], Sign = unknown>(
    ...args: [
      ...url: Url,
      payload: AfterUrl<NoInfer<P> | null | undefined, Url, Sign>,
      options: Options & { array: true } & (
          | { parse?: 'json' | undefined }
          | { after: readonly unknown[] }
        ),
    ]
  ): Promise<Tuple<R>>
  /** With `array: false`, gives the data or rejects. The generics are `<Payload, Result>`. */
  <P = Payload, R = Default, Url extends Target[] = Target[], Sign = unknown>(
    ...args: [
      ...url: Url,
      payload: AfterUrl<NoInfer<P> | null | undefined, Url, Sign>,
      options: Options & { array: false } & (
          | { parse?: 'json' | undefined }
          | { after: readonly unknown[] }
        ),
    ]
  ): Promise<R>
}

type WritesEither<Target, Payload, Default> =
  /** With an `array` that is known only at run time, gives either. */
  <P = Payload, R = Default>(
    ...args: [
      ...url: Target[],
      payload: NoInfer<P> | null | undefined,
      options: Options & { array: boolean } & (
          | { parse?: 'json' | undefined }
          | { after: readonly unknown[] }
        ),
    ]
  ) => Promise<Outcome<R, boolean>>

interface OtherWrites<Target, Payload, IsTuple, Default, Refused = never> {
  /**
   * Generics hide what `parse` or `array` says. Leave them out, and the result has its exact type.
   */
  <P = Payload, _R = Default>(
    url: Target,
    payload: NoInfer<P> | null | undefined,
    options: Options & ({ parse: Exclude<Parse, 'json'>; after?: undefined } | { array: boolean }),
  ): Promise<Decoded>
  /** The same, at the base. */
  <P = Payload, _R = Default, Sign = unknown>(
    payload: AfterUrl<Leading<NoInfer<P>, Target>, [], Sign>,
    options: Options | undefined,
  ): Promise<Decoded>
  // This goes by the first argument, so that an error is about the payload wherever it stands.
  /** Takes any options, and gives the result as the declared type. */
  <P = Payload, R = Default, First = Target, Sign = unknown, Given = unknown>(
    url: First extends Target ? First : Unless<Refused, Leading<NoInfer<P>, Target>, Sign, First>,
    payload?: [First] extends [Target] ? Unless<Refused, NoInfer<P> | null, Sign, Given> : Options,
    options?: [First] extends [Target] ? Options : never,
  ): Promise<Outcome<Open<R, Default>, IsTuple>>
}

/** Every other method: `(url?, payload?, options?)`. */
export interface WriteMethod<Payload, Result, IsTuple, Default>
  extends WritesToUrl<Payload, IsTuple, Default>,
    WritesToBase<Payload, IsTuple, Default>,
    Writes<string | URL, Payload, Result, IsTuple, Default>,
    WritesEither<string | URL, Payload, Default>,
    OtherWrites<string | URL, Payload, IsTuple, Default> {}

interface Deletes<Target, Payload, IsTuple, Default> {
  /** Sends DELETE to a url or an id. Options come third: `api.delete(url, undefined, options)`. */
  <P = Payload, R = Default, Sign = unknown, Given = unknown>(
    url: Target,
    payload?: Unless<Refusing<Payload>, NoInfer<P> | null, Sign, Given>,
    options?: PlainOptions,
  ): Promise<Outcome<Open<R, Default>, IsTuple>>
  /** Sends DELETE to the base. Options come second: `api.delete(undefined, options)`. */
  <P = Payload, R = Default, Sign = unknown, Given = unknown, UrlSign = unknown>(
    payload?: AfterUrl<
      Unless<Refusing<Payload>, Leading<NoInfer<P>, Target>, Sign, Given>,
      [],
      UrlSign
    >,
    options?: PlainOptions,
  ): Promise<Outcome<Open<R, Default>, IsTuple>>
}

/** `delete`: `(url?, payload?, options?)`, where a number in first place is an id. */
export interface DeleteMethod<Payload, Result, IsTuple, Default>
  extends Deletes<string | URL | number | bigint, Payload, IsTuple, Default>,
    Writes<string | URL | number | bigint, Payload, Result, IsTuple, Default>,
    OtherWrites<string | URL | number | bigint, Payload, IsTuple, Default, Refusing<Payload>> {}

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
