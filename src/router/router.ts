import { compile, decode, normalize } from './pattern.js'
import type { CreateRouter, RouterOptions, RouterRequest, RouterType } from './types.js'

/** The request, whose stand-in `proxy` is of the same type as far as handlers know. */
type Routed = RouterRequest & { proxy?: RouterRequest }

/**
 * `await` asks a router for the first of these, and Bun asks a default export for its server's
 * options.
 */
const RESERVED =
  /^(then|stop|port|hostname|host|development|websocket|unix|id|error|tls|passphrase|servername|ca|cert|key|ciphers|crl|sigalgs)$/

/** `toJSON` and symbols are no methods. */
const isMethod = (name: string): boolean => /^[a-z-]+$|^[A-Z-]+$/.test(name) && !RESERVED.test(name)

/**
 * Makes a router, on which any method name registers a route.
 *
 * @example
 * export default Router().get('/users/:id', ({ params }) => json({ id: params.id }))
 */
export const Router = (({ base = '', routes = [], ...options }: RouterOptions = {}): RouterType => {
  const fetch = async (request: Routed, ...args: unknown[]): Promise<unknown> => {
    if (!request.url) request = new Request(request, args.shift() as RequestInit) as Routed

    const match = async (): Promise<unknown> => {
      const { pathname, searchParams } = new URL(request.url)
      const query = { __proto__: null } as object as Record<string, string | string[]>
      // Node's iterator would take a fifth of a request's time.
      searchParams.forEach((value, name) => {
        if ((query[name] as string[])?.push) (query[name] as string[]).push(value)
        else query[name] = name in query ? [query[name] as string, value] : value
      })
      request.query = query

      for (const handler of router.before ?? []) {
        const result = await handler(request.proxy ?? request, ...args)
        if (result != null) return result
      }

      const path = normalize(pathname)
      // What the path comes to once a param has decoded its slashes.
      const decoded = path.replace(/(\/|%2f)+/gi, '/')
      // Most of a request's time goes to routes that don't match. So the getter is read once, and
      // the loop does not destructure.
      const method = request.method
      const alias =
        method === 'HEAD' &&
        !router.routes.some((route) => route[0] === method && route[1].exec(path)) &&
        'GET'
      let hasSlipped = false
      for (const route of router.routes) {
        if (route[0] === method || route[0] === 'ALL' || route[0] === alias) {
          const found = route[1].exec(pathname) || (decoded !== pathname && route[1].exec(path))
          if (found) {
            // An earlier route, which may be a guard, was skipped because of an encoded slash. A
            // rest param would decode the slash, and so serve the very path that the guard covers.
            if (hasSlipped && /\w\+/.test(route[3] as string)) return undefined
            request.params = found.groups ?? {}
            for (const name in request.params) request.params[name] &&= decode(request.params[name])
            request.route = route[3] as string
            for (const handler of route[2]) {
              const result = await handler(request.proxy ?? request, ...args)
              if (result != null) return result
            }
          } else if (decoded !== path && route[1].exec(decoded)) {
            // This route would match if `%2F` and `//` counted as one slash. It may be a guard, so
            // matching stops rather than let the request past it. The exception is a path that only
            // lacks the route's last param: `/pkg/a%2Fb` may go past `/pkg/:name/:version`.
            if (!route[1].exec(path.replace(/\/?$/, '/-'))) return undefined
            hasSlipped = true
          }
        }
      }
      return undefined
    }

    const finish = async (result: unknown): Promise<unknown> => {
      for (const handler of router.finally ?? []) {
        result = (await handler(result, request.proxy ?? request, ...args)) ?? result
      }
      // A server would drop the body of an answer to HEAD, but a caller in this process would not.
      return request.method === 'HEAD' && result instanceof Response
        ? new Response(null, result)
        : result
    }

    const recover = (error: unknown): unknown => {
      if (!router.catch) throw error
      return router.catch(error, request.proxy ?? request, ...args)
    }

    // If `finally` throws on the error's answer too, the next answer goes out without it.
    return match()
      .then(finish)
      .catch(async (error) => finish(await recover(error)).catch(recover))
  }

  const router = {
    // Only names that the router lacks reach its prototype, and there they become methods.
    __proto__: new Proxy({} as Record<string, unknown>, {
      get: (inherited, name: string) =>
        inherited[name] ??
        (isMethod(String(name))
          ? (pattern: string, ...handlers: RouterType['before']) => {
              router.routes.push([
                name.toUpperCase(),
                compile(base + pattern),
                handlers,
                base + pattern,
              ])
              return router
            }
          : undefined),
    }),
    before: [],
    catch: undefined,
    finally: [],
    ...options,
    routes,
    fetch,
    handle: fetch,
  } as object as RouterType
  return router
}) as CreateRouter
