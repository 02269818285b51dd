import type { Params } from './params.js'

/**
 * What users' handlers meet where no generic describes it: content with no schema, a runtime's
 * extra arguments, a result. With `unknown`, every such handler would need a cast.
 */
// biome-ignore lint/suspicious/noExplicitAny: for public signatures alone, as explained above
export type Loose = any

/** Keeps a generic from being inferred from handlers. `NoInfer` would break rest parameters. */
type Declared<Type> = [Type][Type extends unknown ? 0 : never]

/** All that the router needs of a request. */
export interface RequestLike {
  url: string
  method: string
}

/** What the router and its middleware add to a request. */
export interface Additions<Values, Content = Loose> {
  /** Percent-decoded. */
  params: Values
  /** A repeated key gives an array. */
  query: Record<string, string | string[] | undefined>
  /** The pattern that matched. */
  route: string
  /** When set, handlers get this in place of the request. */
  proxy?: unknown
  /** Set by `withContent`. */
  content?: Content
  /** Set by `withCookies`. */
  cookies?: Record<string, string | undefined>
}

/** A request as handlers get it. */
export type RouterRequest<Req = Request, Values = Record<string, string>> = Req & Additions<Values>

/** A request on which any property may be read or set. */
export type IRequest = RouterRequest & Record<string, Loose>

/** The first result that isn't nullish ends the matching. */
export type RequestHandler<Req = RouterRequest, Args extends unknown[] = Loose[]> = (
  request: Req,
  ...args: Args
) => unknown

/** For `finally`. A nullish return keeps the result. */
export type ResponseHandler<Req = RouterRequest, Args extends unknown[] = Loose[]> = (
  result: Loose,
  request: Req,
  ...args: Args
) => unknown

/** For `catch`. What it returns becomes the result. */
export type ErrorHandler<Req = RouterRequest, Args extends unknown[] = Loose[]> = (
  error: Loose,
  request: Req,
  ...args: Args
) => unknown

export type RouteEntry = [
  method: string,
  regex: RegExp,
  handlers: RequestHandler<Loose>[],
  pattern?: string,
]

/** `Flat` says that `withParams` has run, so that params are on the request itself too. */
type Matched<Req, Values, Flat, Content> = Req &
  Additions<Values, Content> &
  (unknown extends Content ? unknown : { content: Content }) &
  (Flat extends true ? Omit<Values, keyof RouterRequest<Request>> : unknown)

/** Marks a handler that checks the content against a schema. It exists in types alone. */
export interface Validating<Input, Output> {
  '~Content'?: { input: Input; output: Output }
}

/** What `fetchlet/typed` knows of a route. */
export interface Endpoint<Method, Pattern, Values, Payload, Result> {
  method: Method
  pattern: Pattern
  params: Values
  payload: Payload
  result: Result
}

/**
 * Lists a router's endpoints, in types alone. As a parameter, so that a router fits where one with
 * fewer does.
 */
export interface Serving<Endpoints> {
  '~Endpoints'?: (endpoint: Endpoints) => void
}

/**
 * One of a route's handlers, from which the route learns its result, its content and its nested
 * routes.
 */
type Step<R, A extends unknown[], Full extends string, Flat, Input, Content, Nested, Result> = ((
  request: Matched<Declared<R>, Params<Full>, Flat, Declared<Content>>,
  ...args: Declared<A>
) => Result) &
  Validating<Input, Content> &
  Serving<Nested>

type Join<Base extends string, Pattern extends string> = string extends Pattern
  ? string
  : `${Base}${Pattern}`

/** Registers a route, and returns the router. */
export type Route<
  Req = Request,
  Args extends unknown[] = Loose[],
  Base extends string = '',
  Flat = false,
  Endpoints = never,
  Method = never,
> = <
  R = Req,
  A extends unknown[] = Args,
  Pattern extends string = string,
  Input = unknown,
  Content = Loose,
  Nested = never,
  // The handlers' results are unrelated, so each needs a parameter of its own.
  First = unknown,
  Second = unknown,
  Third = unknown,
  Fourth = unknown,
