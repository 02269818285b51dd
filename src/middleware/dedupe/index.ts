import type { Middleware, MiddlewareInit, Next } from '../../client/types.js'
import { abortable } from '../../shared/abortable.js'
import { respond } from '../../shared/body/respond.js'
import { hasStream } from '../../shared/body/source.js'
import { checkOptions } from '../../shared/check.js'
import { deadlineOf } from '../../shared/deadline.js'
import { idOf, requestKey } from '../sharing/request-key.js'
import { type Route, share } from '../sharing/share.js'
import { timeout } from '../timeout.js'
import { type Branch, fanOut } from './fan-out.js'

/** One request, and the callers that await it. */
interface Flight {
  answer: Promise<[Response, Branch | undefined]>
  controller: AbortController
  callers: number
  isAnswered?: boolean
  startedAt: number
  deadline: number
}

/** Calls that start closer together than this count as simultaneous, in ms. */
const MOMENT = 20

/** Lets identical GET and HEAD calls in flight share one request. Each gets its own response. */
export const dedupe = (...none: []): Middleware => {
  checkOptions('dedupe', none.at(0) ?? {})
  const flights = new Map<string, Flight>()

  const land = (key: string, flight: Flight): void => {
    if (flights.get(key) === flight) flights.delete(key)
  }

  const start = (key: string, url: string, init: MiddlewareInit, next: Next): Flight => {
    // The request has a signal of its own, which aborts when the last caller has given up.
    const controller = new AbortController()
    const send = async (): Flight['answer'] => {
      const response = await next(url, { ...init, signal: controller.signal })
      return [response, hasStream(response) ? fanOut(response) : undefined]
    }
    const answer = send().finally(() => land(key, flight))
    const flight: Flight = {
      answer,
      controller,
      callers: 0,
      startedAt: Date.now(),
      deadline: deadlineOf(init),
    }
    flights.set(key, flight)
    return flight
  }

  const read = async (
    url: string,
    init: MiddlewareInit,
    next: Next,
    route: Route,
  ): Promise<Response> => {
    const { signal } = init
    signal?.throwIfAborted()
    // The inner layers run once for all the callers, so they must be the very same ones.
    const key = `${requestKey(url, init, route)} ${init.cache} ${route.layers.map(idOf)}`
    const flight = flights.get(key) ?? start(key, url, init, next)
    const lateness = Date.now() - flight.startedAt
    const again: Next = (url, init) => read(url, init, next, route)

    flight.callers++
    try {
      const [response, branch] = await abortable(flight.answer, signal)
      flight.isAnswered = true
      if (!branch || !hasStream(response)) return response.clone()
      return respond(
        response,
        branch(signal, () => next(url, init)),
        signal,
      )
    } catch (error) {
      // A time limit that ended the request was the first caller's. A later one has time left.
      if (signal?.aborted) throw error
      if (Date.now() >= flight.deadline && deadlineOf(init) > flight.deadline)
        return again(url, init)
      if ((error as Error)?.name === 'TimeoutError' && lateness > MOMENT)
        return timeout(lateness)(url, init, again)
      throw error
    } finally {
      // Nobody new joins a request that has outlasted someone's time limit.
      if (!--flight.callers || signal?.reason?.name === 'TimeoutError') land(key, flight)
      if (!flight.callers && !flight.isAnswered) flight.controller.abort()
    }
  }

  return share(read, async (url, init, next) => {
    try {
      return await next(url, init)
    } finally {
      // A read that follows a write must not get an answer that was asked for before it.
      flights.clear()
    }
  })
}
