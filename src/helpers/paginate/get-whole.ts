import type { Middleware, Options } from '../../client/types.js'
import { fromBytes } from '../../core/body/bytes.js'
import { headOf, hostHasStreams } from '../../core/body/rebuild.js'
import { withContext } from '../../core/context.js'
import { shareable } from '../../core/shareable.js'

/** Any client will do, whatever its generics. */
export interface Client {
  get(url: string, options: Options): Promise<unknown>
}

/**
 * Under `parse: false`, `gmFetch` would stream the body, and some managers then can't tell a broken
 * connection from its end. This layer has it ask for the whole.
 */
const askForWhole = /* @__PURE__ */ shareable<Middleware>((url, init, next) =>
  next(url, withContext(init, {}, { parse: 'arrayBuffer' })),
)

/**
 * Fetches one page. A response that `isKept` for later has its body in memory, where no time limit
 * can end it.
 */
export const getWhole = async (
  api: Client,
  url: string,
  options: Options,
  isLink: boolean,
  isKept: boolean,
): Promise<Response> => {
  const use = [...(options.use ?? []), askForWhole]
  const call: Options = { ...options, use, parse: false, after: [], array: false }
  // This tells a typed client that the url is no pattern. Other clients copy their options, and so
  // never see it.
  if (isLink) Object.defineProperty(call, 'params', { value: false, enumerable: false })
  const response = (await api.get(url, call)) as Response
  return isKept && hostHasStreams()
    ? fromBytes(new Uint8Array(await response.arrayBuffer()), headOf(response))
    : response
}
