import type { Middleware } from '../client/types.js'
import { abortable } from '../shared/abortable.js'
import { copy } from '../shared/copy.js'
import { discard } from '../shared/discard.js'
import { requestKey } from '../shared/request-key.js'

interface Flight {
  response: Promise<Response>
  controller: AbortController
  callers: number
}

/** Lets identical GET and HEAD calls in flight share one request. Each gets its own response. */
export const dedupe = (): Middleware => {
  const flights = new Map<string, Flight>()

  return async (url, init, next) => {
    if (init.signal?.aborted) return next(url, init)
    if (!/^(GET|HEAD)$/.test(init.method)) {
      try {
        return await next(url, init)
      } finally {
        // A read that follows a write must not get an answer that was asked for before it.
        flights.clear()
      }
    }
    const request = requestKey(url, init)
    // The request has a signal of its own, which aborts when the last caller has given up.
    const controller = new AbortController()
    const flight = flights.get(request) ?? {
      response: next(url, { ...init, signal: controller.signal }),
      controller,
      callers: 0,
    }
    flights.set(request, flight)
    flight.callers++

    let response: Response | undefined
    try {
      response = await abortable(flight.response, init.signal)
      return copy(response, init.signal)
    } finally {
      if (!--flight.callers) {
        flights.delete(request)
        // The connection now lives for as long as any of the copies is being read.
        if (response) discard(response)
        else flight.controller.abort()
      }
    }
  }
}
