import type { RequestLike, Untyped } from './types.js'

/** Makes params readable on the request. They never hide its own properties. */
export const withParams = (request: RequestLike): void => {
  // A proxy, because this may run before a route has matched.
  ;(request as Untyped).proxy = new Proxy(request, {
    get: (target: Untyped, name) => {
      const value = name in target ? target[name] : target.params?.[name]
      // A request's methods refuse a proxy as their `this`.
      return typeof value === 'function' ? value.bind(target) : value
    },
  })
}
