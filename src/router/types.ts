import type { Params } from './params.js'

/** A value whose shape nobody has declared. It is as loose as what `JSON.parse` returns. */
export type Untyped = ReturnType<typeof JSON.parse>

/** Keeps a generic from being inferred from handlers. `NoInfer` would break rest parameters. */
type Declared<Type> = [Type][Type extends unknown ? 0 : never]

/** All that the router needs of a request. */
export interface RequestLike {
  url: string
  method: string
}

/** What the router and its middleware add to a request. */
interface Additions<Values> {
  /** Percent-decoded. */
  params: Values
  /** A repeated key gives an array. */
  query: Record<string, string | string[] | undefined>
  /** The pattern that matched. */
  route: string
  /** When set, handlers get this in place of the request. */
  proxy?: unknown
  /** Set by `withContent`. */
  content?: Untyped
  /** Set by `withCookies`. */
  cookies?: Record<string, string | undefined>
}

/** A request as handlers get it. */
export type RouterRequest<Req = Request, Values = Record<string, string>> = Req & Additions<Values>

/** A request on which any property may be read or set. */
export type IRequest = RouterRequest & Record<string, Untyped>

/** The first result that isn't nullish ends the matching. */
export type RequestHandler<Req = RouterRequest, Args extends unknown[] = Untyped[]> = (
  request: Req,
  ...args: Args
) => unknown

/** For `finally`. A nullish return keeps the result. */
export type ResponseHandler<Req = RouterRequest, Args extends unknown[] = Untyped[]> = (
  result: Untyped,
  request: Req,
  ...args: Args
) => unknown

/** For `catch`. What it returns becomes the result. */
export type ErrorHandler<Req = RouterRequest, Args extends unknown[] = Untyped[]> = (
  error: Untyped,
  request: Req,
  ...args: Args
) => unknown

export type RouteEntry = [
  method: string,
  regex: RegExp,
  handlers: RequestHandler<Untyped>[],
  pattern?: string,
]

/** `Flat` says that `withParams` has run, so that params are on the request itself too. */
type Matched<Req, Values, Flat> = RouterRequest<Req, Values> &
  (Flat extends true ? Omit<Values, keyof RouterRequest<Request>> : unknown)

/** Registers a route, and returns the router. */
export type Route<
  Req = Request,
  Args extends unknown[] = Untyped[],
  Base extends string = '',
  Flat = false,
> = <R = Req, A extends unknown[] = Args, Pattern extends string = string>(
  pattern: Pattern,
  ...handlers: RequestHandler<
    Matched<Declared<R>, Params<string extends Pattern ? string : `${Base}${Pattern}`>, Flat>,
    Declared<A>
  >[]
) => RouterType<Req, Args, Base, Flat>

interface Stages<Req, Args extends unknown[]> {
  /** The live list of routes. */
  routes: RouteEntry[]
  /** Handlers that run ahead of the routes, and may end the matching. */
  before: RequestHandler<RouterRequest<Req>, Args>[]
  /** Handles a throw from any stage. Without it, `fetch` rejects. */
  catch?: ErrorHandler<RouterRequest<Req>, Args> | undefined
  /** Handlers that transform the result, also that of `catch`. */
  finally: ResponseHandler<RouterRequest<Req>, Args>[]
}

interface Fetch<Args extends unknown[]> {
  (url: string | URL, init?: RequestInit, ...args: Partial<Args>): Promise<Untyped>
  (request: RequestLike, ...args: Args): Promise<Untyped>
}

interface Members<Req, Args extends unknown[]> extends Stages<Req, Args> {
  /** Answers a request, or a url and init as fetch takes them. It works unbound. */
  fetch: Fetch<Args>
  /** The same as `fetch`. */
  handle: Fetch<Args>
  /** Where Bun listens, when the router is the default export. */
  port?: number
  hostname?: string
}

type Method = 'all' | 'get' | 'head' | 'post' | 'put' | 'patch' | 'delete' | 'options' | 'query'

export type RouterType<
  Req = Request,
  Args extends unknown[] = Untyped[],
  Base extends string = '',
  Flat = false,
> = Members<Req, Args> & { [Name in Method]: Route<Req, Args, Base, Flat> } & {
  [name: Lowercase<string>]: Route<Req, Args, Base, Flat>
} & Partial<Record<'then', undefined>>

export interface RouterOptions<
  Req = Request,
  Args extends unknown[] = Untyped[],
  Base extends string = string,
> extends Partial<Stages<Req, Args>> {
  /** Put in front of each pattern. It may hold params. */
  base?: Base | (string & NonNullable<unknown>)
  /** Other options become properties of the router. */
  [own: string]: unknown
}

export interface AutoRouterOptions<
  Req = Request,
  Args extends unknown[] = Untyped[],
  Base extends string = string,
> extends RouterOptions<Req, Args, Base> {
  /** Turns a result into a response. Default: `json`. */
  format?: ResponseHandler<RouterRequest<Req>, Args>
  /** Answers when no route does. Default: a JSON 404. */
  missing?: RequestHandler<RouterRequest<Req>, Args>
}

export type CreateRouter = <
  Req = Request,
  Args extends unknown[] = Untyped[],
  Base extends string = '',
>(
  options?: RouterOptions<Declared<Req>, Declared<Args>, Base>,
) => RouterType<Req, Args, Base>

export type CreateAutoRouter = <
  Req = Request,
  Args extends unknown[] = Untyped[],
  Base extends string = '',
>(
  options?: AutoRouterOptions<Declared<Req>, Declared<Args>, Base>,
) => RouterType<Req, Args, Base, true>
