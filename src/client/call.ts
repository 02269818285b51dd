import { resolve } from './address.js'
import { decode } from './decode.js'
import { httpError } from './error.js'
import { merge } from './merge.js'
import { setPayload } from './payload.js'
import { send } from './send.js'
import type { MiddlewareInit, Next, Options } from './types.js'
import { buildUrl } from './url.js'

/** The life of a request, top to bottom. */
export const call = async (
  method: string,
  defaults: Options,
  target: string | URL,
  payload: unknown,
  options: Options,
): Promise<unknown> => {
  // A stream body needs `duplex`, and other bodies ignore it. It stands first because V8 is slow
  // to add fields to an object that begins with a spread: a quarter of a call's time in Node 20.
  const init = {
    duplex: 'half',
    ...defaults,
    ...options,
    $: { parse: decode },
    method: method.toUpperCase(),
  } as MiddlewareInit & { $: { parse: typeof decode } }
  try {
    const url = resolve(buildUrl(defaults, init, target, options))
    setPayload(payload, init)
    merge(init.headers, options.headers)
    // Headers that were copied from another request state that request's length, which can hang
    // this one. fetch works out the length of any body but a stream.
    if (!(init.body as Partial<AsyncIterable<unknown>>)?.[Symbol.asyncIterator])
      init.headers.delete('content-length')

    const response = await send(
      ...(defaults.use ?? []),
      ...(options.use ?? []),
      // A middleware may name another fetch, or pass on an `init` of its own making that names
      // none.
      (url, last) => ((last.fetch ?? init.fetch ?? fetch) as Next)(url, last),
    )(url, init)

    // Under `mode: 'no-cors'` a browser hides the status, so there is no failure to report.
    if (!response.ok && response.type !== 'opaque') throw await httpError(url, init, response)

    let data = await init.$.parse(response, init.parse)
    for (const handler of init.after ?? []) data = (await handler(data)) ?? data
    return init.array ? [undefined, data] : data
  } catch (error) {
    if (!init.array) throw error
    return [error, undefined]
  }
}
