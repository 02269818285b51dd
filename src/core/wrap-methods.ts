import type { Defaults } from './context.js'

export type Method = (...args: unknown[]) => Promise<unknown>

/** A client that has the methods of `api`, and whose calls go to `call`. It is as easy to mock. */
export const wrapMethods = (
  api: object,
  defaults: Defaults,
  call: (name: string, args: unknown[]) => Promise<unknown>,
): object => {
  const get = (members: Record<string, unknown>, name: string): unknown =>
    (members[name] ??=
      (api as Record<string, unknown>)[name] && ((...args: unknown[]) => call(name, args)))
  return {
    __proto__: new Proxy({ __proto__: null, $: defaults }, {
      get,
      has: get,
    } as ProxyHandler<object>),
  }
}