>(
  pattern: Pattern,
  first?: Step<R, A, Join<Base, Pattern>, Flat, Input, Content, Nested, First>,
  second?: Step<R, A, Join<Base, Pattern>, Flat, Input, Content, Nested, Second>,
  third?: Step<R, A, Join<Base, Pattern>, Flat, Input, Content, Nested, Third>,
  fourth?: Step<R, A, Join<Base, Pattern>, Flat, Input, Content, Nested, Fourth>,
  ...more: Step<R, A, Join<Base, Pattern>, Flat, Input, Content, Nested, unknown>[]
) => RouterType<
  Req,
  Args,
  Base,
  Flat,
  | Endpoints
  | Nested
  | Endpoint<
      Method,
      Join<Base, Pattern>,
      Params<Join<Base, Pattern>>,
      Input,
      [First, Second, Third, Fourth]
    >
>

export interface Stages<Req, Args extends unknown[]> {
  /** The live list of routes. */
  routes: RouteEntry[]
  /** Handlers that run ahead of the routes, and may end the matching. */
  before: RequestHandler<RouterRequest<Req>, Args>[]
  /** Handles a throw from any stage. Without it, `fetch` rejects. */
  catch?: ErrorHandler<RouterRequest<Req>, Args> | undefined
  /** Handlers that transform the result, also that of `catch`. */
  finally: ResponseHandler<RouterRequest<Req>, Args>[]
}

export interface Fetch<Args extends unknown[], Endpoints = never> extends Serving<Endpoints> {
  (url: string | URL, init?: RequestInit, ...args: Partial<Args>): Promise<Loose>
  (request: RequestLike, ...args: Args): Promise<Loose>
}

export interface Members<Req, Args extends unknown[], Endpoints>
  extends Stages<Req, Args>,
    Serving<Endpoints> {
  /** Answers a request, or a url and init as fetch takes them. It works unbound. */
  fetch: Fetch<Args, Endpoints>
  /** The same as `fetch`. */
  handle: Fetch<Args, Endpoints>
  /** Where Bun listens, when the router is the default export. */
  port?: number
  hostname?: string
}

type Method = 'all' | 'get' | 'head' | 'post' | 'put' | 'patch' | 'delete' | 'options' | 'query'

export type RouterType<
  Req = Request,
  Args extends unknown[] = Loose[],
  Base extends string = '',
  Flat = false,
  Endpoints = never,
> = Members<Req, Args, Endpoints> & {
  [Name in Method]: Route<Req, Args, Base, Flat, Endpoints, Name>
} & {
  [name: Lowercase<string>]: Route<Req, Args, Base, Flat, Endpoints>
} & Partial<Record<'then', undefined>>

type OrUndefined<Given> = { [Name in keyof Given]?: Given[Name] | undefined }

export interface RouterOptions<
  Req = Request,
  Args extends unknown[] = Loose[],
  Base extends string = string,
> extends OrUndefined<Stages<Req, Args>> {
  /** Put in front of each pattern. It may hold params. */
  base?: Base | (string & NonNullable<unknown>) | undefined
  /** Other options become properties of the router. */
  [own: string]: unknown
}

export interface AutoRouterOptions<
  Req = Request,
  Args extends unknown[] = Loose[],
  Base extends string = string,
> extends RouterOptions<Req, Args, Base> {
  /** Turns a result into a response. Default: `json`. */
  format?: ResponseHandler<RouterRequest<Req>, Args> | undefined
  /** Answers when no route does. Default: a JSON 404. */
  missing?: RequestHandler<RouterRequest<Req>, Args> | undefined
}

export type CreateRouter = <
  Req = Request,
  Args extends unknown[] = Loose[],
  Base extends string = '',
>(
  options?: RouterOptions<Declared<Req>, Declared<Args>, Base>,
) => RouterType<Req, Args, Base>

export type CreateAutoRouter = <
  Req = Request,
  Args extends unknown[] = Loose[],
  Base extends string = '',
>(
  options?: AutoRouterOptions<Declared<Req>, Declared<Args>, Base>,
) => RouterType<Req, Args, Base, true>
