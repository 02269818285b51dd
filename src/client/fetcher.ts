import { call } from './call.js'
import type { CreateFetcher } from './create-signatures.js'
import { is, URL_KINDS } from './kinds.js'
import { readArguments } from './read-arguments.js'
import type { Options } from './types.js'

/**
 * Makes a client, on which any property in lower or upper case is an HTTP method.
 *
 * @example
 * const api = fetcher('https://api.example.com/v1', { headers: { 'x-api-key': key } })
 * const user = await api.get<User>('/users/1')
 */
export const fetcher = ((base?: string | URL | Options, options?: Options): object => {
  const defaults = {
    ...options,
    ...(is(URL_KINDS, base) ? { base } : (base as object)),
  } as Options

  // `then` and names such as `toJSON` are not methods, or awaiting or serializing a client would
  // send a request. A symbol has no `match`, so it is not one either.
  const get = (members: Record<string, unknown>, name: string): unknown =>
    (members[name] ??= name.match?.(/^(?!then$)[a-z-]+$|^[A-Z-]+$/)
      ? (...args: unknown[]) => call(name, defaults, ...readArguments(args, name))
      : undefined)

  // The methods are on the prototype, as a class's are. So the client itself is empty: printing it
  // shows no secrets, it can be frozen, and a test can lay a mock over a method.
  return {
    __proto__: new Proxy({ __proto__: null, $: defaults }, {
      get,
      has: get,
    } as ProxyHandler<object>),
  }
}) as CreateFetcher
