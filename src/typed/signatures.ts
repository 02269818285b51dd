import type {
  AnyAfter,
  AnyFlag,
  AnyReader,
  HasHandlers,
  Parsed,
  Shaping,
  Tupled,
} from '../client/shapes.js'
import type { Decoded, Options } from '../client/types.js'
import type { Remakable, Remake } from '../helpers/extend/signatures.js'
import type { ArrayStyle } from '../helpers/fields/flatten.js'
import type { ResponseOf } from '../helpers/with-data.js'
import type { FormOf, IfKnown } from './extra-fields.js'
import type { FromOpenApi, OpenApiUrl } from './openapi.js'
import type { Empty, Operation } from './operation.js'
import type { RouterOperation, RouterTable } from './router.js'

/**
 * A failure in tuple mode. A test of `status` narrows `body`; with no status, there was no
 * response.
 */
export type TypedError<Failure> = Error &
  (
    | (Failure & { response: Response })
    | { status?: undefined; body?: undefined; response?: undefined }
  )

export type TypedTuple<Data, Failure> =
  [error: TypedError<Failure>, data: undefined] | [error: undefined, data: Data]

type Outcome<Op extends Operation, Data, IsTuple> = Promise<
  NoInfer<IsTuple extends true ? TypedTuple<Data, Op['failure']> : Data>
>

/** `after` may return anything, and the client's own `parse` beats the description. */
type Data<Op extends Operation, Reader, After, Default> =
  HasHandlers<After> extends true
    ? unknown
    : [Reader] extends [undefined]
      ? unknown extends Default
        ? Op['result']
        : Default extends Response
          ? ResponseOf<Op['result']>
          : Default
      : [Reader] extends [false]
        ? ResponseOf<Op['result']>
        : [Reader] extends ['json']
          ? Op['json']
          : Parsed<
              Reader,
              undefined,
              Op['result'],
              unknown extends Default ? Op['result'] : Default
            >

/** HEAD has no body, whatever its description says. */
interface Headless<Op extends Operation> extends Operation {
  result: undefined
  json: undefined
  failure: Op['failure']
}

type Shared = Omit<Options, 'query' | 'headers' | 'body'>

type Given<Op extends Operation, Shape> =
  (Op['options'] & Shared & Shape) | (Empty extends Op['options'] ? undefined : never)

/** Through `infer`, so that the compiler's messages spell it out and don't give this name. */
type Payload<Op extends Operation> =
  | Op['payload']
  | (Op['isPayloadRequired'] extends true ? never : undefined) extends infer Each
  ? Each
  : never

type RequiredOptions<Op extends Operation, All = Op['options']> = {
  [Name in keyof All]-?: Empty extends Pick<All, Name> ? never : Name
}[keyof All]

type RequiredPayload<Op extends Operation> = Op['isPayloadRequired'] extends true
  ? 'payload'
  : never

/**
 * Stands in for the url of a call that lacks something, so that the compiler's message names it.
 */
export interface Needs<What> {
  '~Needs': What
}

type Unless<Lacking, Url> = [Lacking] extends [never] ? Url : Needs<Lacking>

type IsRouter<Api> = '~Endpoints' extends keyof Api ? true : false

export type UrlOf<Api, Method extends string> =
  IsRouter<Api> extends true ? keyof RouterTable<Api, Method> & string : OpenApiUrl<Api, Method>

export type OperationOf<Api, Method extends string, Url> =
  IsRouter<Api> extends true
    ? RouterOperation<RouterTable<Api, Method>[Url & keyof RouterTable<Api, Method>]>
    : FromOpenApi<Api[Url & keyof Api][Method & keyof Api[Url & keyof Api]], Url>

type Answer<
  Op extends Operation,
  Method,
  IsTuple,
  Default,
  Reader = undefined,
  Flag = undefined,
  After = undefined,
> = Outcome<
  Op,
  Data<Method extends 'head' ? Headless<Op> : Op, Reader, After, Default>,
  Tupled<Flag, Reader, IsTuple>
>

// Each overload has its own number of arguments, so the compiler reports against one alone.

/** `get` and `head` of a typed client: `(url, options?)`. */
export interface TypedRead<Api, Method extends string, IsTuple, Default> {
  /** Calls a url with its params, query and headers. */
  <
    Url extends UrlOf<Api, Method>,
    Reader extends AnyReader = undefined,
    Flag extends AnyFlag = undefined,
    After extends AnyAfter = AnyAfter,
  >(
    url: Url,
    options: Given<OperationOf<Api, Method, Url>, Shaping<Reader, Flag, After>>,
  ): Answer<OperationOf<Api, Method, Url>, Method, IsTuple, Default, Reader, Flag, After>
  /** Calls a url that needs no options. */
  <Url extends string>(
    url: Url extends UrlOf<Api, Method>
      ? Unless<RequiredOptions<OperationOf<Api, Method, Url>>, Url>
      : UrlOf<Api, Method>,
  ): Answer<OperationOf<Api, Method, Url>, Method, IsTuple, Default>
}

