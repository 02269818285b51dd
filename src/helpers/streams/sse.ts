import { readEvents, type ServerSentEvent } from './event-stream.js'
import type { StreamOptions } from './lines.js'

/** The events of a `text/event-stream` response. Leaving the loop cancels the body. */
export const sse = (
  response: Response,
  options?: StreamOptions,
): AsyncGenerator<ServerSentEvent, void> =>
  readEvents(response, { id: undefined, retry: undefined }, options)
