// Reads the `paths` that openapi-typescript generates.
import type { Options } from '../client/types.js'
import type { MadeOf } from '../helpers/brackets.js'
import type { Empty, Option } from './operation.js'

/** A field that may be left out, or `never`, which is how the generator writes "none". */
type Field<Type, Name extends string> = Name extends keyof Type ? NonNullable<Type[Name]> : never

type Parameter<Op, Place extends string> = Field<Field<Op, 'parameters'>, Place>

// The generator writes a file as a string, and a date too.
type Sendable<Value> = Value extends string
  ? string extends Value
    ? string | Blob | Date
    : Value
  : Value extends object
    ? { [Key in keyof Value]: Sendable<Value[Key]> }
    : Value

type Fields<Schema> = unknown extends Schema ? unknown : MadeOf<Sendable<Schema>>

/** What the client sends as each content type. */
type Payload<Content, Type = keyof Content> = Type extends keyof Content
  ? Type extends `${string}json${string}` | '*/*'
    ? Content[Type]
    : Type extends `multipart/form-data${string}`
      ? FormData & Fields<Content[Type]>
      : Type extends `application/x-www-form-urlencoded${string}`
        ? URLSearchParams & Fields<Content[Type]>
        : string | Blob | ArrayBuffer | ArrayBufferView | ReadableStream
  : never

/** What the client decodes from each content type. */
type Decoded<Content, Type = keyof Content> = Type extends keyof Content
  ? Type extends `${string}${'/' | '+' | '-' | '.'}json${'' | `;${string}` | `-${number}`}` | '*/*'
    ? Content[Type]
    : Type extends `text/${string}` | `${string}${'/' | '+'}xml${'' | `;${string}`}`
      ? string
      : Blob
  : never

type Body<Described> = [Field<Described, 'content'>] extends [never]
  ? undefined
  : keyof Field<Described, 'content'> extends never
    ? undefined
    : Decoded<Field<Described, 'content'>>

type Success = 200 | 201 | 202 | 203 | 204 | 205 | 206 | 207 | 208 | 226 | '2XX'

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9
type ToNumber<Text> = Text extends `${infer Value extends number}` ? Value : never
/** Every status of a failure, spelt out so that a test of `status` narrows. */
export type FailureStatus = ToNumber<`${3 | 4 | 5}${Digit}${Digit}`>
type InRange<Range> = Range extends `${infer First}XX`
  ? ToNumber<`${First}${Digit}${Digit}`>
  : never

type Result<Responses, Codes = keyof Responses & Success> = [Codes] extends [never]
  ? 'default' extends keyof Responses
    ? Body<Responses['default']>
    : unknown
  : Codes extends keyof Responses
    ? Body<Responses[Codes]>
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

type Params<Op> = [Parameter<Op, 'path'>] extends [never]
  ? { params?: undefined }
  : Option<'params', Parameter<Op, 'path'>>

type Query<Op> = [Parameter<Op, 'query'>] extends [never]
  ? { query?: undefined }
  : Option<'query', Parameter<Op, 'query'>, Pairs>

/** `URLSearchParams`, for the other styles. One method stands for it, or its `sort` and `size` would pass for parameters. */
type Pairs = Pick<URLSearchParams, 'getAll'>

type HeaderOption<Op> = [Parameter<Op, 'header'>] extends [never]
  ? { headers?: Options['headers'] }
  : Option<
      'headers',
      Parameter<Op, 'header'> & Record<string, string | number | boolean | undefined>
    >

/** An `Operation` from the generator's type for one. */
export interface FromOpenApi<Op> {
  options: Params<Op> & Query<Op> & HeaderOption<Op>
  payload: [Field<Op, 'requestBody'>] extends [never]
    ? undefined
    : Payload<Field<Field<Op, 'requestBody'>, 'content'>>
  isPayloadRequired: Op extends { requestBody: Empty } ? true : false
  result: Result<Field<Op, 'responses'>>
  failure: Failure<Field<Op, 'responses'>>
}

/** The urls that have a method. */
export type OpenApiUrl<Paths, Method extends string> = {
  [Url in keyof Paths]: Paths[Url] extends Record<Method, Empty> ? Url : never
}[keyof Paths] &
  string