/** Every other method of a typed client: `(url, payload?, options?)`. */
export interface TypedWrite<Api, Method extends string, IsTuple, Default> {
  /** Sends a payload to a url, with its params, query and headers. */
  <
    Url extends UrlOf<Api, Method>,
    Reader extends AnyReader = undefined,
    Flag extends AnyFlag = undefined,
    After extends AnyAfter = AnyAfter,
    Sent = unknown,
  >(
    url: IfKnown<Sent, OperationOf<Api, Method, Url>['payload'], Url>,
    payload: Payload<OperationOf<Api, Method, Url>> | FormOf<Sent>,
    options: Given<OperationOf<Api, Method, Url>, Shaping<Reader, Flag, After>>,
  ): Answer<OperationOf<Api, Method, Url>, Method, IsTuple, Default, Reader, Flag, After>
  /** Sends a payload to a url that needs no options. */
  <Url extends string, Sent = unknown>(
    url: Url extends UrlOf<Api, Method>
      ? Unless<
          RequiredOptions<OperationOf<Api, Method, Url>>,
          IfKnown<Sent, OperationOf<Api, Method, Url>['payload'], Url>
        >
      : UrlOf<Api, Method>,
    payload: Payload<OperationOf<Api, Method, Url>> | FormOf<Sent>,
  ): Answer<OperationOf<Api, Method, Url>, Method, IsTuple, Default>
  /** Calls a url that needs no payload and no options. */
  <Url extends string>(
    url: Url extends UrlOf<Api, Method>
      ? Unless<
          | RequiredOptions<OperationOf<Api, Method, Url>>
          | RequiredPayload<OperationOf<Api, Method, Url>>,
          Url
        >
      : UrlOf<Api, Method>,
  ): Answer<OperationOf<Api, Method, Url>, Method, IsTuple, Default>
}

/** How `extend` makes another client with these routes. It exists in types alone. */
export interface WithRoutes<Api> extends Remake {
  client: Typed<Api, this['isTuple'], this['data']>
}

/** Marks a client of `fetchlet/typed`, so that `extend` can pass its routes on. */
export type Routed<Api, IsTuple, Default> = Remakable<WithRoutes<Api>, IsTuple, Default>

/** A client that knows its API's routes. */
export type Typed<Api, IsTuple = false, Default = unknown> = {
  [Method in 'get' | 'head']: TypedRead<Api, Method, IsTuple, Default>
} & {
  [Method in 'post' | 'put' | 'patch' | 'delete' | 'options' | 'trace' | 'query']: TypedWrite<
    Api,
    Method,
    IsTuple,
    Default
  >
} & Routed<Api, IsTuple, Default>

export interface TypedOptions {
  /** How the API spells a list, in queries and in the forms of `params` and `form`. */
  arrays?: ArrayStyle | undefined
  /**
   * Writes a call's query, for the styles that `arrays` does not cover. Its text is sent as it is.
   */
  querySerializer?: ((query: Record<string, Decoded>) => string | URLSearchParams) | undefined
}

/** Not `Reads` itself, or a `fetcher(…)` in this place would infer its generics from it. */
type Giving<IsTuple, Default> = { '~Reads': { isTuple: IsTuple; data: Default } }

// `Api` is always given, so nothing is inferred: the client's `array` and `parse` need overloads.
interface Create<Default> {
  /**
   * Gives a client the routes of an OpenAPI description or of a router.
   *
   * @example
   * const shop = typed<paths>(fetcher(base), { arrays: 'repeat' })
   * const book = await shop.get('/books/{id}', { params: { id: 7 } })
   */
  <Api>(api: Giving<false, Default>, options?: TypedOptions): Typed<Api, false, Default>
  /**
   * Gives the routes of an OpenAPI description or of a router to a client that has `array: true`.
   *
   * @example
   * const shop = typed<paths>(fetcher(base, { array: true }))
   * const [error, book] = await shop.get('/books/{id}', { params: { id: 7 } })
   */
  <Api>(api: Giving<true, Default>, options?: TypedOptions): Typed<Api, true, Default>
  /**
   * Gives the routes to a client whose `array` is known only at run time.
   *
   * @example
   * const connect = (array: boolean) => typed<paths>(fetcher(base, { array }))
   */
  <Api>(api: Giving<boolean, Default>, options?: TypedOptions): Typed<Api, boolean, Default>
}

/** `typed<Api>(client, options?)`. */
export interface CreateTyped
  extends Create<Response>,
    Create<string>,
    Create<Blob>,
    Create<ArrayBuffer>,
    Create<FormData>,
    Create<unknown> {}
