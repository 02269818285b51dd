// Reads a router's type by its shape alone, so that no client needs the router's code.
import type { Options } from '../client/types.js'
import type { MadeOf } from '../helpers/fields/index.js'
import type { FailureStatus } from './openapi.js'
import type { Empty, Option } from './operation.js'

type Dropped = undefined | symbol | ((...args: never[]) => unknown)

/** A value as it comes back from JSON. */
export type Json<Value> = unknown extends Value
  ? Value
  : Value extends { toJSON(): infer Plain }
    ? Json<Plain>
    : Value extends string | number | boolean | null
      ? Value
      : Value extends Dropped | bigint
        ? never
        : Value extends readonly unknown[]
          ? { -readonly [Index in keyof Value]: Item<Value[Index]> }
          : Value extends ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
            ? Empty
            : {
                -readonly [Key in keyof Value as Key extends symbol
                  ? never
                  : [Value[Key]] extends [Dropped]
                    ? 0 extends 1 & Value[Key]
                      ? Key
                      : never
                    : Key]: Json<Value[Key]> | (undefined & Value[Key])
              }

type Item<Value> = Json<Value> | (Extract<Value, Dropped> extends never ? never : null)

/** A nullish result goes on to the next handler, and a `Response` is taken for a refusal. */
type Data<Result> = unknown extends Result
  ? never
  : Result extends Response | null | ReturnType<() => void>
    ? never
    : Json<Result>

type Answer<
  Results extends unknown[],
  All = { [Index in keyof Results]: Data<Awaited<Results[Index]>> }[number],
> = [All] extends [never] ? unknown : All

export type EndpointsOf<App> = App extends { '~Endpoints'?: (endpoint: infer Each) => void }
  ? Each
  : never

/** The endpoints that answer a method. A pattern with a wildcard or a group is no url. */
type Answering<Each, Method> = Each extends { method: infer Own; pattern: infer Pattern }
  ? [Own] extends [never]
    ? never
    : Own extends Method | 'all' | (Method extends 'head' ? 'get' : never)
      ? Pattern extends `${string}${'*' | '('}${string}`
        ? never
        : Each
      : never
  : never

/** The endpoints of a method, by pattern. */
export type RouterTable<App, Method> = {
  [Each in Answering<EndpointsOf<App>, Method> as Each['pattern' & keyof Each] & string]: Each
}

type Value = string | number | bigint | boolean

type Params<Names> = {
  [Name in keyof Names as undefined extends Names[Name] ? never : Name]: Value
} & {
  [Name in keyof Names as undefined extends Names[Name] ? Name : never]?: Value | undefined
}

/** The 422 of `withContent`. */
export interface Issues {
  status: 422
  error: string
  issues: { message: string; path: (string | number)[] }[]
}

interface Known {
  params: unknown
  payload: unknown
  result: unknown[]
}

/**
 * Several endpoints may share a pattern, as a guard and its route do. Each one's schema must be
 * met.
 */
type Checked<Each extends Known> = (
  Each extends unknown
    ? (payload: Each['payload']) => void
    : never
) extends (payload: infer All) => void
  ? All
  : never

/** An `Operation` from a router's endpoints for one pattern. */
export interface FromRouter<Each extends Known, Payload = Checked<Each>> {
  options: (keyof Each['params'] extends never
    ? { params?: undefined }
    : Option<'params', Params<Each['params']>>) &
    Pick<Options, 'query' | 'headers'>
  payload: unknown extends Payload
    ? unknown
    : Payload | ((FormData | URLSearchParams) & MadeOf<Payload>)
  isPayloadRequired: undefined extends Payload ? false : true
  result: Answer<Each['result']>
  json: Answer<Each['result']>
  failure: unknown extends Payload
    ? { status: number; body: unknown }
    : { status: 422; body: Issues } | { status: Exclude<FailureStatus, 422>; body: unknown }
}

export type RouterOperation<Each> = [Each] extends [Known] ? FromRouter<Each> : never
