import { is } from './is.js'
import { merge } from './merge.js'
import type { CreateFetcher } from './signatures.js'
import type { Middleware, MiddlewareInit, Next, Options, Untyped } from './types.js'
import { resolve, split } from './url.js'

/** Makes the function for one HTTP method: the life of a request, top to bottom. */
const call =
  (method: string, defaults: Options) =>
  async (...args: Untyped[]): Promise<unknown> => {
    // Arguments. The url may be left out, and only `get` and `head` have no payload.
    const [, path, origin, pathQuery] = split(is(args[0], /String|URL]/) ? args.shift() : '')
    const payload = /^(get|head)$/.test(method) ? null : args.shift()
    const options: Options = { ...args.pop() }
    // A stream body needs `duplex`, and other bodies ignore it. It stands first because V8 is slow
    // to add fields to an object that begins with a spread: a quarter of a call's time in Node 20.
    const init = {
      duplex: 'half',
      ...defaults,
      ...options,
      method: method.toUpperCase(),
    } as MiddlewareInit

    try {
      // Url. Neither part can hold a `#`, so it marks the seam. Backslashes, tabs and line breaks
      // go with the slashes there: after a base of `/`, a url parser would find a host behind them.
      const [, basePath, , baseQuery] = split((!origin && init.base) || '')
      let url =
        basePath && path ? `${basePath}#${path}`.replace(/\/*#[/\\\t-\r]*/, '/') : basePath + path

      // The client's headers and query are often secrets, so they stay on its base's origin.
      // Elsewhere this is `false`, which has neither. `needsCredential` repeats the rule.
      const inherited = (split(resolve(url))[2] === split(resolve(defaults.base || url))[2] &&
        defaults) as Options

      for (const query of [
        baseQuery,
        pathQuery,
        `${merge(new URLSearchParams(), inherited.query, options.query)}`,
      ]) {
        url += query && (/\?/.test(url) ? '&' : '?') + query
      }

      // Payload: JSON, unless fetch can send it as it is. The async iterables are Node's streams,
      // `\wArray` is the typed arrays, and `Data` is FormData and DataView.
      const isJson = !(
        init.encode === false ||
        payload == null ||
        payload[Symbol.asyncIterator] ||
        is(payload, /String|Stream|Blob|Buffer|File|\wArray|Data|Params/)
      )
      init.body = isJson ? JSON.stringify(payload) : (payload ?? init.body)

      // Headers. What the body implies beats the client's content type. For no body, a typed Blob
      // or a form, that means removing the header: fetch writes the right one.
      init.headers = merge(
        new Headers(),
        inherited.headers,
        (isJson ||
          init.body == null ||
          (init.body as Blob).type ||
          is(init.body, /Data]|Params/)) && {
          'content-type': isJson ? 'application/json' : undefined,
        },
        options.headers,
      )

      // Send.
      const chain = (middleware?: Middleware, ...rest: Middleware[]): Next =>
        middleware
          ? (url, init) => middleware(url, init, chain(...rest))
          : ((init.fetch ?? fetch) as Next)
      const response = await chain(...(defaults.use ?? []), ...(options.use ?? []))(
        resolve(url),
        init,
      )

      // Decode. An error's body goes by its type whatever `parse` says, and is read from a clone so
      // that the response stays readable. A `parse` of null stands for text that may hold JSON.
      const [type] = /[^; ]*/.exec(response.headers.get('content-type') || '') as RegExpExecArray
      const parse =
        (response.ok ? init.parse : undefined) ??
        (/[/+]json$/i.test(type) ? 'json' : /^$|^text|[/+]xml$/i.test(type) ? null : 'blob')
      let body: Untyped
      try {
        if (parse === 'json' || parse == null) {
          body = await (response.ok ? response : response.clone()).text()
          // Servers mislabel JSON. Only objects and arrays count: a long number would lose digits.
          if (parse || /^$|^\s*[[{]/.test(body)) body = body ? JSON.parse(body) : undefined
        } else {
          body = parse ? await (response.ok ? response : response.clone())[parse]() : response
        }
      } catch (error) {
        // Text that only looked like JSON stays text, and no failure here hides an HTTP error.
        if (response.ok && (parse || !body)) throw error
      }

      // Error. `__proto__` is picked off because assigning it would replace the error's prototype.
      if (!response.ok) {
        const { __proto__, message, ...fields } = is(body, /Object/) && body
        throw Object.assign(
          Error((is(message, /String/) && message) || response.statusText || response.status),
          fields,
          { response, body, status: response.status },
        )
      }

      // After.
      for (const handler of init.after ?? []) body = (await handler(body)) ?? body
      return init.array ? [undefined, body] : body
    } catch (error) {
      if (init.array) return [error, undefined]
      throw error
    }
  }

/**
 * Makes a client, on which any lower-case property is an HTTP method.
 *
 * @example
 * const api = fetcher('https://api.example.com/v1', { headers: { 'x-api-key': key } })
 * const user = await api.get<User>('/users/1')
 */
export const fetcher = ((base?: Untyped, defaults?: Options): object => {
  defaults = { ...defaults, ...(is(base, /String|URL]/) ? { base } : base) }
  // The target is empty so that logging a client shows no secrets. `then` and names such as
  // `toJSON` are no methods, so awaiting or storing a client sends nothing.
  // Neither is a symbol, which has no `match`.
  return new Proxy(
    {},
    {
      get: (_, method: string) => {
        if (!method.match?.(/^(?!then$)[a-z-]+$/)) return undefined
        // V8 drops optimised code that no live function holds, and would compile `call` again after
        // each full garbage collection, so the client holds its latest method. `base` is free for
        // that by now. A new variable would not do: minifiers remove one that is never read.
        base = call(method, defaults as Options)
        return base
      },
    },
  )
}) as CreateFetcher
