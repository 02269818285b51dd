// These follow the plan of signatures.ts. Options may stand in the base's place, and a call that
// has none in either place takes the first signature.
import type { HasHandlers } from './shapes.js'
import type { Fetcher } from './signatures.js'
import type { Decoded, Options, Parse, PlainOptions } from './types.js'

/** The result of a client's calls: the type that its `parse` names, if it names just one. */
type Reading<Reader, After, Result> =
  HasHandlers<After> extends true
    ? Result
    : [Reader] extends [undefined]
      ? Result
      : [Reader] extends [false]
        ? Response
        : [Reader] extends ['text']
          ? string
          : [Reader] extends ['blob']
            ? Blob
            : [Reader] extends ['arrayBuffer']
              ? ArrayBuffer
              : [Reader] extends ['formData']
                ? FormData
                : Result

/** `fetcher(base?, options?)` or `fetcher(options?)`. */
export interface CreateFetcher {
  /**
   * Makes a client, on which any property in lower or upper case is an HTTP method.
   *
   * @example
   * const api = fetcher('https://api.example.com/v1', { headers: { 'x-api-key': key } })
   * const user = await api.get<User>('/users/1')
   */
  <Payload = unknown, Result = unknown>(
    base?: string | URL | PlainOptions,
    options?: PlainOptions,
  ): Fetcher<Payload, Result>
  /**
   * Makes a client whose calls give `[error, data]` and never reject.
   *
   * @example
   * const [error, user] = await fetcher(base, { array: true }).get<User>('/users/1')
   */
  <
    Payload = unknown,
    Result = unknown,
    Reader extends Parse | undefined = 'json' | undefined,
    After = unknown,
  >(
    base: string | URL | undefined | (Options & { array: true; parse?: Reader; after?: After }),
    options?: Options & { array: true; parse?: Reader; after?: After },
  ): Fetcher<Payload, Result, true, Reading<Reader, After, Result>>
  /**
   * Makes a client whose calls give what `parse` asks for.
   *
   * @example
   * const photo = await fetcher(base, { parse: 'blob' }).get('/users/1/photo')
   */
  <
    Payload = unknown,
    Result = unknown,
    Reader extends Parse | undefined = 'json' | undefined,
    After = unknown,
  >(
    base: string | URL | undefined | (Options & { array?: false; parse?: Reader; after?: After }),
    options?: Options & { array?: false; parse?: Reader; after?: After },
  ): Fetcher<Payload, Result, false, Reading<Reader, After, Result>>
  /**
   * Makes a client whose calls give text.
   *
   * @example
   * const csv = await fetcher(base, { parse: 'text' }).get('/export')
   */
  <Payload = unknown, Result = unknown>(
    base:
      | string
      | URL
      | undefined
      | (Options & { parse: 'text'; array?: false; after?: undefined }),
    options?: Options & { parse: 'text'; array?: false; after?: undefined },
  ): Fetcher<Payload, Result, false, string>
  /**
   * Makes a client whose calls give the `Response`.
   *
   * @example
   * const { headers } = await fetcher(base, { parse: false }).get('/users')
   */
  <Payload = unknown, Result = unknown>(
    base: string | URL | undefined | (Options & { parse: false; array?: false; after?: undefined }),
    options?: Options & { parse: false; array?: false; after?: undefined },
  ): Fetcher<Payload, Result, false, Response>
  /**
   * Makes a client whose calls give what `parse` asks for. Leave the generics out, and the result
   * has its exact type.
   *
   * @example
   * const photo = await fetcher(base, { parse: 'blob' }).get('/users/1/photo')
   */
  <Payload = unknown, Result = unknown>(
    base:
      | string
      | URL
      | undefined
      | (Options & { parse: Exclude<Parse, 'json'>; array?: false; after?: undefined }),
    options?: Options & { parse: Exclude<Parse, 'json'>; array?: false; after?: undefined },
  ): Fetcher<Payload, Result, false, Blob & ArrayBuffer & FormData>
  /**
   * Makes a client whose calls give `[error, data]`. Leave the generics out, and the data has its
   * exact type.
   *
   * @example
   * const [error, csv] = await fetcher(base, { parse: 'text', array: true }).get('/export')
   */
  <Payload = unknown, Result = unknown>(
    base: string | URL | undefined | (Options & { array: true }),
    options?: Options & { array: true },
  ): Fetcher<Payload, Result, true, Decoded>
  /**
   * Makes a client whose `array` is known only at run time.
   *
   * @example
   * const connect = (array: boolean) => fetcher(base, { array })
   */
  <
    Payload = unknown,
    Result = unknown,
    Reader extends Parse | undefined = 'json' | undefined,
    After = unknown,
  >(
    base: string | URL | undefined | (Options & { array: boolean; parse?: Reader; after?: After }),
    options?: Options & { array: boolean; parse?: Reader; after?: After },
  ): Fetcher<Payload, Result, boolean, Reading<Reader, After, Result>>
  /**
   * Makes a client whose `array` is known only at run time. Leave the generics out, and the data
   * has its exact type.
   *
   * @example
   * const connect = (array: boolean) => fetcher(base, { array, parse: 'blob' })
   */
  <Payload = unknown, Result = unknown>(
    base:
      | string
      | URL
      | undefined
      | (Options & { parse: Exclude<Parse, 'json'>; array: boolean; after?: undefined }),
    options?: Options & { parse: Exclude<Parse, 'json'>; array: boolean; after?: undefined },
  ): Fetcher<Payload, Result, boolean, Decoded>
  /**
   * Takes any options, and makes a client whose calls give the declared type.
   *
   * @example
   * const connect = (options: Options) => fetcher<NewUser, User>(base, options)
   */
  <Payload = unknown, Result = unknown>(
    base?: string | URL | Options,
    options?: Options,
  ): Fetcher<Payload, Result>
}
