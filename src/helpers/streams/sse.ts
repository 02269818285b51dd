import { readEvents, type ServerSentEvent } from './event-stream.js'
import type { StreamOptions } from './lines.js'

/**
 * Reads the server-sent events of one response as they arrive. Leaving the loop cancels it. To
 * connect again after a break, use `events`.
 *
 * @example
 * for await (const { data } of sse(await api.get('/prices', { parse: false }))) console.log(data)
 */
export const sse = (
  response: Response,
  options?: StreamOptions,
): AsyncGenerator<ServerSentEvent, void> =>
  readEvents(response, { id: undefined, retry: undefined }, options)
