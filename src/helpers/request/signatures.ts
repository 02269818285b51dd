// TypeScript infers no type parameter once the caller gives one, so `request<User>(…)` needs a
// signature for each way in which the client or the call makes a tuple.
import type { AnyFlag, AnyReader, OrGuess, Parsed, Shaping, Tupled } from '../../client/shapes.js'
import type { Outcome } from '../../client/signatures.js'
import type { Options, PlainOptions, Tuple } from '../../client/types.js'

/** A client of either tier, by what its calls give. */
type Giving<IsTuple, Default> =
  | { '~Reads': { isTuple: IsTuple; data: Default } }
  | { '~TinyReads': { isTuple: IsTuple; data: Default } }

type Url = string | URL | number | bigint

/** `request(api, method, url, payload?, options?)`. Its generic is the result's type. */
export interface SendRequest {
  /**
   * Makes a call whose method is held in a variable, in any letter case.
   *
   * @example
   * const user = await request<User>(api, method, '/users/1', payload, { signal })
   */
  <Result = unknown, Default = unknown>(
    api: Giving<false, Default>,
    method: string,
    url: Url,
    payload?: unknown,
    options?: PlainOptions,
  ): Promise<OrGuess<Default, Result>>
  /**
   * Makes a call whose method is held in a variable, and gives `[error, data]` as the client does.
   *
   * @example
   * const [error, user] = await request<User>(fetcher(base, { array: true }), method, '/users/1')
   */
  <Result = unknown, Default = unknown>(
    api: Giving<true, Default>,
    method: string,
    url: Url,
    payload?: unknown,
    options?: PlainOptions,
  ): Promise<Tuple<OrGuess<Default, Result>>>
  /**
   * Makes a call whose method is held in a variable, and gives `[error, data]`.
   *
   * @example
   * const [error, user] = await request<User>(api, method, '/users/1', payload, { array: true })
   */
  <Result = unknown, Default = unknown>(
    api: Giving<boolean, Default>,
    method: string,
    url: Url,
    payload: unknown,
    options: Options & { array: true; parse?: 'json' | undefined },
  ): Promise<Tuple<OrGuess<Default, Result>>>
  /**
   * Makes a call whose method is held in a variable, and gives the data or rejects.
   *
   * @example
   * const user = await request<User>(api, method, '/users/1', payload, { array: false })
   */
  <Result = unknown, Default = unknown>(
    api: Giving<boolean, Default>,
    method: string,
    url: Url,
    payload: unknown,
    options: Options & { array: false; parse?: 'json' | undefined },
  ): Promise<OrGuess<Default, Result>>
  /**
   * Makes a call whose method is held in a variable, and gives what `parse` and `array` ask for.
   *
   * @example
   * const response = await request(api, method, '/users/1', payload, { parse: false })
   */
  <
    Result = unknown,
    Default = unknown,
    IsTuple = false,
    Reader extends AnyReader = undefined,
    Flag extends AnyFlag = undefined,
    After = unknown,
  >(
    api: Giving<IsTuple, Default>,
    method: string,
    url: Url,
    payload: unknown,
    options: (Options & Shaping<Reader, Flag, After>) | undefined,
  ): Promise<
    Outcome<Parsed<Reader, After, Result, OrGuess<Default, Result>>, Tupled<Flag, Reader, IsTuple>>
  >
  /**
   * Makes a call with any options on a client that has `array: true`.
   *
   * @example
   * const send = (options: Options) => request(fetcher({ array: true }), method, base, {}, options)
   */
  <Result = unknown>(
    api: Giving<true, unknown>,
    method: string,
    url: Url,
    payload?: unknown,
    options?: Options,
  ): Promise<Tuple<Result>>
  /**
   * Makes a call with any options, and gives the result as the declared type.
   *
   * @example
   * const send = (options: Options) => request<User>(api, method, '/users/1', payload, options)
   */
  <Result = unknown>(
    api: { get: unknown },
    method: string,
    url: Url,
    payload?: unknown,
    options?: Options,
  ): Promise<Result>
}
