import type { Declared, Options, Plain } from '../client/types.js'

/**
 * The options of `fetchlet/tiny`: the full client's, less `use` and `body`, and with simpler
 * values.
 */
export interface TinyOptions extends Omit<Options, 'use' | 'body' | 'headers' | 'query'> {
  /** Added to the client's headers. */
  headers?: Headers | Record<string, string> | [string, string][] | Declared | undefined
  /** Added to the client's query. A nullish value is skipped. */
  query?:
    | Record<string, string | number | boolean | bigint | null | undefined>
    | (Declared & { getAll?: never })
    | undefined
  /** Give middleware to `chain`, as the `fetch` option. */
  use?: undefined
  /** Pass a body as the payload. */
  body?: undefined
}

/** Options that leave the type of the result as it is. */
export type PlainTinyOptions = TinyOptions & Plain

/** The options of a client. A content type there would spoil its forms, and be lost on JSON. */
export interface TinyClientOptions extends TinyOptions {
  headers?:
    | (TinyOptions['headers'] & { 'content-type'?: never; 'Content-Type'?: never } & object)
    | undefined
}

export type PlainTinyClientOptions = TinyClientOptions & Plain

export type TinyError = Error & { status?: number; response?: Response; [field: string]: unknown }
export type TinyTuple<Data> = [error: TinyError, data: undefined] | [error: undefined, data: Data]
