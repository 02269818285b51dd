import { type Context, contextOf, deadlineOf, withContext } from '../../client/context.js'
import type { Middleware, MiddlewareInit, Next } from '../../client/types.js'
import { abortable, type Link, linkAbort, throwIfAborted, within } from '../../core/abort.js'
import { pipeStream } from '../../core/body/pipe.js'
import { headOf } from '../../core/body/rebuild.js'
import { hasStream } from '../../core/body/source.js'
import { checkOptions } from '../../core/check.js'
import { idOf, requestKey } from '../sharing/request-key.js'
import { type Read, share } from '../sharing/share.js'
import { type Branch, fanOut } from './fan-out.js'

/** One request, and the callers that await it. */
interface Flight {
  answer: Promise<Response>
  /** Ends the request, once the last caller has given up. */
  abort: Link[1] | undefined
  callers: number
  /** The contexts of all who have joined, which hear of its activity. */
  joined: (Context | undefined)[]
  isTaken?: boolean
  branch?: Branch
  /** Unset while the code that started it still runs: calls made side by side are none of them late. */
  startedAt?: number
  deadline: number
}

const isTimeout = (error: unknown): boolean => (error as Error)?.name === 'TimeoutError'

/** Gives one caller a response of its own. */
const take = (
  flight: Flight,
  response: Response,
  { signal }: MiddlewareInit,
  resend: () => Promise<Response>,
): Response | Promise<Response> => {
  const isFirst = !flight.isTaken
  flight.isTaken = true
  if (isFirst && flight.callers === 1 && !signal) return response
  // An answer that starts a session is one visitor's, its body too.
  if (!isFirst && headOf(response).headers.has('set-cookie')) return resend()
  if (!hasStream(response)) return response.clone()
  flight.branch ??= fanOut(response)
  return pipeStream(response, flight.branch(signal, resend), signal)
}

/** Lets identical GET and HEAD calls in flight share one request. Each gets its own response. */
export const dedupe = (...none: []): Middleware => {
  checkOptions('dedupe', none.at(0) ?? {})
  const flights = new Map<string, Flight>()

  const land = (key: string, flight: Flight): void => {
    if (flights.get(key) === flight) flights.delete(key)
  }

  const start = (key: string, url: string, init: MiddlewareInit, next: Next): Flight => {
    // A first caller with no signal never gives up, so its request needs none.
    const [signal, abort] = init.signal ? linkAbort() : []
    const joined: Flight['joined'] = []
    const onActivity = (): void => {
      for (const context of joined) context?.onActivity?.()
    }
    // Nor is it the first caller's to watch, or to end.
    const send = async (): Promise<Response> =>
      next(url, withContext(init, { onDownload: undefined, onActivity }, signal && { signal }))
    const answer = send().finally(() => land(key, flight))
    const flight: Flight = { answer, abort, callers: 0, joined, deadline: deadlineOf(init) }
    Promise.resolve().then(() => {
      flight.startedAt = Date.now()
    })
    flights.set(key, flight)
    return flight
  }

  /** `patience` is the ms for which a call that is sent again may wait, and its error after that. */
  const join = async (
    [url, init, next, route]: Parameters<Read>,
    patience?: [ms: number, error: unknown],
  ): Promise<Response> => {
    const { signal } = init
    throwIfAborted(signal)
    // The inner layers run once for all the callers, so they must be the very same ones.
    const key = `${requestKey(url, init, route)} ${init.cache} ${route.layers.map(idOf)}`
    const flight = flights.get(key) ?? start(key, url, init, next)
    const lateness = flight.startedAt === undefined ? 0 : Date.now() - flight.startedAt

    flight.callers++
    flight.joined.push(contextOf(init))
    try {
      const answer = abortable(flight.answer, signal)
      const response = await (patience ? within(patience[0], answer) : answer)
      if (!response) throw patience?.[1]
      return take(flight, response, init, () => next(url, withContext(init)))
    } catch (error) {
      if (signal?.aborted || patience) throw error
      // A time limit that ended the request was the first caller's. A later one has time left.
      if (Date.now() >= flight.deadline && deadlineOf(init) > flight.deadline)
        return join([url, init, next, route])
      if (isTimeout(error) && lateness > 0) return join([url, init, next, route], [lateness, error])
      throw error
    } finally {
      // Nobody new joins a request that has outlasted someone's time limit.
      if (!--flight.callers || isTimeout(signal?.reason)) land(key, flight)
      if (!flight.callers && !flight.isTaken) flight.abort?.(undefined)
    }
  }

  return share(
    (...request) => join(request),
    async (url, init, next) => {
      try {
        return await next(url, init)
      } finally {
        // A read that follows a write must not get an answer that was asked for before it.
        flights.clear()
      }
    },
  )
}
