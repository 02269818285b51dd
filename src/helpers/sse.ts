import { checkLength, DEFAULT_LIMIT, readLines, type StreamOptions } from '../shared/lines.js'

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
export async function* sse(
  response: Response,
  { limit = DEFAULT_LIMIT }: StreamOptions = {},
): AsyncGenerator<ServerSentEvent, void> {
  let event = ''
  let data: string | undefined
  let id: string | undefined
  let retry: number | undefined

  for await (const [lines, isFinished] of readLines(response, /\r\n?|\n/, limit)) {
    for (const line of lines) {
      checkLength('sse: a line', line.length, limit)
      // The standard drops an event that the end of the stream cuts short.
      if (!isFinished) return
      if (!line) {
        if (data !== undefined) yield { event: event || 'message', data, id, retry }
        event = ''
        data = undefined
        continue
      }
      // A comment starts with the colon, so its name is empty and matches no field.
      const [name = ''] = line.split(':', 1)
      const value = line.slice(name.length + (line[name.length + 1] === ' ' ? 2 : 1))
      if (name === 'data') {
        data = data === undefined ? value : `${data}\n${value}`
        checkLength('sse: an event', data.length, limit)
      }
      if (name === 'event') event = value
      if (name === 'id' && !value.includes('\0')) id = value
      if (name === 'retry' && /^\d+$/.test(value)) retry = Number(value)
    }
  }
}
