// A client's generics are usually given, and then nothing is inferred: each value of `parse` and
// `array` needs an overload.
import type { Fetcher } from './signatures.js'
import type { Options } from './types.js'

/** The type that `parse` fixed, if it fixed one, or else the declared type. */
type Or<Fixed, Declared> = [Fixed] extends [never] ? Declared : Fixed

/** Handlers may return anything, so they opt out. */
type Reading<Reader> = { parse: Reader; after?: undefined }

type Arguments<Given> =
  [base: string | URL | undefined, options: Options & Given] | [options: Options & Given]

interface Create<Given, Fixed = never> {
  /** Makes a client whose calls give `[error, data]` and never reject. */
  <Payload = unknown, Result = unknown>(
    ...args: Arguments<Given & { array: true }>
  ): Fetcher<Payload, Result, true, Or<Fixed, Result>>
  /** Makes a client, on which any property in lower or upper case is an HTTP method. */
  <Payload = unknown, Result = unknown>(
    ...args: Arguments<Given & { array?: false }>
  ): Fetcher<Payload, Result, false, Or<Fixed, Result>>
  /** Makes a client whose `array` is known only at run time. */
  <Payload = unknown, Result = unknown>(
    ...args: Arguments<Given & { array: boolean }>
  ): Fetcher<Payload, Result, boolean, Or<Fixed, Result>>
}

type CreatePlain =
  /** Makes a client, on which any property in lower or upper case is an HTTP method. */
  <Payload = unknown, Result = unknown>(
    ...args:
      | [base?: string | URL | undefined, options?: Options | undefined]
      | [options?: Options | undefined]
  ) => Fetcher<Payload, Result>

/** `fetcher(base?, options?)` or `fetcher(options?)`. */
export interface CreateFetcher
  extends Create<Reading<false>, Response>,
    Create<Reading<'text'>, string>,
    Create<Reading<'blob'>, Blob>,
    Create<Reading<'arrayBuffer'>, ArrayBuffer>,
    Create<Reading<'formData'>, FormData>,
    Create<unknown>,
    CreatePlain {}
