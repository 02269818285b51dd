import { merge } from '../../client/merge.js'
import { readArguments } from '../../client/read-arguments.js'
import type { Middleware, Options } from '../../client/types.js'
import { signalToRepeat, sleep, throwIfAborted } from '../../core/abort.js'
import { toUtf8Binary } from '../../core/binary.js'
import { isStream } from '../../core/body/request.js'
import { check, checkOptions, isAmount } from '../../core/check.js'
import { defaultsOf } from '../../core/context.js'
import { isNetworkError, PASSING_STATUSES, retryAfter } from '../../core/http/passing.js'
import { isUnsendable } from '../../core/http/unsendable.js'
import { shareable } from '../../core/shareable.js'
import { isHttpError } from '../is-http-error.js'
import type { ServerSentEvent } from './event-stream.js'
import { readEvents, type StreamState } from './event-stream.js'
import { DEFAULT_LIMIT, type StreamOptions } from './lines.js'

export interface EventsOptions extends Omit<Options, 'array' | 'parse' | 'after'>, StreamOptions {
  /** Default: GET, or POST when there is a payload. */
  method?: string | undefined
  /** As a call takes it. */
  payload?: unknown
  /** Whether to connect again after the stream ends or fails. Default: for GET alone. */
  reconnect?: boolean | undefined
  /** The ms to wait before that, until the server names a time. Default: 1,000. */
  delay?: number | undefined
  /**
   * How many failures in a row to bear. Default: 5 before the first connection, and then any
   * number.
   */
  maxFailures?: number | undefined
}

type Method = (url: string | URL, ...args: unknown[]) => Promise<Response>

/** Backing off stops here, in ms. The server may ask for more. */
const LONGEST_BACKOFF = 30_000

/**
 * The standard has an id sent as UTF-8. A header holds bytes, except in workerd, where it holds
 * text.
 */
const toHeader = (id: string): string => {
  try {
    return new Headers({ probe: '日' }) && id
  } catch {
    return toUtf8Binary(id)
  }
}

/**
 * A stream may break with any error: Expo's is a plain one, in the user's language. But a body that
 * is too large, or is no event stream, would be refused again.
 */
const isRefusal = (error: unknown): boolean => /^(Range|Syntax)Error$/.test((error as Error)?.name)

/**
 * Follows a stream of server-sent events, and connects again when it breaks. Leaving the loop ends
 * it.
 *
 * @example
 * for await (const { event, data } of events(api, '/prices')) console.log(event, data)
 */
export function events(
  api: { get: unknown },
  options?: EventsOptions,
): AsyncGenerator<ServerSentEvent, void>
/**
 * Follows a stream of server-sent events, and connects again when it breaks. Leaving the loop ends
 * it.
 *
 * @example
 * for await (const { event, data } of events(api, '/prices')) console.log(event, data)
 */
export function events(
  api: { get: unknown },
  url: string | URL,
  options?: EventsOptions,
): AsyncGenerator<ServerSentEvent, void>
export async function* events(
  api: { get: unknown },
  ...args: unknown[]
): AsyncGenerator<ServerSentEvent, void> {
  check(api?.get, 'events: expected a client, and then a url')
  const [url, , options] = readArguments(args, 'get') as [string, null, EventsOptions]
  checkOptions('events', options)
  const {
    payload,
    method: given,
    reconnect: isAsked,
    delay = 1000,
    maxFailures,
    limit = DEFAULT_LIMIT,
    ...own
  } = options
  const body = payload ?? own.body
  const method = given?.toLowerCase() ?? (body == null ? 'get' : 'post')
  const reconnect = isAsked ?? method === 'get'
  check(method !== 'get' || body == null, 'events: a GET has no payload')
  check(
    !reconnect || !isStream(body),
    "events: a stream can't be sent again, so it can't reconnect",
  )
  check(
    isAmount(delay) && isAmount(maxFailures ?? 0),
    'events: delay and maxFailures must be numbers from 0 up',
  )

  const { signal, use } = { ...defaultsOf(api), ...own, use: own.use ?? [] }
  const headers = merge(new Headers({ accept: 'text/event-stream' }), own.headers)
  const state: StreamState = { id: undefined, retry: undefined }
  let hasConnected = false

  // A TypeError from outside this layer is a slip in the call or in a token function, which no new
  // attempt will cure.
  let fromFetch: unknown
  const note = shareable<Middleware>(async (url, init, next) => {
    try {
      return await next(url, init)
    } catch (error) {
      if (!isUnsendable(url, init, error)) fromFetch = error
      throw error
    }
  })

  const connect = (): Promise<Response> => {
    if (state.id !== undefined) merge(headers, { 'last-event-id': toHeader(state.id) || undefined })
    // `headers` has lost the names that the caller removes from the client's.
    const removed = Object.entries(own.headers ?? {}).filter(([, value]) => value == null)
    const call = {
      cache: 'no-store',
      ...own,
      signal: signalToRepeat(signal),
      headers: [...removed, ...headers],
      use: [...use, note],
      parse: false,
      array: false,
      after: [],
    }
    return ((api as Record<string, unknown>)[method] as Method)(
      url,
      ...(method === 'get' ? [] : [payload]),
      call,
    )
  }

  for (let failures = 0; ; failures++) {
    let asked = 0
    let isReading = false
    state.isAlive = false
    try {
      const response = await connect()
      if (response.status === 204) return
      hasConnected = true
      isReading = true
      for await (const event of readEvents(response, state, { limit })) {
        isReading = false
        yield event
        isReading = true
        throwIfAborted(signal)
      }
      if (!reconnect) return
      if (state.isAlive) failures = 0
    } catch (error) {
      throwIfAborted(signal)
      if (state.isAlive) failures = 0
      const isInTransit = error === fromFetch || (error as Error)?.name === 'TimeoutError'
      const mayPass = isHttpError(error)
        ? PASSING_STATUSES.includes(error.status)
        : isReading
          ? !isRefusal(error)
          : isInTransit && isNetworkError(error)
      if (!reconnect || !mayPass || failures >= (maxFailures ?? (hasConnected ? Infinity : 5)))
        throw error
      if (isHttpError(error)) asked = retryAfter(error.response) || 0
    }
    const least = state.retry ?? delay
    // Up to half comes off at random, so that a server's clients don't all return at once.
    const backoff = Math.min(Math.max(least, 1) * 2 ** (failures - Math.random()), LONGEST_BACKOFF)
    await sleep(Math.max(least, backoff, asked), signal)
  }
}
