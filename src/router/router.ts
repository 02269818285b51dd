import { isMethod } from './is-method.js'
import { compile } from './pattern.js'
import type { CreateRouter, RouterType, Untyped } from './types.js'

/** Makes a router, on which any method name registers a route. */
export const Router = (({ base = '', routes = [], ...options }: Untyped = {}): RouterType => {
  const fetch = async (request: Untyped, ...args: unknown[]): Promise<unknown> => {
    if (!request.url) request = new Request(request, args.shift() as RequestInit)

    const match = async (): Promise<unknown> => {
      const { pathname, searchParams } = new URL(request.url)
      const query: Untyped = { __proto__: null }
      for (const [name, value] of searchParams) {
        if (query[name]?.push) query[name].push(value)
        else query[name] = name in query ? [query[name], value] : value
      }
      request.query = query

      for (const handler of router.before ?? []) {
        const result = await handler(request.proxy ?? request, ...args)
        if (result != null) return result
      }
      // Routes that don't match are the hot path, so: one read of the getter, and no destructuring.
      const { method } = request
      for (const route of router.routes) {
        const found = (route[0] === method || route[0] === 'ALL') && route[1].exec(pathname)
        if (!found) continue
        const params = found.groups ?? {}
        for (const name in params) {
          try {
            params[name] &&= decodeURIComponent(params[name])
          } catch {
            // A broken escape stays as typed.
          }
        }
        request.params = params
        request.route = route[3]
        for (const handler of route[2]) {
          const result = await handler(request.proxy ?? request, ...args)
          if (result != null) return result
        }
      }
      return undefined
    }

    const finish = async (result: unknown): Promise<unknown> => {
      for (const handler of router.finally ?? []) {
        result = (await handler(result, request.proxy ?? request, ...args)) ?? result
      }
      return result
    }

    const recover = (error: unknown): unknown => {
      if (!router.catch) throw error
      return router.catch(error, request.proxy ?? request, ...args)
    }

    try {
      return await finish(await match())
    } catch (error) {
      // If `finally` throws on the error's answer too, the next answer goes out without it.
      return finish(await recover(error)).catch(recover)
    }
  }

  const router: Untyped = {
    // Only names that the router lacks reach its prototype, and there they become methods.
    __proto__: new Proxy(
      {},
      {
        get: (inherited: Untyped, name: string) =>
          inherited[name] ??
          (isMethod(name)
            ? (pattern: string, ...handlers: unknown[]) => {
                router.routes.push([
                  name.toUpperCase(),
                  compile(base + pattern),
                  handlers,
                  base + pattern,
                ])
                return router
              }
            : undefined),
      },
    ),
    before: [],
    catch: undefined,
    finally: [],
    ...options,
    routes,
    fetch,
    handle: fetch,
  }
  return router
}) as CreateRouter
