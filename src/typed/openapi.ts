// Reads the `paths` that openapi-typescript generates.
import type { Declared, Options } from '../client/types.js'
import type { MadeOf } from '../helpers/fields/index.js'
import type { Readable, Writable } from './markers.js'
import type { Empty, IsAnything, Option } from './operation.js'

/** A field that may be left out, or `never`, which is how the generator writes "none". */
type Field<Type, Name extends string> = Name extends keyof Type ? NonNullable<Type[Name]> : never

type Parameter<Op, Place extends string> = Field<Field<Op, 'parameters'>, Place>

// The generator writes a file as a string, and a date too.
type Sendable<Value, Also> = Value extends string
  ? string extends Value
    ? string | Also
    : Value
  : Value extends object
    ? { [Key in keyof Value]: Sendable<Value[Key], Also> }
    : Value

type Fields<Schema, Also> =
  IsAnything<Schema> extends true ? unknown : MadeOf<Sendable<Writable<Schema>, Also>>

/** What `asJson` gives. */
export interface AsJson<Value> {
  toJSON(): Value
}

/** Left to itself, the client sends a string as text, and `null` as no body. */
type JsonPayload<Schema> =
  IsAnything<Schema> extends true
    ? object | number | boolean
    : Schema extends string | null
      ? AsJson<Schema>
      : Schema

/** What the client sends as each content type. */
type Payload<Content, Type = keyof Content> = Type extends keyof Content
  ? Type extends `${string}json${string}`
    ? JsonPayload<Writable<Content[Type]>>
    : Type extends '*/*'
      ? Writable<Content[Type]>
      : Type extends `multipart/form-data${string}`
        ? FormData & Fields<Content[Type], Blob | Date>
        : Type extends `application/x-www-form-urlencoded${string}`
          ? URLSearchParams & Fields<Content[Type], Date>
          : string | Blob | ArrayBuffer | ArrayBufferView | ReadableStream
  : never

type JsonType = `${string}${'/' | '+' | '-' | '.'}json${'' | `;${string}` | `-${number}`}` | '*/*'

/** What the client decodes from each content type. */
type Decoded<Content, Type = keyof Content> = Type extends keyof Content
  ? Type extends JsonType
    ? Readable<Content[Type]>
    : Type extends `text/${string}` | `${string}${'/' | '+'}xml${'' | `;${string}`}`
      ? string
      : Blob
  : never

/** `Wanted` picks among several media types. */
type Body<Described, Wanted = unknown> = [Field<Described, 'content'>] extends [never]
  ? undefined
  : keyof Field<Described, 'content'> extends never
    ? undefined
    : [Extract<keyof Field<Described, 'content'>, Wanted>] extends [never]
      ? unknown
      : Decoded<Field<Described, 'content'>, Extract<keyof Field<Described, 'content'>, Wanted>>

type Success = 200 | 201 | 202 | 203 | 204 | 205 | 206 | 207 | 208 | 226 | '2XX'

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9
type ToNumber<Text> = Text extends `${infer Value extends number}` ? Value : never
/** Every status of a failure, spelt out so that a test of `status` narrows. */
export type FailureStatus = ToNumber<`${3 | 4 | 5}${Digit}${Digit}`>
type InRange<Range> = Range extends `${infer First}XX`
  ? ToNumber<`${First}${Digit}${Digit}`>
  : never

type Result<Responses, Wanted, Codes = keyof Responses & Success> = [Codes] extends [never]
  ? 'default' extends keyof Responses
    ? Body<Responses['default'], Wanted>
    : unknown
  : Codes extends keyof Responses
    ? Body<Responses[Codes], Wanted>
    : never

type Described<
  Responses,
  Code = Exclude<keyof Responses, Success | 'default'>,
> = Code extends keyof Responses
  ? {
      status: Code extends number ? Code : Exclude<InRange<Code>, keyof Responses>
      body: Body<Responses[Code]>
    }
  : never

/** The failures that are described, and then all the others. */
type Failure<Responses> =
  | Described<Responses>
  | {
      status: Exclude<FailureStatus, keyof Responses | InRange<keyof Responses>>
      body: 'default' extends keyof Responses ? Body<Responses['default']> : unknown
    }

/** At run time, a path with no braces and a `/:` would pass for a pattern of the router's. */
type NoParams<Url> = Url extends `${string}${'/' | '.'}:${string}`
  ? { params: false }
  : { params?: undefined }

type Params<Op, Url> = [Parameter<Op, 'path'>] extends [never]
  ? NoParams<Url>
  : Option<'params', Parameter<Op, 'path'>>

type Query<Op> = [Parameter<Op, 'query'>] extends [never]
  ? { query?: undefined }
  : Option<'query', Sendable<Parameter<Op, 'query'>, Date>, Pairs>

/**
 * `URLSearchParams`, as it is. One method stands for it, or its `sort` and `size` would pass for
 * parameters.
 */
type Pairs = Pick<URLSearchParams, 'getAll'>

/** `Headers`, as it is. The compiler can't see which names it holds. */
type HeaderList = Pick<Headers, 'append' | 'has'>

type HeaderValue = string | number | boolean | Date | null | undefined

type HeaderOption<Op> = [Parameter<Op, 'header'>] extends [never]
  ? { headers?: Options['headers'] }
  : Option<
      'headers',
      Sendable<Parameter<Op, 'header'>, Date> &
        (Record<string, HeaderValue | readonly HeaderValue[]> | Declared),
      HeaderList
    >

/** An `Operation` from the generator's type for one. */
export interface FromOpenApi<Op, Url = string> {
  options: Params<Op, Url> & Query<Op> & HeaderOption<Op>
  payload: [Field<Op, 'requestBody'>] extends [never]
    ? undefined
    : Payload<Field<Field<Op, 'requestBody'>, 'content'>>
  isPayloadRequired: Op extends { requestBody: Empty } ? true : false
  result: Result<Field<Op, 'responses'>, unknown>
  json: Result<Field<Op, 'responses'>, JsonType>
  failure: Failure<Field<Op, 'responses'>>
}

/** The urls that have a method. */
export type OpenApiUrl<Paths, Method extends string> = {
  [Url in keyof Paths]: Paths[Url] extends Record<Method, Empty> ? Url : never
}[keyof Paths] &
  string
