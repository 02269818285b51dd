import { headOf } from '../../core/body/rebuild.js'
import { checkLength, DEFAULT_LIMIT, readLines, type StreamOptions } from './lines.js'

export interface ServerSentEvent {
  /** `'message'` unless the server named the event. */
  event: string
  data: string
  /** The last id the server sent, in this event or an earlier one. */
  id: string | undefined
  /** The last reconnection time the server sent, in ms. */
  retry: number | undefined
}

/** What is kept from one event to the next, and from one connection to the next. */
export type StreamState = Pick<ServerSentEvent, 'id' | 'retry'> & {
  /** Set by each whole line, a comment too. */
  isAlive?: boolean
}

/** How much of a body that holds no events is kept for the error, in characters. */
const KEPT = 10_000

/**
 * A body with no events is fine only if it is an event stream. Anything else is probably an error
 * that was sent as a 200.
 */
const expectEventStream = (response: Response, body: string): void => {
  const { headers, status } = headOf(response)
  const type = headers.get('content-type')?.split(';')[0] ?? ''
  const isOtherType = type && !/^text\/event-stream/i.test(type) && status !== 204
  if (isOtherType || /^\s*[{[<]/.test(body)) {
    const message = `sse: the response is no event stream, and has no events. Its type is ${type || 'not stated'}; see error.body`
    throw Object.assign(new SyntaxError(message), { body })
  }
}

/**
 * An event's lines of data. They are joined in batches: millions of short strings would fill the
 * heap.
 */
interface Data {
  batches: string[]
  lines: string[]
  length: number
}

const BATCH = 1000

const addLine = (line: string, data: Data = { batches: [], lines: [], length: -1 }): Data => {
  data.length += line.length + 1
  if (data.lines.push(line) === BATCH) data.batches.push(data.lines.splice(0).join('\n'))
  return data
}

/** Parses by the WHATWG rules, and keeps `state` up to date, also between events. */
export async function* readEvents(
  response: Response,
  state: StreamState,
  { limit = DEFAULT_LIMIT }: StreamOptions = {},
): AsyncGenerator<ServerSentEvent, void> {
  let event = ''
  let data: Data | undefined
  // The id is kept only once its event is whole. Otherwise a reconnection would skip an event that
  // was cut short.
  let { id } = state
  let beforeEvents: string | undefined = ''

  for await (const [lines, isFinished] of readLines(response, /\r\n?|\n/, limit)) {
    for (const line of lines) {
      checkLength('sse: a line', line.length, limit)
      if (beforeEvents !== undefined && beforeEvents.length < KEPT)
        beforeEvents += isFinished ? `${line}\n` : line
      // The standard drops an event that the end of the stream cuts short.
      if (!isFinished) continue
      state.isAlive = true
      if (!line) {
        state.id = id
        if (data !== undefined) {
          beforeEvents = undefined
          const text = [...data.batches, ...data.lines].join('\n')
          yield { event: event || 'message', data: text, id, retry: state.retry }
        }
        event = ''
        data = undefined
        continue
      }
      // A comment starts with the colon, so its name is empty and matches no field.
      const [name = ''] = line.split(':', 1)
      const value = line.slice(name.length + (line[name.length + 1] === ' ' ? 2 : 1))
      if (name === 'data') {
        data = addLine(value, data)
        checkLength('sse: an event', data.length, limit)
      }
      if (name === 'event') event = value
      if (name === 'id' && !value.includes('\0')) id = value
      if (name === 'retry' && /^\d+$/.test(value)) state.retry = Number(value)
    }
  }
  if (beforeEvents !== undefined) expectEventStream(response, beforeEvents)
}
