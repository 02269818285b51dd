import { resolve } from './address.js'
import { decode } from './decode.js'
import { httpError } from './error.js'
import { merge } from './merge.js'
import { setPayload } from './payload.js'
import { readArguments } from './read-arguments.js'
import { send } from './send.js'
import type { MiddlewareInit, Next, Options } from './types.js'
import { buildUrl } from './url.js'

/** Makes the function for one method: the life of a request, top to bottom. */
export const call =
  (method: string, defaults: Options) =>
  async (...args: unknown[]): Promise<unknown> => {
    const [target, payload, options] = readArguments(args, method)
    // A stream body needs `duplex`, and other bodies ignore it. It stands first because V8 is slow
    // to add fields to an object that begins with a spread: a quarter of a call's time in Node 20.
    const init = {
      duplex: 'half',
      ...defaults,
      ...options,
      method: method.toUpperCase(),
    } as MiddlewareInit
    try {
      const url = buildUrl(defaults, init, target, options)
      setPayload(payload, init)
      merge(init.headers, options.headers)

      const response = await send(
        ...(defaults.use ?? []),
        ...(options.use ?? []),
        // A middleware may name another fetch, or pass on an `init` of its own making that names none.
        (url, last) => ((last.fetch ?? init.fetch ?? fetch) as Next)(url, last),
      )(resolve(url), init)

      // Under `mode: 'no-cors'` a browser hides the status, so there is no failure to report.
      if (!response.ok && response.type !== 'opaque') {
        // A body that breaks off, or that a middleware has used up, can't hide the error.
        throw httpError(response, await decode(response).catch(() => {}))
      }

      let data = await decode(response, init.parse)
      for (const handler of init.after ?? []) data = (await handler(data)) ?? data
      return init.array ? [undefined, data] : data
    } catch (error) {
      if (!init.array) throw error
      return [error, undefined]
    }
  }
