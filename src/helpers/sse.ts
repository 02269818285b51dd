import type { StreamOptions } from '../shared/lines.js'
import { readEvents } from './event-stream.js'

export interface ServerSentEvent {
  /** `'message'` unless the server named the event. */
  event: string
  data: string
  /** The last id the server sent, in this event or an earlier one. */
  id: string | undefined
  /** The last reconnection time the server sent, in ms. */
  retry: number | undefined
}

/** The events of a `text/event-stream` response. Leaving the loop cancels the body. */
export const sse = (
  response: Response,
  options?: StreamOptions,
): AsyncGenerator<ServerSentEvent, void> =>
  readEvents(response, { id: undefined, retry: undefined }, options)
