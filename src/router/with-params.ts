import type { RequestLike } from './types.js'

/**
 * Makes params readable on the request. They never hide its own properties.
 *
 * @example
 * Router({ before: [withParams] }).get('/users/:id', ({ id }: IRequest) => json({ id }))
 */
export const withParams = (request: RequestLike): void => {
  // A proxy, because this may run before a route has matched. It is the request's prototype,
  // because fetch and the request's own methods refuse a proxy in the request's place.
  Object.setPrototypeOf(
    request,
    new Proxy(
      {
        __proto__: Object.getPrototypeOf(request),
        params: {},
        // Handlers may read `request.proxy`. In Bun it is null, or fetch would take it for the address
        // of a proxy server.
        proxy: (globalThis as { Bun?: unknown }).Bun ? null : request,
      },
      {
        get: (target, name: string, self) => {
          const value = name in target ? Reflect.get(target, name, self) : self.params[name]
          // Bound, so that a handler can destructure them.
          return typeof value === 'function' ? value.bind(self) : value
        },
      },
    ),
  )
}
